#pragma once

#include "classify/cubes/cube.hpp"

/// Each takes the path of a regular file.
namespace sample {

cv::Mat readMatlab(const std::string& path, const CubeRequest& request);
cv::Mat readNpy(const std::string& path, const CubeRequest& request);
cv::Mat readNpz(const std::string& path, const CubeRequest& request);

/// The bands of all its pages.
Cube readTiffCube(const std::string& path, int depth);
/// The bands of those numbers, which start at 1, or else all.
Cube readRaster(const Dataset& dataset, int depth, std::vector<int> bands = {});

/// Finds the ENVI header of a data file, or takes the header itself. Nothing if there is none.
std::optional<Cube> readEnvi(const std::string& path, int depth);

/// Throws if the cube is empty or beyond the limits.
void checkCubeSize(uint64_t rows, uint64_t columns, uint64_t bands);

struct NamedArray
{
    std::string name;
    std::vector<uint64_t> shape;
};

/// The index of the array that is asked for. Throws, listing them, if there is no such one or several.
size_t chooseArray(const std::vector<NamedArray>& arrays, const CubeRequest& request);

} // namespace sample
