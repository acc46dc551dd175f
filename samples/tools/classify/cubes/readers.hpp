#pragma once

#include "classify/cubes/cube.hpp"
#include "common/raw.hpp"

/// The readers behind openCube(). Each `path` is that of a regular file, as localFile() gives it.
namespace sample {

/// These give an array of rows x columns x bands.
cv::Mat readMatlab(const std::string& path, const CubeRequest& request);
cv::Mat readNpy(const std::string& path, const CubeRequest& request);
cv::Mat readNpz(const std::string& path, const CubeRequest& request);

/// Stacks the bands of all the pages of a TIFF. `rereadAs` is as for cubeOfDataset().
Cube openTiffCube(const std::string& path, int depth, const std::string& rereadAs);

struct NamedArray
{
    std::string name;
    std::vector<uint64_t> shape;
};

/// The index of the array that `request` asks for. Throws, listing the arrays, unless exactly one matches.
size_t chooseArray(const std::vector<NamedArray>& arrays, const CubeRequest& request);

} // namespace sample
