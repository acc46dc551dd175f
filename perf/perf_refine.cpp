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

/// The bright things of a photo stand before a sloping ground. Their edges run all over it, so little
/// can be skipped as solid.
struct Tabletop
{
    explicit Tabletop(Size size) : photo(perf::photo(size, CV_8UC3)), depth(size)
    {
        GaussianBlur(perf::photo(size, CV_8U), mask, Size(), 3);
        mask = mask > 150;
        depth.forEach([&](float& value, const int* at) {
            value = (mask.at<uchar>(at[0], at[1]) ? 1000 : 2000) + 500.f * at[0] / size.height;
        });
    }

    Mat eighth(const Mat& map, int interpolation) const
    {
        Mat small;
        resize(map, small, photo.size() / 8, 0, 0, interpolation);
        return small;
    }

    Mat photo, mask;
    Mat1f depth;
};

using Call = std::function<void(Mat& dst)>;

Call matteFrom(const Tabletop& scene, const Mat& mask, int kind)
{
    return [=](Mat& dst) { epgif::refineMatte(scene.photo, mask, dst, kind); };
}

Call depthFrom(const Tabletop& scene, const Mat& map)
{
    return [=](Mat& dst) { epgif::refineDepth(scene.photo, map, dst); };
}

bool addRefinementBenchmarks()
{
    const std::pair<const char*, Call (*)(const Tabletop&)> calls[] = {
#ifdef EPGIF_HAVE_XIMGPROC
        {"matte/ximgproc",
         [](const Tabletop& scene) -> Call {
             return [=](Mat& dst) { ximgproc::guidedFilter(scene.photo, scene.mask, dst, 8, 16); };
         }},
        {"depth/ximgproc",
         [](const Tabletop& scene) -> Call {
             return
                 [=](Mat& dst) { ximgproc::fastGlobalSmootherFilter(scene.photo, scene.depth, dst, 16, 8); };
         }},
#endif
        {"matte/binary",
         [](const Tabletop& scene) { return matteFrom(scene, scene.mask, epgif::MASK_BINARY); }},
        {"matte/probability",
         [](const Tabletop& scene) {
             return matteFrom(scene, scene.eighth(scene.mask, INTER_AREA), epgif::MASK_PROBABILITY);
         }},
        {"matte/coverage",
         [](const Tabletop& scene) {
             return matteFrom(scene, scene.eighth(scene.mask, INTER_AREA), epgif::MASK_COVERAGE);
         }},
        {"matte/foreground",
         [](const Tabletop& scene) -> Call {
             return [=](Mat& dst) { epgif::estimateForeground(scene.photo, scene.mask, dst); };
         }},
        {"depth/means",
         [](const Tabletop& scene) { return depthFrom(scene, scene.eighth(scene.depth, INTER_AREA)); }},
        {"depth/points",
         [](const Tabletop& scene) { return depthFrom(scene, scene.eighth(scene.depth, INTER_NEAREST)); }},
        {"depth/noisy-with-holes", [](const Tabletop& scene) {
             Mat1f noise(scene.depth.size());
             RNG(1).fill(noise, RNG::NORMAL, 0, 10);
             return depthFrom(scene, Mat(scene.depth + noise).setTo(NAN, noise > 15));
         }}};
    for (const Size size : {Size(640, 480), Size(1920, 1080), Size(4000, 3000)})
        for (const auto& entry : calls)
            perf::add(format("refine/%s/%dx%d", entry.first, size.width, size.height), 1,
                      [=]() -> perf::Work {
                          return [call = entry.second(Tabletop(size)), dst = Mat()]() mutable { call(dst); };
                      });
    return true;
}

const bool kRefinementAdded = addRefinementBenchmarks();

} // namespace
