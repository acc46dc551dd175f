#pragma once

#include <opencv2/core.hpp>

#include <string>

namespace sample {

/// Reads a MATLAB, ENVI, NumPy or TIFF file as a CV_32F Mat of rows x columns x bands; any other image file,
/// too. In a MATLAB file it takes `variable`, or else the only array of `rank` dimensions. Errors name the
/// file.
cv::Mat readCube(const std::string& path, int rank, const std::string& variable = "");

/// The same numbers as an image, in whose rows each pixel's bands lie side by side.
inline cv::Mat1f flattened(const cv::Mat& cube)
{
    return cube.reshape(1, {cube.size[0], cube.size[1] * cube.size[2]});
}

} // namespace sample
