#include "fuse/preview.hpp"

#include "common/pixels.hpp"
#include "fusion/ghosts/likeness.hpp"

#include <numeric>

namespace sample {
namespace {

/// Detail counts from this deviation, in grey levels, and does not match below this correlation.
constexpr double kLeastDetail = 2, kLeastCorrelation = 0.5;
/// The mismatch is divided by at least this share of the picture, so that a few specks on a plain one cannot
/// decide.
constexpr double kLeastDetailedShare = 0.05;

} // namespace

Preview::Preview(const cv::Mat& frame, double mostPixels, double white, bool linear)
{
    // A whole factor is much faster.
    const int factor = cvCeil(std::sqrt(frame.size().area() / mostPixels));
    const cv::Size size(std::max(frame.cols / factor, 1), std::max(frame.rows / factor, 1));
    // cv::resize lacks two depths. The fusion will refuse them by name.
    const cv::Mat source =
        frame.depth() == CV_8S || frame.depth() == CV_32S ? rescaled(frame, CV_32F) : frame;
    cv::Mat small;
    cv::resize(source(cv::Rect({}, size * factor) & cv::Rect({}, frame.size())), small, size, 0, 0,
               cv::INTER_AREA);
    const cv::Mat hidden = hiddenPixels(small);
    visible = hidden.empty() ? cv::Mat1b(size, 255) : cv::Mat1b(~hidden);
    colorOf(small).convertTo(small, CV_32F, 1 / white);
    cv::patchNaNs(small); // The fusion refuses NaN where it is visible.
    if (small.channels() == 3)
        cv::cvtColor(small, small, cv::COLOR_BGR2GRAY);
    luma = cv::min(cv::max(small, 0), FLT_MAX);
    if (linear)
        cv::sqrt(luma, luma);
    luma *= 255;
}

std::vector<size_t> byBrightness(const std::vector<Preview>& previews)
{
    std::vector<size_t> order(previews.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](size_t a, size_t b) { return previews[a].brightness() < previews[b].brightness(); });
    return order;
}

double mismatchOf(const Preview& first, const Preview& second)
{
    const cv::epgif::fusion::DetailLikeness likeness(first.luma, second.luma);
    constexpr int kReach = 12; // Of the likeness, in pixels. The edge of a hole is no detail of the scene.
    cv::Mat detailed;
    cv::erode(first.visible & second.visible, detailed, cv::noArray(), {-1, -1}, kReach);
    detailed &= likeness.whereBothExceed(kLeastDetail);
    return cv::countNonZero(detailed & (likeness.correlation() < kLeastCorrelation)) /
           std::max<double>(cv::countNonZero(detailed), kLeastDetailedShare * detailed.size().area());
}

} // namespace sample
