#include "fuse/white.hpp"

#include "common/pixels.hpp"

#include <algorithm>

namespace sample {
namespace {

constexpr double kMidGrey = 0.18;
/// Most values that are sampled for a median.
constexpr size_t kSamples = 100'000;

} // namespace

void WhiteFinder::add(const cv::Mat& frame)
{
    const cv::Mat1f values = rescaled(visibleColorOf(frame), CV_32F).clone().reshape(1, 1);
    double peak = 0;
    std::vector<float> samples;
    const size_t step = values.total() / kSamples + 1;
    for (size_t i = 0; i < values.total(); ++i)
        if (const float value = values[0][i]; std::isfinite(value)) // The fusion will refuse the others.
        {
            peak = std::max<double>(peak, value);
            if (i % step == 0)
                samples.push_back(value);
        }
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
