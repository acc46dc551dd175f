// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <string_view>

namespace cv::epgif {

/// The `count` finite doubles of a variable in a little-endian MATLAB level 5 file, as a column in the file's
/// order. Throws if there is no such variable.
Mat1d readMatVariable(std::string_view file, const char* name, int count);

} // namespace cv::epgif
