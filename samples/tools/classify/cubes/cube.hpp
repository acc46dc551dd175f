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
    int rank = 3;           ///< The dimensions of the array to take, if the file has several.
    std::string variable{}; ///< The name of the array to take. It overrules `rank`.
    int depth = CV_32F;     ///< CV_32F or CV_64F.
};

/// Reads a MATLAB or NumPy file, any raster that GDAL knows, or an image. Bands that are marked as bad are
/// left out, and a palette gives its indices. Errors name the file.
Cube readCube(const std::string& name, const CubeRequest& request = {});

/// The file that ENVI pairs with this one: the data beside a header, or the header beside data. Empty if
/// there is none.
std::string enviPartnerOf(const std::string& path);

/// A 2-D view of a cube: rows x (columns * bands).
inline cv::Mat flattened(const cv::Mat& cube)
{
    return cube.reshape(1, {cube.size[0], cube.size[1] * cube.size[2]});
}

/// A 2-D view of a cube with one spectrum in each row: (rows * columns) x bands.
inline cv::Mat spectraOf(const cv::Mat& cube)
{
    return cube.reshape(1, {cube.size[0] * cube.size[1], cube.size[2]});
}

/// The inverse of spectraOf().
inline cv::Mat cubeOf(const cv::Mat& spectra, cv::Size size)
{
    return spectra.reshape(1, {size.height, size.width, spectra.cols});
}

} // namespace sample
