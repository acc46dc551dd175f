#pragma once

#include <opencv2/core.hpp>

#include <functional>
#include <string>
#include <vector>

// Finds and reads the masks of epgif-matte.
namespace sample {

/// The mask in an image: its alpha, unless that is constant. Otherwise a stroke of any colour on black counts
/// as much as a white one, and so does a stroke of colour on white.
cv::Mat maskIn(const cv::Mat& image);

/// The one of `masks` that is named like `photo`, but for the extension and perhaps a suffix such as "_mask".
/// Throws unless there is exactly one.
std::string maskNamedLike(const std::string& photo, const std::vector<std::string>& masks);

/// Each call gives the next mask of a video, or of image files in the order of their numbers, or an empty
/// image after the last.
std::function<cv::Mat()> maskSequence(const std::vector<std::string>& files);

} // namespace sample
