// The box-window filters beside cv::ximgproc::guidedFilter. Names are filter/input/size/radius/threads,
// and then any variation.

#include "content.hpp"
#include "measure.hpp"

#include <opencv2/epgif.hpp>
#ifdef EPGIF_HAVE_XIMGPROC
#include <opencv2/ximgproc/edge_filter.hpp>
#endif

#include <map>
#include <utility>

namespace {

using namespace cv;

struct Input
{
    int guideType;
    int sourceType; ///< -1 if the image guides itself.
};

const std::map<std::string, Input> kInputs = {{"8U", {CV_8UC1, -1}},
                                              {"16U", {CV_16UC1, -1}},
                                              {"32F-joint", {CV_32FC1, CV_32FC1}},
                                              {"BGR", {CV_8UC3, -1}},
                                              {"32F", {CV_32FC1, -1}},
                                              {"8U-joint", {CV_8UC1, CV_8UC1}},
                                              {"BGR-16U", {CV_8UC3, CV_16UC1}},
                                              {"BGR-32F", {CV_8UC3, CV_32FC1}},
                                              {"BGR-grey", {CV_8UC3, CV_8UC1}},
                                              {"BGR-BGR", {CV_8UC3, CV_8UC3}},
                                              {"BGR32F-32F", {CV_32FC3, CV_32FC1}},
                                              {"32F-16ch", {CV_32FC1, CV_32FC(16)}}};

Mat sourceFor(const Input& input, Size size)
{
    const int channels = CV_MAT_CN(input.sourceType);
    if (channels <= 3)
        return perf::photo(size, input.sourceType, "chelsea.png");
    Mat stack;
    merge(std::vector<Mat>(channels, perf::photo(size, CV_MAT_DEPTH(input.sourceType), "chelsea.png")),
          stack);
    return stack;
}

/// A departure from the default call: other parameters, or holes. `name` ends the benchmark's name.
struct Variation
{
    std::string name;
    std::function<void(epgif::LocalLinearFilter&)> setUp;
    /// The share of the source's pixels that are holes; any share above 0 gives at least one. Holes are NaN
    /// in a float source, and otherwise a mask.
    double holes = 0;
};

Variation scaled(double scale)
{
    return {format("s%g", scale), [=](epgif::LocalLinearFilter& filter) { filter.setScale(scale); }};
}

Variation inColor(double lambda)
{
    return {format("color%g", lambda), [=](epgif::LocalLinearFilter& filter) {
                filter.setGuideMode(epgif::GUIDE_COLOR);
                filter.setLambda(lambda);
            }};
}

Mat validPixels(Size size, double holes)
{
    Mat valid(size, CV_8U);
    RNG(1).fill(valid, RNG::UNIFORM, 0, 100);
    valid = valid >= cvRound(100 * holes);
    valid.at<uchar>(size.height * 3 / 4, size.width / 3) = 0;
    return valid;
}

/// `name` is a filter's name, or "copy", "drop-in", "ximgproc" or "boxFilter" (EPGIF on that engine).
perf::Work prepare(const std::string& name, const Input& input, Size size, int radius,
                   const Variation& variation)
{
    const Mat guide = perf::photo(size, input.guideType);
    Mat src = input.sourceType < 0 ? guide : sourceFor(input, size);
    const Mat dst = src.clone();
    const double white = guide.depth() == CV_8U ? 255 : (guide.depth() == CV_16U ? 65535 : 1);
    const double eps = 0.01 * white * white;
    if (name == "copy")
        return [=] { src.copyTo(dst); };
    if (name == "drop-in")
        return [=] { epgif::guidedFilter(guide, src, dst, radius, eps); };
#ifdef EPGIF_HAVE_XIMGPROC
    if (name == "ximgproc")
        return [=] { ximgproc::guidedFilter(guide, src, dst, radius, eps); };
#endif
    if (name == "boxFilter")
        return [=] {
            setUseOptimized(false);
            epgif::epgifFilter(guide, src, dst, radius);
            setUseOptimized(true);
        };
    const auto filter = epgif::createFilter(name).dynamicCast<epgif::LocalLinearFilter>();
    filter->setRadius(radius);
    if (variation.setUp)
        variation.setUp(*filter);
    Mat valid = variation.holes > 0 ? validPixels(size, variation.holes) : Mat();
    if (!valid.empty() && src.depth() == CV_32F)
        src.setTo(NAN, std::exchange(valid, Mat()) == 0);
    return [=] { filter->applyMasked(guide, src, valid, dst); };
}

void addCases(const std::vector<std::string>& names, const std::string& input, Size size, int radius = 8,
              int threads = 1, const Variation& variation = {})
{
    for (const std::string& name : names)
    {
#ifndef EPGIF_HAVE_XIMGPROC
        if (name == "ximgproc")
            continue;
#endif
#ifdef EPGIF_PERF_EARLIER
        if (name == "copy")
            continue;
#endif
        perf::add(format("%s/%s/%dx%d/r%d/t%d", name.c_str(), input.c_str(), size.width, size.height, radius,
                         threads) +
                      (variation.name.empty() ? "" : "/" + variation.name) + perf::kNameSuffix,
                  threads, [=] { return prepare(name, kInputs.at(input), size, radius, variation); });
    }
}

bool addGuidedBenchmarks()
{
    const Size vga(640, 480), hd(1920, 1080), uhd(3840, 2160);
    for (const Size size : {uhd, hd, vga})
    {
        addCases({"copy", "ximgproc", "gif", "wgif", "ggif", "epgif", "wagif", "iwgif"}, "8U", size);
        addCases({"copy", "ximgproc", "gif", "epgif"}, "32F-joint", size);
        addCases({"copy", "ximgproc", "drop-in"}, "BGR-grey", size);
        addCases({"copy", "ximgproc", "drop-in"}, "BGR-BGR", size);
        addCases({"copy", "ximgproc", "gif", "epgif"}, "BGR", size);
    }
    addCases({"copy", "ximgproc", "gif", "epgif"}, "32F-16ch", hd);
    addCases({"boxFilter"}, "8U", hd);
    addCases({"gif", "epgif"}, "16U", uhd);
    addCases({"gif", "epgif"}, "16U", hd);
    addCases({"copy", "ximgproc", "gif", "epgif"}, "32F", hd);
    addCases({"ximgproc", "gif", "epgif"}, "8U", uhd, 8, 2);
    addCases({"ximgproc", "drop-in"}, "BGR-BGR", uhd, 8, 2);
    for (const int radius : {2, 16, 32, 64})
        addCases({"gif", "epgif"}, "8U", uhd, radius);
    for (const char* input : {"8U", "32F-joint"})
        addCases({"gif", "epgif"}, input, hd, 100000);
    addCases({"anisgf"}, "8U", Size(100, 100), 1024);
    addCases({"gif", "epgif"}, "8U", Size(10944, 7296));
    for (const double scale : {0.5, 0.25})
        for (const Size size : {uhd, hd})
            addCases({"gif", "wgif", "ggif", "epgif"}, "8U", size, 8, 1, scaled(scale));
    for (const char* input : {"32F-joint", "BGR32F-32F"})
        addCases({"ximgproc", "drop-in"}, input, hd, 2);

    const Variation oneHole{"one-hole", {}, 1e-9}, manyHoles{"many-holes", {}, 0.3};
    for (const char* input : {"8U", "8U-joint", "BGR-16U", "32F", "32F-joint"})
        for (const Variation& variation : {Variation{"no-holes", {}}, oneHole, manyHoles})
            addCases({"gif", "epgif"}, input, hd, 8, 1, variation);
    addCases({"epgif"}, "32F-joint", Size(12000, 8400), 8, 1, manyHoles);
    addCases({"epgif"}, "8U", Size(12000, 8400), 8, 1, manyHoles);
    for (const char* input : {"BGR-grey", "BGR-32F", "BGR-BGR"})
        for (const double lambda : {0.01, 1e-5})
            addCases({"gif", "epgif"}, input, hd, 8, 1, inColor(lambda));

#ifndef EPGIF_PERF_EARLIER // The other commit may lack setStatisticsMode().
    const auto typical = [](epgif::LocalLinearFilter& filter) {
        filter.setStatisticsMode(epgif::STATISTICS_TYPICAL);
    };
    const auto typicalInColor = [=](epgif::LocalLinearFilter& filter) {
        inColor(0.01).setUp(filter);
        typical(filter);
    };
    addCases({"wgif", "ggif", "epgif"}, "8U", hd, 8, 1, {"typical", typical});
    for (const char* input : {"BGR-grey", "BGR-32F", "BGR-BGR"})
        addCases({"epgif"}, input, hd, 8, 1, {"color0.01-typical", typicalInColor});
#endif
    return true;
}

const bool kGuidedAdded = addGuidedBenchmarks();

} // namespace
