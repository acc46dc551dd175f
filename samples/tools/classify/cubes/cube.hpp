#pragma once

#include "geo/georeference.hpp"

#include <functional>

namespace sample {

/// A raster of any number of bands, which is read by area.
struct Cube
{
    cv::Size size;
    int bands = 0;
    /// A new matrix with a row for each pixel of the area. What the file declares to be no data is NaN.
    std::function<cv::Mat(cv::Rect area)> read;
    cv::Size block{1, 1}; ///< What the file decodes at once.
    Georeference geo{};
    Dataset dataset{}; ///< Null unless GDAL reads the file.
};

/// What to take from a file.
struct CubeRequest
{
    int rank = 3;           ///< The dimensions of the array to take, if the file has several.
    std::string variable{}; ///< The name of the array to take. It overrules `rank`.
    int depth = CV_32F;     ///< CV_32F or CV_64F.
};

/// Opens any raster that GDAL knows, or loads a MATLAB or NumPy file or an image. Bands that are marked as
/// bad are left out, and a palette gives its indices. Errors name the file.
Cube openCube(const std::string& name, const CubeRequest& request = {});

/// A cube on an array of rows x columns x bands.
Cube cubeOfArray(const cv::Mat& values);

/// A cube on the `bands` of a dataset, which are counted from 1, or on all of them if that is empty.
/// `rereadAs` is the name for decodedOnce(), or empty if each pixel is read only once.
Cube cubeOfDataset(const Dataset& dataset, int depth, std::vector<int> bands = {},
                   const std::string& rereadAs = "");

} // namespace sample
