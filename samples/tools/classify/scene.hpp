#pragma once

#include "classify/labels/labels.hpp"
#include "classify/spectra.hpp"

namespace sample {

/// The labelled pixels of one class, in the order of isBefore().
struct ClassPixels
{
    std::vector<cv::Point> pixels;
    int weight = 1; ///< How many pixels each stands for. Of a vast class only an even sample is held.
};

/// The order of a raster: row by row.
inline bool isBefore(cv::Point a, cv::Point b)
{
    return std::tie(a.y, a.x) < std::tie(b.y, b.x);
}

/// An element for each of Scene::classes.
using Labels = std::vector<ClassPixels>;

size_t countOf(const Labels& labels);

/// A cube with its ground truth. No labelled pixel is absent.
struct Scene
{
    /// Throws unless the labels lie on the cube, and have at least two classes. `name` is the cube's.
    Scene(const Cube& cube, const std::string& name, const LabelFile& labels,
          const std::optional<LabelFile>& testLabels = {});

    /// "class 3", or "class 3 (water)" if the classes have names.
    std::string titleOf(size_t index) const;

    Spectra spectra;
    cv::Mat1d scatter;              ///< Spectra::scatter().
    std::vector<int> classes;       ///< The user's numbers, in ascending order and without 0.
    std::vector<std::string> names; ///< Those of the classes 1, 2, ...; empty if the labels are numbers.
    Labels truth;
    Labels test; ///< Empty unless there are test labels.
    Georeference geo;
};

} // namespace sample
