// Opens a hyperspectral cube or a label map in any supported format. This file picks the reader from the
// file's first bytes and extension, and holds the checks that the readers share.
//
//   matlab  .mat, through libmatio or GDAL
//   npy     .npy and .npz
//   raster  whatever GDAL reads, by area

#include "classify/cubes/readers.hpp"
#include "geo/envi.hpp"
#include "images/images.hpp"

namespace sample {
namespace {

Cube openByKind(const std::string& name, const CubeRequest& request)
{
    const std::string path = localFile(name), extension = extensionOf(name), start = readBytes(name, 8);
    if (start.empty())
        SAMPLE_FAIL("is empty");
    if (startsWith(start, "\x93NUMPY"))
        return cubeOfArray(readNpy(path, request));
    if (startsWith(start, "PK\3\4"))
        return cubeOfArray(readNpz(path, request));
    const Format* format = formatOfFile(name);
    // The oldest MATLAB files have no signature. A damaged NumPy file gets its own reader's error.
    if (startsWith(start, "MATLAB") || (!format && extension == ".mat"))
        return cubeOfArray(readMatlab(path, request));
    if (!format && isAmong(extension, ".npy .npz"))
        return cubeOfArray((extension == ".npy" ? readNpy : readNpz)(path, request));
    const std::string rereadAs = request.rank == 3 ? name : ""; // Labels are read only once.
    const bool isImage = format && !isGdalRaster(name);
    if (isImage && format->is("TIFF"))
        return openTiffCube(path, request.depth, rereadAs);
    // GDAL gives a palette's indices, which are the labels, and all the bands of a JPEG 2000.
    if (!isImage || isAmong(format->name, "PNG GIF BMP") ||
        (format->is("JPEG 2000") && driverFor(path) != "none"))
    {
        const Dataset dataset = openRaster(path);
        return cubeOfDataset(dataset, request.depth, isEnvi(path) ? goodBands(dataset) : std::vector<int>(),
                             rereadAs);
    }
    const Page page = readPhoto(name, Reading::Values).pages[0];
    cv::Mat values;
    page.pixels.convertTo(values, request.depth);
    Cube cube = cubeOfArray(values.reshape(1, {values.rows, values.cols, values.channels()}));
    cube.geo = page.geo;
    return cube;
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

Cube cubeOfArray(const cv::Mat& values)
{
    const int bands = values.size[2];
    const cv::Mat rows = values.reshape(1, {values.size[0], values.size[1] * bands});
    const auto read = [rows, bands](cv::Rect area) {
        return rows({area.x * bands, area.y, area.width * bands, area.height})
            .clone()
            .reshape(1, area.area());
    };
    return {{values.size[1], values.size[0]}, bands, read};
}

Cube openCube(const std::string& name, const CubeRequest& request)
{
    const QuietLibraries quiet;
    return naming(name, [&] { return openByKind(name, request); });
}

} // namespace sample
