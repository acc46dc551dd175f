#pragma once

#include "classify/split.hpp"

#include <functional>
#include <vector>

/// Kang, Li and Benediktsson's protocol: an SVM labels each pixel by its spectrum, and a filter then refines
/// the map.
namespace sample {

struct SpectralResult
{
    cv::Mat1i map;  ///< The SVM's label for every pixel, but 0 where the cube has no data.
    cv::Mat guide;  ///< The first principal component of the scaled cube.
    cv::Mat1i test; ///< As in Split.
};

/// One for each gamma that is tried, and one to label the pixels.
constexpr int kSpectralSteps = 9;

/// Scales the bands, picks C and gamma by five-fold cross-validation, and labels every pixel. `report` is
/// told the steps done.
SpectralResult classifySpectra(const Scene& scene, const SplitRule& rule, int seed,
                               const std::function<void(int)>& report);

} // namespace sample
