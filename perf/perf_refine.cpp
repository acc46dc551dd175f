// Mattes beside one cv::ximgproc::guidedFilter call, and depth beside its fastGlobalSmootherFilter.

#include "content.hpp"
#include "measure.hpp"

#include <opencv2/epgif.hpp>
#include <opencv2/imgproc.hpp>
#ifdef EPGIF_HAVE_XIMGPROC
#include <opencv2/ximgproc.hpp>
#endif

#include <array>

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

/// With holes scattered over 7% of the pixels, and a large one.
Mat withNoiseAndHoles(const TestScene& scene, int seed = 1)
{
    Mat1f noise(scene.depth.size());
    RNG(seed).fill(noise, RNG::NORMAL, 0, 10);
    Mat holes = noise > 15;
    circle(holes, holes.size() / 3, holes.rows / 5, 255, FILLED);
    return Mat(scene.depth + noise).setTo(NAN, holes);
}

/// Enlarged from an eighth of the size, in 8 bits.
Mat asEstimate(const TestScene& scene)
{
    Mat map;
    resize(scene.atEighthSize(scene.depth, INTER_AREA), map, scene.depth.size());
    map.convertTo(map, CV_8U, 0.1);
    return map;
}

Call depthFrom(const TestScene& scene, const Mat& map)
{
    return [=](Mat& dst) { epgif::refineDepth(scene.photo, map, dst); };
}

Call depthFrom(const TestScene& scene, const Mat& map, int source, bool video = false)
{
    // A stream alternates between two maps, so that there is jitter to steady.
    const std::array<Mat, 2> maps{map, video ? withNoiseAndHoles(scene, 2) : map};
    const auto refiner = epgif::createDepthRefiner(source, video);
    Mat first; // From its second call on, a refiner keeps its working memory.
    refiner->apply(scene.photo, map, first);
    return [=, frame = 0](Mat& dst) mutable { refiner->apply(scene.photo, maps[frame ^= 1], dst); };
}

/// A stream of 720p frames: a noisy head and shoulders that sway by 3 pixels a frame before a still room,
/// with masks of 256x256 that are blurred and some pixels off.
class Webcam
{
public:
    Webcam() : room_(perf::photo({1280, 720}, CV_8UC3))
    {
        const Mat person = perf::photo(room_.size() + Size(3 * kFrames, 0), CV_8UC3, "chelsea.png");
        Mat shape = Mat::zeros(person.size(), CV_32F), grain(room_.size(), CV_16SC3);
        ellipse(shape, {640, 290}, {150, 200}, 0, 0, 360, 1, FILLED);
        ellipse(shape, {640, 760}, {400, 300}, 0, 0, 360, 1, FILLED);
        RNG random(1);
        for (int t = 0; t < kFrames; ++t)
        {
            const Rect view({3 * t, 0}, room_.size());
            frames_[t] = room_.clone();
            person(view).copyTo(frames_[t], shape(view) > 0);
            random.fill(grain, RNG::NORMAL, Scalar::all(0), Scalar::all(3));
            add(frames_[t], grain, frames_[t], noArray(), CV_8U);
            resize(shape(view + Point(3, 0)), masks_[t], {256, 256}, 0, 0, INTER_AREA);
            GaussianBlur(masks_[t], masks_[t], {}, 1);
        }
    }

    /// Moves on by a frame, and returns its steady matte.
    const Mat& nextMatte()
    {
        count_ = (count_ + 1) % (2 * kFrames - 2);
        refiner_->apply(frame(), masks_[index()], alpha_);
        return alpha_;
    }

    const Mat& frame() const { return frames_[index()]; }
    const Mat& room() const { return room_; }

private:
    static constexpr int kFrames = 6;

    int index() const { return std::abs(count_ - kFrames + 1); }

    Mat room_, frames_[kFrames], masks_[kFrames], alpha_;
    Ptr<epgif::MatteRefiner> refiner_ = epgif::createMatteRefiner(true);
    int count_ = 0;
};

void addStreamBenchmarks()
{
    const std::pair<const char*, void (*)(Webcam&, const Mat& alpha, Mat& dst)> steps[] = {
        {"matte", [](Webcam& /*stream*/, const Mat& /*alpha*/, Mat& /*dst*/) {}},
        {"matte-and-picture",
         [](Webcam& stream, const Mat& alpha, Mat& dst) {
             epgif::replaceBackground(stream.frame(), alpha, stream.room(), dst);
         }},
        {"matte-and-blur", [](Webcam& stream, const Mat& alpha, Mat& dst) {
             epgif::blurBackground(stream.frame(), alpha, dst);
         }}};
    for (const auto& entry : steps)
        perf::add(format("stream/%s", entry.first), 1, [step = entry.second]() -> perf::Work {
            return
                [step, stream = Webcam(), dst = Mat()]() mutable { step(stream, stream.nextMatte(), dst); };
        });
#ifdef EPGIF_HAVE_XIMGPROC
    perf::add("stream/ximgproc", 1, []() -> perf::Work {
        Webcam stream;
        return [mask = stream.nextMatte(), frame = stream.frame(), dst = Mat()]() mutable {
            ximgproc::guidedFilter(frame, mask, dst, 16, 4);
        };
    });
#endif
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
        {"depth/noisy-with-holes",
         [](const TestScene& scene) { return depthFrom(scene, withNoiseAndHoles(scene)); }},
        {"depth/stereo",
         [](const TestScene& scene) {
             return depthFrom(scene, withNoiseAndHoles(scene), epgif::DEPTH_STEREO);
         }},
        {"depth/sensor",
         [](const TestScene& scene) {
             return depthFrom(scene, withNoiseAndHoles(scene), epgif::DEPTH_SENSOR);
         }},
        {"depth/sensor-video",
         [](const TestScene& scene) {
             return depthFrom(scene, withNoiseAndHoles(scene), epgif::DEPTH_SENSOR, true);
         }},
        {"depth/network",
         [](const TestScene& scene) { return depthFrom(scene, asEstimate(scene), epgif::DEPTH_NETWORK); }}};
    for (const Size size : {Size(640, 480), Size(1920, 1080), Size(4000, 3000)})
        for (const auto& entry : calls)
            perf::add(format("refine/%s/%dx%d", entry.first, size.width, size.height), 1,
                      [=]() -> perf::Work {
                          return [call = entry.second(TestScene(size)), dst = Mat()]() mutable { call(dst); };
                      });
    addStreamBenchmarks();
    return true;
}

const bool kRefinementAdded = addRefinementBenchmarks();

} // namespace
