#include "fuse/common_area.hpp"

#include "common/errors.hpp"
#include "common/pixels.hpp"

#include <opencv2/imgproc.hpp>

namespace sample {

void CommonArea::add(const cv::Mat& frame)
{
    if (covered_.empty())
        covered_ = cv::Mat1b(frame.size(), 255);
    const cv::Mat hidden = hiddenPixels(frame);
    if (hidden.empty())
        return;
    cv::Mat1b framed;
    cv::copyMakeBorder(hidden, framed, 1, 1, 1, 1, cv::BORDER_CONSTANT, 255);
    constexpr int kOutside = 1;
    cv::floodFill(framed, {0, 0}, kOutside);
    covered_.setTo(0, framed(cv::Rect({1, 1}, frame.size())) == kOutside);
}

cv::Rect CommonArea::largestRectangle() const
{
    cv::Rect largest;
    // For each row, the largest rectangle under the histogram of how far each column is covered above it.
    std::vector<int> heights(covered_.cols + 1), rising;
    for (int y = 0; y < covered_.rows; ++y)
    {
        for (int x = 0; x < covered_.cols; ++x)
            heights[x] = covered_(y, x) ? heights[x] + 1 : 0;
        rising.clear();
        for (int x = 0; x <= covered_.cols; rising.push_back(x++))
            while (!rising.empty() && heights[rising.back()] >= heights[x])
            {
                const int height = heights[rising.back()];
                rising.pop_back();
                const int left = rising.empty() ? 0 : rising.back() + 1;
                if ((x - left) * height > largest.area())
                    largest = {left, y + 1 - height, x - left, height};
            }
    }
    if (largest.empty())
        SAMPLE_FAIL("--crop would leave nothing: no pixel lies in every frame");
    return largest;
}

} // namespace sample
