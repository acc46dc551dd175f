#include "support/brackets.hpp"
#include "support/files.hpp"
#include "support/filters.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

TEST(Fusion, EveryMethodStaysInRangeAndTheDefaultScoresBest)
{
    for (const int type : {CV_8UC1, CV_8UC3})
        for (int method = 0; method < kFusionMethods; ++method)
        {
            const std::vector<Mat> frames = bracket(type);
            const Mat result = fused(frames, method);
            ASSERT_EQ(result.type(), CV_32FC(frames[0].channels()));
            EXPECT_TRUE(checkRange(result, true, nullptr, 0, 1.000001));
            const double score = epgif::mefSsim(frames, result), best = epgif::mefSsim(frames, fused(frames));
            double meanOfFrames = 0;
            for (const Mat& frame : frames)
            {
                EXPECT_GT(best, epgif::mefSsim(frames, frame));
                meanOfFrames += epgif::mefSsim(frames, frame) / 3;
            }
            EXPECT_GT(score, meanOfFrames) << method;
            EXPECT_LE(score, best) << method;
        }
}

TEST(Fusion, DepthsAndGreyAsThreeChannelsGiveOneResult)
{
    for (int method = 0; method < kFusionMethods; ++method)
    {
        // The detail stage works on 8-bit luma.
        const double bound = method == epgif::FUSION_LI2017_DETAIL ? 1.0 / 255 : kAccuracy;
        for (const int type : {CV_16UC3, CV_32FC3, CV_64FC3})
            EXPECT_LE(maxDifference(fused(bracket(type), method), fused(bracket(CV_8UC3), method)), bound)
                << method;
        std::vector<Mat> frames = bracket(CV_8UC1);
        Mat expected;
        cvtColor(fused(frames, method), expected, COLOR_GRAY2BGR);
        for (Mat& frame : frames)
            cvtColor(frame, frame, COLOR_GRAY2BGR);
        EXPECT_LE(maxDifference(fused(frames, method), expected), bound) << method;
    }
}

TEST(Fusion, TheWellExposedFlatFrameWins)
{
    for (const int type : {CV_8UC1, CV_8UC3})
    {
        const auto flat = [&](int level) { return Mat(40, 50, type, Scalar::all(level)); };
        EXPECT_LE(maxDifference(fused(std::vector{flat(128), flat(255)}) * 255, flat(128)), 1);
        EXPECT_EQ(maxDifference(fused(std::vector{flat(0), flat(0)}), flat(0)), 0);
    }
}

TEST(Fusion, CopiesOfOneFrameGiveItBackAtAnySize)
{
    for (const Size size : {Size(1, 1), Size(9, 1), Size(2, 3), Size(5, 4), Size(67, 131)})
        for (const int type : {CV_8UC1, CV_8UC2, CV_16UC3, CV_32FC4})
            for (const int method :
                 {epgif::FUSION_DEFAULT, epgif::FUSION_MERTENS, epgif::FUSION_LI2017, epgif::FUSION_WANG2019})
            {
                Mat frame = noise(size, type, 1);
                if (type == CV_8UC2) // The colour of a transparent pixel would not come back.
                    frame += Scalar(0, 1);
                EXPECT_LE(maxDifference(fused(std::vector{frame, frame}, method), toUnit(frame)), 1e-5)
                    << size << method;
            }
}

TEST(Fusion, OneFrameAtATimeAndAnyThreadCountGiveTheSameBits)
{
    for (int method = 0; method < kFusionMethods; ++method)
    {
        const auto fusion = epgif::createExposureFusion(method);
        for (const int count : {2, method == epgif::FUSION_DEFAULT ? 33 : 3})
        {
            const std::vector<Mat> frames = bracket(CV_8UC3, {70, 67}, count);
            const Mat result = fusedOneAtATime(*fusion, frames);
            const ScopedThreads one(1);
            EXPECT_EQ(maxDifference(result, fused(frames, method)), 0) << method;
        }
    }
}

TEST(Fusion, OptionsMixAtAnySize)
{
    RNG random(1);
    for (int round = 0; round < 150; ++round)
    {
        const int width = random.uniform(1, round % 3 ? 9 : 80),
                  height = random.uniform(1, round % 2 ? 9 : 80);
        const int type = CV_MAKETYPE(round % 4 ? CV_8U : CV_32F, random.uniform(1, 5));
        std::vector<Mat> frames(random.uniform(1, 4));
        for (Mat& frame : frames)
        {
            frame = noise({width, height}, type, random.uniform(1, 1000));
            frame.colRange(0, random.uniform(0, width + 1)) = Scalar::all(0);
        }
        const auto fusion = epgif::createExposureFusion(round % kFusionMethods);
        fusion->setWrapAround(random(2));
        fusion->setDeghosting(random(2));
        fusion->setLinearLight(random(2));
        const Mat result = fusedBy(*fusion, frames);
        EXPECT_TRUE(checkRange(result, true, nullptr, 0, 1.000001)) << round;
        EXPECT_EQ(maxDifference(fusedOneAtATime(*fusion, frames), result), 0) << round;
    }
}

TEST(Fusion, TakesAnyFilterAndSavesIt)
{
    const TempFolder folder;
    const std::vector<Mat> frames = bracket(CV_8UC3, {64, 48});
    for (const String& name : epgif::getFilterNames())
    {
        const Mat result = fused(frames, epgif::FUSION_DEFAULT, epgif::createFilter(name));
        EXPECT_GT(maxDifference(result, fused(frames)), 1e-4) << name;
        EXPECT_GT(epgif::mefSsim(frames, result), 0.85) << name;
    }
    epgif::createExposureFusion(epgif::FUSION_KOU2017, epgif::createWGIF(2))->save(folder / "fusion.yml");
    Mat result;
    Algorithm::load<epgif::ExposureFusion>(folder / "fusion.yml")->process(frames, result);
    EXPECT_EQ(maxDifference(result, fused(frames, epgif::FUSION_KOU2017, epgif::createWGIF(2))), 0);
}

TEST(Fusion, SavesEveryParameterAndOpensFilesWithoutThem)
{
    const TempFolder folder;
    const auto fusion = epgif::createExposureFusion();
    const auto values = [](const Ptr<epgif::ExposureFusion>& of) {
        return std::tuple(of->getMethod(), of->getRange(), of->getLinearLight(), of->getWrapAround(),
                          of->getDeghosting(), of->getReference());
    };
    fusion->setRange(4095);
    fusion->setLinearLight(true);
    fusion->setWrapAround(true);
    fusion->setDeghosting(true);
    fusion->setReference(2);
    fusion->save(folder / "all.yml");
    EXPECT_EQ(values(Algorithm::load<epgif::ExposureFusion>(folder / "all.yml")),
              std::tuple(0, 4095., true, true, true, 2));
    const std::string first =
        folder.write("first.yml", "%YAML:1.0\n---\nopencv_epgif_ExposureFusion:\n   format_version: 1\n   "
                                  "name: ExposureFusion\n   method: 2\n");
    EXPECT_EQ(values(Algorithm::load<epgif::ExposureFusion>(first)),
              std::tuple(2, 0., false, false, false, -1));
}

TEST(Fusion, ASubclassNeedNotKnowTheOptionalParameters)
{
    struct First : epgif::ExposureFusion
    {
        void process(InputArrayOfArrays src, OutputArray dst) const override { src.getMat(0).copyTo(dst); }
        void survey(InputArray) override {}
        void blend(InputArray) override {}
        void finish(OutputArray) override {}
        void clear() override {}
        void setMethod(int) override {}
        int getMethod() const override { return 0; }
        void setFilter(const Ptr<epgif::Filter>&) override {}
        Ptr<epgif::Filter> getFilter() const override { return nullptr; }
    } own;
    own.setWrapAround(false);
    EXPECT_FALSE(own.getWrapAround());
    EXPECT_TRUE(refuses([&] { own.setDeghosting(true); }, {"deghosting is 1", "subclass"}));
    EXPECT_TRUE(refuses([&] { own.setReference(0); }, {"reference is 0", "subclass"}));
}

TEST(Fusion, RefusesBadStacksAndCarriesOn)
{
    const std::vector<Mat> frames = bracket(CV_8UC3, {40, 30});
    EXPECT_TRUE(refuses([] { fused(std::vector<Mat>()); }, {"src is empty"}));
    EXPECT_TRUE(refuses([&] { fused(frames[0]); }, {"vector of images"}));
    EXPECT_TRUE(refuses(
        [&] {
            fused(std::vector{frames[0], frames[1].row(0)});
        },
        {"frame 1 is 40x1", "40x30"}));
    EXPECT_TRUE(refuses([&] { fused(std::vector{frames[0], toUnit(frames[1])}); }, {"CV_64FC3", "CV_8UC3"}));
    EXPECT_TRUE(refuses([] { fused(std::vector{Mat(4, 4, CV_32F, Scalar(NAN))}); }, {"frame 0 has NaN"}));
    EXPECT_TRUE(refuses([] { epgif::createExposureFusion(7); }, {"method is 7"}));

    const auto fusion = epgif::createExposureFusion();
    Mat result;
    EXPECT_TRUE(refuses([&] { fusion->blend(frames[0]); }, {"survey() saw only 0"}));
    for (const Mat& frame : frames)
        fusion->survey(frame);
    EXPECT_TRUE(refuses([&] { fusion->blend(frames[1]); }, {"same order"}));
    EXPECT_TRUE(refuses([&] { fusion->finish(result); }, {"0 of 3"}));
    for (const Mat& frame : frames)
        fusion->blend(frame);
    EXPECT_TRUE(refuses([&] { fusion->survey(frames[0]); }, {"after blend()"}));
    fusion->finish(result);
    EXPECT_EQ(maxDifference(result, fused(frames)), 0);
}

TEST(Fusion, TableV)
{
    if (dataPath("").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    const auto rows = readCsv(dataPath("table5.csv"));
    ASSERT_EQ(rows.size(), 18u);
    double mean = 0;
    for (size_t i = 1; i < rows.size(); ++i)
    {
        const std::vector<Mat> frames = exposureSequence(rows[i][0]);
        const auto score = [&](int method) { return epgif::mefSsim(frames, fused(frames, method)); };
        EXPECT_NEAR(score(epgif::FUSION_MERTENS), std::stod(rows[i][1]), 0.0005) << rows[i][0];
        EXPECT_NEAR(score(epgif::FUSION_KOU2017), std::stod(rows[i][3]), 0.0005) << rows[i][0];
        EXPECT_NEAR(score(epgif::FUSION_WANG2019), std::stod(rows[i][4]), 0.0005) << rows[i][0];
        mean += score(epgif::FUSION_DEFAULT) / 17;
    }
    EXPECT_GE(mean, 0.98);
}

} // namespace
