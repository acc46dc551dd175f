// Reads a hyperspectral cube or a label map from any supported file into one float array. This file picks the
// reader from the file's first bytes and extension, and holds the checks that the readers share.
//
//   matlab  .mat, through libmatio or GDAL
//   npy     .npy and .npz
//   envi    checks an ENVI header, and passes the data to raster
//   raster  whatever GDAL reads
//   raw     converts the packed numbers of matlab and npy

#include "classify/cubes/readers.hpp"
#include "images/images.hpp"

namespace sample {
namespace {

Cube readByKind(const std::string& name, const CubeRequest& request)
{
    const std::string path = localFile(name), extension = extensionOf(name), start = readBytes(name, 8);
    if (start.empty())
        SAMPLE_FAIL("is empty");
    if (startsWith(start, "\x93NUMPY"))
        return {readNpy(path, request)};
    if (startsWith(start, "PK\3\4"))
        return {readNpz(path, request)};
    const Format* format = formatOfFile(name);
    // The oldest MATLAB files have no signature. A damaged NumPy file gets its own reader's error.
    if (startsWith(start, "MATLAB") || (!format && extension == ".mat"))
        return {readMatlab(path, request)};
    if (!format && isAmong(extension, ".npy .npz"))
        return {(extension == ".npy" ? readNpy : readNpz)(path, request)};
    // ENVI's raw data may by chance start like an image. So an ENVI header beside the file wins, unless both
    // the content and the extension are those of an image.
    if (!format || !formatWithExtension(extension))
        if (std::optional<Cube> cube = readEnvi(path, request.depth))
            return *cube;
    if (format && format->is("TIFF"))
        return readTiffCube(path, request.depth);
    // GDAL gives a palette's indices, which are the labels.
    if (!format || isAmong(format->name, "PNG GIF BMP"))
        return readRaster(openDataset(path), request.depth);
    const cv::Mat image = readPhoto(name, Reading::Values).pages[0].pixels;
    checkCubeSize(image.rows, image.cols, image.channels());
    cv::Mat spectra;
    image.reshape(1, image.rows * image.cols).convertTo(spectra, request.depth);
    return {cubeOf(spectra, image.size())};
}

} // namespace

size_t chooseArray(const std::vector<NamedArray>& arrays, const CubeRequest& request)
{
    std::vector<std::string> names;
    std::vector<size_t> matches;
    for (size_t i = 0; i < arrays.size(); ++i)
    {
        const auto& [name, shape] = arrays[i];
        if (shape.size() != 2 && shape.size() != 3)
            continue;
        names.push_back(name);
        if (request.variable.empty()
                ? shape.size() == static_cast<size_t>(request.rank) && shape[0] > 1 && shape[1] > 1
                : name == request.variable)
            matches.push_back(i);
    }
    if (names.empty())
        SAMPLE_FAIL("has no array of real numbers with 2 or 3 dimensions");
    if (matches.size() != 1 && !request.variable.empty())
        SAMPLE_FAIL("there is no array '%s'; the file has: %s", request.variable.c_str(),
                    joined(names).c_str());
    if (matches.size() != 1)
        SAMPLE_FAIL("there are %zu arrays of %d dimensions; name one of: %s", matches.size(), request.rank,
                    joined(names).c_str());
    return matches[0];
}

Cube readCube(const std::string& name, const CubeRequest& request)
{
    const QuietLibraries quiet;
    return naming(name, [&] { return readByKind(name, request); });
}

} // namespace sample
