#include "fuse/white.hpp"

#include "common/pixels.hpp"
#include "image/sampler.hpp"

#include <algorithm>
#include <iterator>

namespace sample {
namespace {

constexpr double kMidGrey = 0.18;
/// Most pixels that are sampled for a median.
constexpr int kSampledPixels = 100'000;

} // namespace

void WhiteFinder::add(const cv::Mat& frame)
{
    const cv::Mat colors = rescaled(visibleColorOf(frame), CV_32F).clone();
    // A row for each pixel. The fusion will refuse values that are not finite.
    const cv::Mat1f values = colors.reshape(1, colors.rows * colors.cols);
    const auto isFinite = [](float value) { return std::isfinite(value); };
    double peak = 0;
    for (const float value : values)
        peak = isFinite(value) ? std::max<double>(peak, value) : peak;
    std::vector<float> samples;
    for (const int pixel : cv::epgif::Sampler().indices(values.rows, cv::divUp(values.rows, kSampledPixels)))
        std::copy_if(values[pixel], values[pixel] + values.cols, std::back_inserter(samples), isFinite);
    peaks_.insert(std::upper_bound(peaks_.begin(), peaks_.end(), peak), peak);
    if (samples.empty())
        return;
    const auto median = samples.begin() + static_cast<ptrdiff_t>(samples.size() / 2);
    std::nth_element(samples.begin(), median, samples.end());
    greatestMedian_ = std::max<double>(greatestMedian_, *median);
}

double WhiteFinder::white() const
{
    const bool clipped = peaks_.size() > 1 && peaks_.back() == peaks_[peaks_.size() - 2];
    return std::max(1.0, clipped ? peaks_.back() : std::min(peaks_.front(), greatestMedian_ / kMidGrey));
}

bool WhiteFinder::losesHighlights() const
{
    return peaks_.front() > white();
}

} // namespace sample
