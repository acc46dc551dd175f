#pragma once

#include <filesystem>
#include <vector>

/// The names of the files in which GIS programs keep a raster's location.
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

} // namespace sample
