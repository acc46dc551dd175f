// The scene and the call behind each of the applications' golden images. Between them they take every path
// that has constants or stages of its own.

#include "golden/golden.hpp"
#include "support/brackets.hpp"
#include "support/scenes.hpp"

#include <opencv2/imgproc.hpp>

namespace golden {
namespace {

using namespace cv;
using namespace support;

const Size kSmallScene(96, 72);

/// With a transparent disc, and a half-transparent left quarter.
Mat withPartialAlpha(const Mat& bgr)
{
    Mat alpha = ~disc(bgr.size(), {2 * bgr.cols / 3, 2 * bgr.rows / 3}, bgr.rows / 6), bgra;
    alpha.colRange(0, bgr.cols / 4) = 128;
    merge(std::vector<Mat>{bgr, alpha}, bgra);
    return bgra;
}

void addEnhancement(std::vector<Snapshot>& all)
{
    const auto add = [&](const std::string& name, const auto& call) {
        all.push_back({name, [=] {
                           Mat result;
                           call(photo("chelsea.png", CV_8UC3, kSmallScene), result);
                           return result;
                       }});
    };
    add("enhance", [](const Mat& cat, Mat& out) { epgif::enhanceDetail(toUnit(cat), out, 2); });
    add("enhance_luma", [](const Mat& cat, Mat& out) { epgif::enhanceLumaDetail(toUnit(cat), out, 2); });
    add("enhance_photo",
        [](const Mat& cat, Mat& out) { epgif::enhancePhoto(toUnit(cat), out, 1, 0.5, 0.5); });
    add("detail_alpha", [](const Mat& cat, Mat& out) {
        epgif::extractDetail(toUnit(withPartialAlpha(cat)), out, epgif::createROG(), true);
    });
}

void addFusion(std::vector<Snapshot>& all)
{
    for (int method = 0; method < kFusionMethods; ++method)
        all.push_back({std::string("fusion_") + kFusionMethodNames[method],
                       [=] { return fused(bracket(CV_8UC3, kSmallScene), method); }});
    using Frames = std::vector<Mat>;
    const auto add = [&](const std::string& name, int type, const auto& prepare) {
        all.push_back({name, [=] {
                           Frames frames = bracket(type, kSmallScene);
                           const auto fusion = epgif::createExposureFusion();
                           prepare(*fusion, frames);
                           return fusedBy(*fusion, frames);
                       }});
    };
    add("fusion_wrapped_linear", CV_32F, [](epgif::ExposureFusion& fusion, Frames&) {
        fusion.setWrapAround(true);
        fusion.setLinearLight(true);
    });
    add("fusion_deghosted", CV_8U, [](epgif::ExposureFusion& fusion, Frames& frames) {
        frames[2](Rect(10, 40, 20, 20)) = 230;
        fusion.setDeghosting(true);
    });
    add("fusion_coverage", CV_8UC3, [](epgif::ExposureFusion&, Frames& frames) {
        for (Mat& frame : frames)
            frame = withPartialAlpha(frame);
        frames[0].rowRange(0, 20) = frames[1].rowRange(0, 20) = Scalar::all(0);
    });
}

/// A frame that is darker than the reference, and a third of a pixel off the grid.
Mat alignedFrame()
{
    // Floats, since a byte would move by a whole level wherever the last bits tip its rounding.
    const Mat scene = photo("coffee.png", CV_32FC3);
    const auto frameAt = [&](Point corner) {
        return resizedTo(scene(Rect(corner, Size(480, 360))), {160, 120}, INTER_AREA);
    };
    std::vector<Mat> aligned;
    epgif::createExposureAligner()->process(std::vector<Mat>{frameAt({67, 10}) * 0.6, frameAt({60, 20})},
                                            aligned);
    return aligned[0](Rect({}, kSmallScene));
}

void addMattes(std::vector<Snapshot>& all)
{
    const auto add = [&](const std::string& name, int kind, double reach, const auto& maskOf) {
        all.push_back({name, [=] {
                           Composite scene;
                           const Mat mask = maskOf(scene);
                           Mat alpha;
                           epgif::refineMatte(scene.photo, mask, alpha, kind, reach, CV_32F);
                           return alpha;
                       }});
    };
    const auto shrunk = [](const Composite& scene) {
        return resizedTo(scene.alpha, scene.alpha.size() / 4, INTER_AREA);
    };
    const auto hard = [](const Composite& scene) { return disc(scene.alpha.size(), {82, 63}, 38); };
    add("matte_binary", epgif::MASK_AUTO, 0, hard);
    add("matte_reach", epgif::MASK_BINARY, 3, hard);
    add("matte_coverage", epgif::MASK_COVERAGE, 0, shrunk);
    // A soft mask that fits the photo is blended with its reading as coverage, which keeps stray hair.
    add("matte_fitting", epgif::MASK_AUTO, 0, shrunk);
    add("matte_probability", epgif::MASK_AUTO, 0, [&](const Composite& scene) {
        Mat soft;
        blur(toUnit(hard(scene)), soft, {9, 9});
        return soft;
    });
    add("matte_grey", epgif::MASK_AUTO, 0, [&](Composite& scene) {
        cvtColor(scene.photo, scene.photo, COLOR_BGR2GRAY);
        return hard(scene);
    });
    add("matte_blurred_photo", epgif::MASK_AUTO, 8, [&](Composite& scene) {
        blur(scene.photo, scene.photo, {7, 7});
        return hard(scene);
    });
    add("matte_trimap", epgif::MASK_AUTO, 0, [](const Composite& scene) { return scene.trimap(6); });
    all.push_back({"foreground", [] {
                       const Composite scene(kSmallScene);
                       Mat colors;
                       epgif::estimateForeground(toUnit(scene.photo), scene.alpha, colors);
                       return colors;
                   }});
}

void addDepth(std::vector<Snapshot>& all)
{
    constexpr double kFarthest = 3200;
    const auto add = [&](const std::string& name, const auto& mapOf, int source = epgif::DEPTH_EXACT) {
        all.push_back({name, [=] {
                           const Discs scene;
                           const Mat map = mapOf(scene);
                           Mat depth;
                           epgif::createDepthRefiner(source)->apply(scene.image, map, depth, map != 0);
                           return Mat(depth / kFarthest);
                       }});
    };
    const auto keeping = [](const Mat& map, double share) {
        return map.clone().setTo(0, ~someOf(map.size(), share));
    };
    add("depth_means", [](const Discs& scene) { return scene.means(4); });
    add("depth_noisy_means", [](const Discs& scene) { return withNoise(scene.means(8), 30); });
    add("depth_points", [](const Discs& scene) { return pointsOf(scene.depth, 8, 4); });
    add("depth_sparse", [=](const Discs& scene) { return keeping(scene.depth, 0.05); });
    add("depth_noisy_holes", [=](const Discs& scene) { return keeping(withNoise(scene.depth, 30), 0.9); });
    const auto faulty = [=](const Discs& scene) {
        return keeping(withNoise(scene.depth, 10).setTo(500, disc(scene.depth.size(), {70, 64}, 1)), 0.9);
    };
    add("depth_stereo", faulty, epgif::DEPTH_STEREO);
    add("depth_sensor", faulty, epgif::DEPTH_SENSOR);
    all.push_back({"upsample", [] {
                       const Discs scene;
                       Mat depth;
                       epgif::guidedUpsample(scene.image, scene.means(4), depth);
                       return Mat(depth / kFarthest);
                   }});
}

void addLabels(std::vector<Snapshot>& all)
{
    all.push_back({"labels", [] {
                       const Discs scene;
                       Mat labels;
                       Mat(min(scene.depth, 1900) / 150).convertTo(labels, CV_8U);
                       labels.setTo(3, someOf(labels.size(), 0.2));
                       epgif::refineLabels(scene.image, labels, labels);
                       return Mat(toUnit(labels) * 16);
                   }});
    all.push_back({"pca_guide", [] {
                       Mat guide;
                       epgif::pcaGuide(photo("coffee.png", CV_8UC3, kSmallScene), guide);
                       return guide;
                   }});
}

} // namespace

std::vector<Snapshot> snapshots()
{
    std::vector<Snapshot> all{{"align", alignedFrame}};
    for (const auto add : {addEnhancement, addFusion, addMattes, addDepth, addLabels})
        add(all);
    return all;
}

} // namespace golden
