#pragma once

#include "geo/georeference.hpp"

namespace sample {

/// A hyperspectral cube with its ground truth.
struct Scene
{
    /// Reads both files, and throws unless their sizes match. Labels are whole numbers, with 0 or nodata for
    /// an unlabelled pixel. The variables are as in CubeRequest.
    Scene(const std::string& cubePath, const std::string& labelPath, const std::string& cubeVariable = "",
          const std::string& labelVariable = "");

    cv::Mat cube;             ///< Rows x columns x bands, all finite.
    cv::Mat1b absent;         ///< The pixels for which the cube has no data.
    cv::Mat1i truth;          ///< The labels; 0 at unlabelled and absent pixels.
    std::vector<int> classes; ///< The labels that occur, in ascending order and without 0.
    Georeference geo;
};

} // namespace sample
