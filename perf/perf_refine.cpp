// Mattes beside one cv::ximgproc::guidedFilter call, and depth beside its fastGlobalSmootherFilter.

#include "content.hpp"
#include "measure.hpp"

#include <opencv2/epgif.hpp>
#include <opencv2/imgproc.hpp>
#ifdef EPGIF_HAVE_XIMGPROC
#include <opencv2/ximgproc.hpp>
#endif

namespace {

using namespace cv;

/// A photo with a synthetic mask and depth map: its bright areas are the foreground, in front of a sloping
/// background. The mask's edges run all over the photo, so refineMatte() can skip little as solid.
struct TestScene
{
    explicit TestScene(Size size) : photo(perf::photo(size, CV_8UC3)), depth(size)
    {
        GaussianBlur(perf::photo(size, CV_8U), mask, Size(), 3);
        mask = mask > 150;
        depth.forEach([&](float& value, const int* at) {
            value = (mask.at<uchar>(at[0], at[1]) ? 1000 : 2000) + 500.f * at[0] / size.height;
        });
    }

    Mat atEighthSize(const Mat& map, int interpolation) const
    {
        Mat small;
        resize(map, small, photo.size() / 8, 0, 0, interpolation);
        return small;
    }

    Mat photo, mask;
    Mat1f depth;
};

using Call = std::function<void(Mat& dst)>;

Call matteFrom(const TestScene& scene, const Mat& mask, int kind)
{
    return [=](Mat& dst) { epgif::refineMatte(scene.photo, mask, dst, kind); };
}

Call depthFrom(const TestScene& scene, const Mat& map)
{
    return [=](Mat& dst) { epgif::refineDepth(scene.photo, map, dst); };
}

bool addRefinementBenchmarks()
{
    const std::pair<const char*, Call (*)(const TestScene&)> calls[] = {
#ifdef EPGIF_HAVE_XIMGPROC
        {"matte/ximgproc",
         [](const TestScene& scene) -> Call {
             return [=](Mat& dst) { ximgproc::guidedFilter(scene.photo, scene.mask, dst, 8, 16); };
         }},
        {"depth/ximgproc",
         [](const TestScene& scene) -> Call {
             return
                 [=](Mat& dst) { ximgproc::fastGlobalSmootherFilter(scene.photo, scene.depth, dst, 16, 8); };
         }},
#endif
        {"matte/binary",
         [](const TestScene& scene) { return matteFrom(scene, scene.mask, epgif::MASK_BINARY); }},
        {"matte/probability",
         [](const TestScene& scene) {
             return matteFrom(scene, scene.atEighthSize(scene.mask, INTER_AREA), epgif::MASK_PROBABILITY);
         }},
        {"matte/coverage",
         [](const TestScene& scene) {
             return matteFrom(scene, scene.atEighthSize(scene.mask, INTER_AREA), epgif::MASK_COVERAGE);
         }},
        {"matte/foreground",
         [](const TestScene& scene) -> Call {
             return [=](Mat& dst) { epgif::estimateForeground(scene.photo, scene.mask, dst); };
         }},
        {"depth/means",
         [](const TestScene& scene) {
             return depthFrom(scene, scene.atEighthSize(scene.depth, INTER_AREA));
         }},
        {"depth/points",
         [](const TestScene& scene) {
             return depthFrom(scene, scene.atEighthSize(scene.depth, INTER_NEAREST));
         }},
        {"depth/noisy-with-holes", [](const TestScene& scene) {
             Mat1f noise(scene.depth.size());
             RNG(1).fill(noise, RNG::NORMAL, 0, 10);
             return depthFrom(scene, Mat(scene.depth + noise).setTo(NAN, noise > 15));
         }}};
    for (const Size size : {Size(640, 480), Size(1920, 1080), Size(4000, 3000)})
        for (const auto& entry : calls)
            perf::add(format("refine/%s/%dx%d", entry.first, size.width, size.height), 1,
                      [=]() -> perf::Work {
                          return [call = entry.second(TestScene(size)), dst = Mat()]() mutable { call(dst); };
                      });
    return true;
}

const bool kRefinementAdded = addRefinementBenchmarks();

} // namespace
