#pragma once

#include "classify/split.hpp"

#include <functional>
#include <vector>

/// The spectral step of the protocol: an SVM labels each pixel by its spectrum alone.
namespace sample {

struct SpectralResult
{
    cv::Mat1i map;  ///< The SVM's label for every pixel, but 0 where the cube has no data.
    cv::Mat guide;  ///< The first principal component of the scaled cube.
    cv::Mat1i test; ///< Split::test.
};

/// The steps of progress: one for each gamma that is tried, and one for labelling the pixels.
constexpr int kSpectralSteps = 9;

/// Draws a split, scales the bands, picks the SVM's C and gamma by five-fold cross-validation, and labels
/// every pixel. `report` is called with the number of steps done.
SpectralResult classifySpectra(const Scene& scene, const SplitRule& rule, int seed,
                               const std::function<void(int)>& report);

} // namespace sample
