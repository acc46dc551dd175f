// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

namespace cv::epgif {

/// What MEF-SSIM, NIQE and BIQI score: the image rounded to 8 bits, then its grey by MATLAB's weights,
/// rounded again. Throws, naming `metric`, unless both sides have at least `leastSide` pixels.
Mat1d scoredGrey(const Mat& image, const char* argument, const char* metric, int leastSide);

} // namespace cv::epgif
