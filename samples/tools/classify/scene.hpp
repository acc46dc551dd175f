#pragma once

#include "geo/georeference.hpp"

namespace sample {

struct Scene
{
    /// Checks that both belong together. Labels are whole numbers, with 0 or nodata for an unlabelled pixel.
    Scene(const std::string& cubePath, const std::string& labelPath, const std::string& cubeVariable = "",
          const std::string& labelVariable = "");

    cv::Mat cube;             ///< Rows x columns x bands, all finite.
    cv::Mat1b absent;         ///< The pixels for which the cube has no data.
    cv::Mat1i truth;          ///< 0 at those too.
    std::vector<int> classes; ///< In ascending order.
    Georeference geo;
};

} // namespace sample
