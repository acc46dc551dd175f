#pragma once

#include <opencv2/core.hpp>

#include <functional>
#include <vector>

/// Kang, Li and Benediktsson's protocol: an SVM labels each pixel by its spectrum, and a filter then refines
/// the map.
namespace sample {

struct Scene
{
    /// Checks that both belong together. `labels` are whole numbers, with 0 for an unlabelled pixel.
    Scene(const std::string& cubePath, const std::string& labelPath, const std::string& cubeVariable = "",
          const std::string& labelVariable = "");

    cv::Mat cube; ///< Rows x columns x bands.
    cv::Mat1i truth;
    std::vector<int> classes; ///< In ascending order.
};

/// The raster indices of a training set: an equal number from each class, but at most half of it, and then
/// pixels of any class until `share` of the labelled ones are taken.
std::vector<int> drawTrainingSet(const Scene& scene, double share, cv::RNG& random);

struct SpectralResult
{
    cv::Mat1i map;  ///< The SVM's label for every pixel.
    cv::Mat guide;  ///< The first principal component of the scaled cube.
    cv::Mat1i test; ///< The truth without the training pixels.
};

/// One for each gamma that is tried, and one to label the pixels.
constexpr int kSpectralSteps = 9;

/// Scales the bands, picks C and gamma by five-fold cross-validation, and labels every pixel. `report` is
/// told the steps done.
SpectralResult classifySpectra(const Scene& scene, double share, int seed,
                               const std::function<void(int)>& report);

} // namespace sample
