// The errors of mattes and depth on the evaluation data. Each limit is about 3% above the measured error.

#include "image/nearest.hpp"
#include "report/refinement/refiner.hpp"
#include "support/images.hpp"

#include <gtest/gtest.h>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>
#ifdef EPGIF_HAVE_CALIB3D
#include <opencv2/calib3d.hpp>
#endif

namespace {

using namespace support;

/// The mean error over the fitted and the scored scenes together.
double errorOnAll(report::Split split, const report::Degradation& degradation, report::MapKind kind)
{
    split.fitted.insert(split.fitted.end(), split.scored.begin(), split.scored.end());
    return refinedError(kind, degraded(split.fitted, degradation));
}

TEST(RefinementScores, OfMattesHold)
{
    if (dataPath("matting").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    const report::Split scenes = report::matteScenesIn(dataPath("matting"));
    for (const auto& [degradation, kind, limit] :
         {std::tuple(report::hardMask(8), report::MapKind::Mask, 0.705),
          {report::asJpeg(report::hardMask(8), 75), report::MapKind::Mask, 0.93},
          {report::softMask(8, 3), report::MapKind::Mask, 0.68},
          {report::softMask(8, 0), report::MapKind::Coverage, 0.32}})
        EXPECT_LT(errorOnAll(scenes, degradation, kind), limit);
}

TEST(RefinementScores, OfDepthHold)
{
    if (dataPath("depth").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    const report::Split scenes = report::depthScenesIn(dataPath("depth"));
    for (const auto& [degradation, limit] : {std::pair(report::areaMeans(4, 0), 0.63),
                                             {report::areaMeans(8, 0), 1.31},
                                             {report::areaMeans(4, 5), 1.64},
                                             {report::areaMeans(8, 5), 2.63},
                                             {report::withHoles(0.1, 3, 5), 0.75},
                                             {report::cellCentres(8), 1.41},
                                             {report::sparsePixels(0.05, 0), 1.05},
                                             {report::sparsePixels(0.05, 3), 1.75}})
        EXPECT_LT(errorOnAll(scenes, degradation, report::MapKind::Depth), limit);
}

TEST(RefinementScores, OnAKinectFrameBeatTheTunedWeightedMedian)
{
    if (dataPath("tum_rgbd").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    const report::Scene frame = report::kinectFrameIn(dataPath("tum_rgbd"));
    const std::vector<report::Task> tasks = report::sensorTasks();
    for (const auto& [task, median] : {std::pair(tasks.at(0), 11.43), {tasks.at(1), 14.85}})
        EXPECT_LT(refinedError(task.kind, {task.degradation(frame)}), median) << task.name;
}

TEST(RefinementScores, OfSoftMapsHold)
{
    if (dataPath("depth").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    const auto refiner = cv::epgif::createDepthRefiner(cv::epgif::DEPTH_NETWORK);
    cv::Vec2d errors;
    for (const report::Scene& scene : report::depthScenesIn(dataPath("depth")).scored)
    {
        const cv::Mat whole = cv::epgif::filledFromNearest(scene.truth, scene.truth > 0);
        cv::Mat soft[2], refined;
        cv::resize(whole, soft[0], whole.size() / 8, 0, 0, cv::INTER_AREA);
        cv::resize(soft[0], soft[0], whole.size());
        cv::resize(whole, soft[1], whole.size() / 2, 0, 0, cv::INTER_AREA);
        cv::GaussianBlur(soft[1], soft[1], {}, 2);
        for (int i = 0; i < 2; ++i)
        {
            refiner->apply(scene.photo, cv::Mat1b(soft[i]), refined, cv::noArray(), CV_32F);
            errors[i] += report::depthError(refined, scene.truth) / 2;
        }
    }
    EXPECT_LT(errors[0], 0.95);
    EXPECT_LT(errors[1], 1.06);
}

#ifdef EPGIF_HAVE_CALIB3D
TEST(RefinementScores, OfAStereoMatchersMapsHold)
{
    if (dataPath("stereo").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    double error = 0;
    for (const std::string name : {"books", "motorcycle", "venus"})
    {
        const auto part = [&](const char* end) {
            return cv::imread(dataPath("stereo") + "/" + name + end, cv::IMREAD_UNCHANGED);
        };
        const cv::Mat left = part("-left.png");
        const cv::Mat1f truth = cv::Mat1f(part("-truth.png")) / 256;
        const int range = (cvFloor(cv::norm(truth, cv::NORM_INF)) / 16 + 1) * 16;
        cv::Mat found, refined;
        cv::StereoSGBM::create(0, range, 3, 216, 864, 1, 63, 10, 100, 2, cv::StereoSGBM::MODE_SGBM_3WAY)
            ->compute(left, part("-right.png"), found);
        const cv::Range matched(range, left.cols);
        cv::epgif::createDepthRefiner(cv::epgif::DEPTH_STEREO)
            ->apply(left.colRange(matched), found.colRange(matched), refined, cv::noArray(), CV_32F);
        error += report::depthError(refined / 16, truth.colRange(matched)) / 3;
    }
    EXPECT_LT(error, 0.66);
}
#endif

} // namespace
