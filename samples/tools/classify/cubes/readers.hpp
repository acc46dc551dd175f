#pragma once

#include "classify/cubes/cube.hpp"
#include "common/raw.hpp"

/// The readers behind readCube(). Each `path` is that of a regular file, as localFile() gives it.
namespace sample {

cv::Mat readMatlab(const std::string& path, const CubeRequest& request);
cv::Mat readNpy(const std::string& path, const CubeRequest& request);
cv::Mat readNpz(const std::string& path, const CubeRequest& request);

/// Stacks the bands of all the pages of a TIFF.
Cube readTiffCube(const std::string& path, int depth);
/// Reads `bands`, which are counted from 1, or all bands if that is empty.
Cube readRaster(const Dataset& dataset, int depth, std::vector<int> bands = {});

/// `path` is an ENVI header or its data file. Returns nullopt for a data file without such a header.
std::optional<Cube> readEnvi(const std::string& path, int depth);

struct NamedArray
{
    std::string name;
    std::vector<uint64_t> shape;
};

/// The index of the array that `request` asks for. Throws, listing the arrays, unless exactly one matches.
size_t chooseArray(const std::vector<NamedArray>& arrays, const CubeRequest& request);

} // namespace sample
