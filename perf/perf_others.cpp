// Every filter at its defaults on a one-megapixel colour photo, enhancement, and
// exposure fusion beside cv::MergeMertens.

#include "content.hpp"
#include "measure.hpp"

#include <opencv2/epgif.hpp>
#include <opencv2/photo.hpp>

namespace {

using namespace cv;

/// Exposures of 12 megapixels, with gains from 1/3 to 3.
std::vector<Mat> bracketOf(int frames)
{
    const Mat scene = perf::photo({4000, 3000}, CV_8UC3);
    std::vector<Mat> stack(frames);
    for (int i = 0; i < frames; ++i)
        scene.convertTo(stack[i], CV_8U, std::pow(9.0, i / (frames - 1.0)) / 3);
    return stack;
}

template <class Fusion>
perf::Work fusionWork(const Ptr<Fusion>& fusion, int frames)
{
    return [=, stack = bracketOf(frames)] {
        Mat fused;
        fusion->process(stack, fused);
    };
}

perf::Work oneFrameAtATime()
{
    return [fusion = epgif::createExposureFusion(), stack = bracketOf(3)] {
        for (const Mat& frame : stack)
            fusion->survey(frame);
        for (const Mat& frame : stack)
            fusion->blend(frame);
        Mat fused;
        fusion->finish(fused);
    };
}

template <class Enhance>
perf::Work enhancementWork(const Enhance& enhance)
{
    return [=, src = perf::photo({1920, 1080}, CV_8UC3), dst = Mat()]() mutable { enhance(src, dst); };
}

bool addOtherBenchmarks()
{
    for (const String& name : epgif::getFilterNames())
        perf::add("defaults/" + name + perf::kNameSuffix, 1, [=]() -> perf::Work {
            const Mat src = perf::photo({1155, 866}, CV_8UC3), dst = src.clone();
            return [=, filter = epgif::createFilter(name)] { filter->apply(noArray(), src, dst); };
        });
    for (const int radius : {2, 8})
        perf::add(format("gsf/BGR/480x320/r%d%s", radius, perf::kNameSuffix), 1, [=]() -> perf::Work {
            const Mat src = perf::photo({480, 320}, CV_8UC3), dst = src.clone();
            return [=] { epgif::gsfFilter(noArray(), src, dst, 1, 0.2, radius); };
        });
    perf::add(format("enhance/detail%s", perf::kNameSuffix), 1, [] {
        return enhancementWork([](const Mat& src, Mat& dst) { epgif::enhanceDetail(src, dst); });
    });
#ifndef EPGIF_PERF_EARLIER
    for (const double tones : {0.0, 0.5})
        perf::add(tones > 0 ? "enhance/photo-and-tones" : "enhance/photo", 1, [=] {
            return enhancementWork(
                [=](const Mat& src, Mat& dst) { epgif::enhancePhoto(src, dst, 1, tones, tones); });
        });
    perf::add("fusion/MergeMertens/3", 1, [] { return fusionWork(createMergeMertens(), 3); });
#endif
    for (const int frames : {3, 9})
        perf::add(format("fusion/epgif/%d%s", frames, perf::kNameSuffix), 1,
                  [=] { return fusionWork(epgif::createExposureFusion(), frames); });
    perf::add(format("fusion/in-two-passes/3%s", perf::kNameSuffix), 1, oneFrameAtATime);
    return true;
}

const bool kOthersAdded = addOtherBenchmarks();

} // namespace
