#pragma once

#include "geo/georeference.hpp"

namespace sample {

struct Cube
{
    cv::Mat values; ///< Rows x columns x bands. What the file declares to be no data is NaN.
    Georeference geo{};
};

/// What to take from a file.
struct CubeRequest
{
    int rank = 3;           ///< Among several arrays, the only one of this many dimensions,
    std::string variable{}; ///< or else the one of this name.
    int depth = CV_32F;     ///< Or CV_64F.
};

/// Reads a MATLAB or NumPy file, any raster that GDAL knows, or an image. Bands that are marked as bad are
/// left out, and a palette gives its indices. Errors name the file.
Cube readCube(const std::string& name, const CubeRequest& request = {});

/// The same numbers as an image, in whose rows each pixel's bands lie side by side.
inline cv::Mat flattened(const cv::Mat& cube)
{
    return cube.reshape(1, {cube.size[0], cube.size[1] * cube.size[2]});
}

/// The same with a row for each pixel.
inline cv::Mat spectraOf(const cv::Mat& cube)
{
    return cube.reshape(1, {cube.size[0] * cube.size[1], cube.size[2]});
}

/// The reverse of that.
inline cv::Mat cubeOf(const cv::Mat& spectra, cv::Size size)
{
    return spectra.reshape(1, {size.height, size.width, spectra.cols});
}

} // namespace sample
