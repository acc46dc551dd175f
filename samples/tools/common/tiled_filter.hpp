#pragma once

#include <opencv2/epgif.hpp>

/// What a filter needs to give the same result in windows as on the whole image.
namespace sample {

/// Why the filter cannot work on windows of an image of this size, as a clause. Empty if it can.
std::string obstacleToWindows(const cv::Ptr<cv::epgif::Filter>& filter, cv::Size size);

/// Says on the progress stream that a large raster is held in memory, and why.
void noteHeldWhole(const std::string& name, const std::string& reason);

/// Whether the filter has whole-image statistics that must first be summed over the windows.
bool needsSums(const cv::Ptr<cv::epgif::Filter>& filter);

/// What filters need to see around a window.
struct Surroundings
{
    /// Raises the margin and the step to suit this filter too. obstacleToWindows() must be empty for it.
    void cover(const cv::epgif::Filter& filter);

    /// The area to read for a window of an image of `size`.
    cv::Rect of(cv::Rect window, cv::Size size) const;

    int step = 1;   ///< 1 / scale. The area's corners are multiples of it, so all windows shrink on one grid.
    int margin = 0; ///< In pixels.
};

} // namespace sample
