// NumPy files. An .npy has a magic string, a version, a length, a Python dictionary as text, and then the
// numbers. An .npz is a ZIP archive of such files, which GDAL unpacks.

#include "classify/cubes/raw.hpp"
#include "classify/cubes/readers.hpp"
#include "common/errors.hpp"
#include "common/files.hpp"
#include "common/text.hpp"
#include "geo/mapped_file.hpp"

#include <cpl_string.h>
#include <cpl_vsi.h>

#include <algorithm>
#include <sstream>

namespace sample {
namespace {

constexpr uint32_t kLongestNpyHeader = 1 << 16;

/// The text between `open` and `close` that follows a key, in a header without spaces.
std::string npyField(const std::string& header, const std::string& key, const std::string& open,
                     const char* close)
{
    const std::string lead = "'" + key + "':" + open;
    const size_t at = header.find(lead);
    const size_t end = at == std::string::npos ? at : header.find_first_of(close, at + lead.size());
    if (end == std::string::npos)
        SAMPLE_FAIL("the header has no plain '%s'", key.c_str());
    return header.substr(at + lead.size(), end - at - lead.size());
}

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

RawLayout parseNpyHeader(std::istream& file)
{
    std::string magic(8, '\0');
    file.read(magic.data(), 8);
    if (magic.rfind("\x93NUMPY", 0) != 0 || magic[6] < 1 || magic[6] > 3)
        SAMPLE_FAIL("this is not a NumPy file of version 1 to 3");
    const int lengthBytes = magic[6] == 1 ? 2 : 4;
    uint32_t length = 0;
    for (int i = 0; i < lengthBytes; ++i)
        length |= static_cast<uint32_t>(file.get() & 0xFF) << 8 * i;
    std::string header(std::min(length, kLongestNpyHeader), '\0');
    if (!file.read(header.data(), static_cast<std::streamsize>(header.size())) || length > kLongestNpyHeader)
        SAMPLE_FAIL("the header is truncated or too long");
    header.erase(std::remove(header.begin(), header.end(), ' '), header.end());
    std::replace(header.begin(), header.end(), '"', '\'');

    RawLayout layout;
    layout.offset = 8 + lengthBytes + length;
    const std::string type = npyField(header, "descr", "'", "'");
    if (type.size() != 3 || !isAmong({type[1]}, "b u i f c") ||
        !std::isdigit(static_cast<unsigned char>(type[2])))
        SAMPLE_FAIL("the numbers are of type '%.20s'; they must be real integers or floats", type.c_str());
    layout.bigEndian = type[0] == '>';
    layout.kind = type[1] == 'b' ? 'u' : type[1];
    layout.bytes = type[2] - '0';
    layout.order = npyField(header, "fortran_order", "", ",}") == "True" ? std::array{Bands, Columns, Rows}
                                                                         : std::array{Rows, Columns, Bands};

    std::vector<uint64_t> shape;
    std::istringstream items(npyField(header, "shape", "(", ")"));
    for (std::string item; std::getline(items, item, ',');)
        shape.push_back(parseCount(item.substr(0, item.find('L')), "a dimension")); // Python 2 wrote 145L.
    if (shape.size() != 2 && shape.size() != 3)
        SAMPLE_FAIL("the array has %zu dimensions; it must be rows x columns, or rows x columns x bands",
                    shape.size());
    layout.extent = {shape[0], shape[1], shape.size() == 3 ? shape[2] : 1};
    return layout;
}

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
