#pragma once

#include "classify/cubes/cube.hpp"

/// Labels from a raster or from a GIS's shapes, brought onto the grid of a cube.
namespace sample {

/// Where labels come from.
struct LabelFile
{
    std::string name;
    std::string variable{}; ///< The array or the layer, if the file has several.
    std::string field{};    ///< The field with each shape's class; empty to choose it by its name.
};

struct LabelGrid
{
    /// The class numbers of an area of the cube, with 0 for an unlabelled pixel.
    std::function<cv::Mat1i(cv::Rect area)> read;
    Georeference geo{};          ///< Of a raster that lies on the cube's pixels.
    bool isPlaced = false;       ///< The labels were put on the cube by their coordinates.
    std::vector<int> declared{}; ///< The classes that the shapes have, whether or not those cover a pixel.
    bool isNamed = false;        ///< The classes are words.
};

/// Classes that are words get the numbers from 1 on: those in `names` by their place there, and the others in
/// alphabetical order after them. They are added to `names`.
LabelGrid openLabels(const LabelFile& file, const Cube& cube, std::vector<std::string>& names);

/// The part of openLabels() for polygons, lines and points. Returns nullopt if the file has none.
std::optional<LabelGrid> openShapes(const LabelFile& file, const Cube& cube, std::vector<std::string>& names);

/// Converts a label, and throws unless it is a whole number from 0 to INT_MAX.
int checkedLabel(double value);

} // namespace sample
