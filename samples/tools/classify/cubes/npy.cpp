// NumPy files as cubes. An .npz is a ZIP archive of .npy files, which GDAL unpacks.

#include "common/npy.hpp"
#include "classify/cubes/readers.hpp"
#include "common/errors.hpp"
#include "common/files.hpp"
#include "geo/mapped_file.hpp"

#include <cpl_string.h>
#include <cpl_vsi.h>

#include <algorithm>
#include <sstream>

namespace sample {
namespace {

/// Up to `most` bytes of a file in an archive.
std::string readMember(const std::string& path, size_t most)
{
    const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file(VSIFOpenL(path.c_str(), "rb"), VSIFCloseL);
    VSIStatBufL status{};
    if (!file || VSIStatL(path.c_str(), &status) != 0)
        failWithGdal("cannot be unpacked");
    std::string bytes(std::min<uint64_t>(most, status.st_size), '\0');
    bytes.resize(VSIFReadL(bytes.data(), 1, bytes.size(), file.get()));
    return bytes;
}

} // namespace

cv::Mat readNpy(const std::string& path, const CubeRequest& request)
{
    std::ifstream file = openInput(path);
    return readRaw(file, parseNpyHeader(file), request.depth);
}

cv::Mat readNpz(const std::string& path, const CubeRequest& request)
{
    startGdal();
    // GDAL's names for archives cannot quote every path, so it reads this one from memory.
    const MappedFile file(path);
    const std::string archive = "/vsizip/{" + file.gdalName() + "}/";
    const CPLStringList members(VSIReadDir(archive.c_str()));
    if (members.empty())
        SAMPLE_FAIL("is not a ZIP archive of arrays, or is truncated");
    std::vector<NamedArray> arrays;
    std::vector<RawLayout> layouts;
    for (int i = 0; i < members.size(); ++i)
        try
        {
            std::istringstream start(readMember(archive + members[i], kLongestNpyHeader));
            const auto& extent = layouts.emplace_back(parseNpyHeader(start)).extent;
            arrays.push_back(
                {CPLGetBasename(members[i]), {extent.begin(), extent.end() - (extent[Bands] == 1)}});
        }
        catch (const std::runtime_error&)
        {
            continue; // Not a 2-D or 3-D array of numbers: perhaps wavelengths or class names.
        }
    const size_t chosen = chooseArray(arrays, request);
    const RawLayout& layout = layouts[chosen];
    std::istringstream member(
        readMember(archive + arrays[chosen].name + ".npy", layout.offset + layout.checkedSize()));
    return readRaw(member, layout, request.depth);
}

} // namespace sample
