#pragma once

#include <filesystem>
#include <vector>

/// The names of the files in which GIS programs keep a raster's location or its header.
namespace sample {

/// The world files that would belong to this format alone: a.pgw and a.pngw for a.png.
std::vector<std::filesystem::path> worldFilesOf(const std::filesystem::path& image);

/// The world files that any format may use: a.wld serves a.png and a.jpg alike.
std::vector<std::filesystem::path> sharedWorldFilesOf(const std::filesystem::path& image);

/// Those of both kinds that exist, and the .aux.xml if it does.
std::vector<std::filesystem::path> sideFilesOf(const std::filesystem::path& image);

bool hasWorldFile(const std::filesystem::path& image);

inline bool hasSideFiles(const std::filesystem::path& image)
{
    return !sideFilesOf(image).empty();
}

/// ENVI keeps a raster in two files: a text header, and raw numbers.
struct EnviFiles
{
    std::string header, data;
};

/// The pair of which `path` is either file. Each is empty if there is no ENVI header, or no data beside it.
EnviFiles enviFilesOf(const std::string& path);

/// The header without what text editors add and GDAL rejects: UTF-16, byte-order marks, carriage returns,
/// comments and extra spaces. Empty if the file is not an ENVI header.
std::string plainEnviHeader(const std::string& path);

} // namespace sample
