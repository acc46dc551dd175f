#include "common/npy.hpp"

#include "common/errors.hpp"
#include "common/text.hpp"

#include <algorithm>
#include <map>
#include <sstream>

namespace sample {
namespace {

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

} // namespace

RawLayout parseNpyHeader(std::istream& file)
{
    std::string magic(8, '\0');
    file.read(magic.data(), 8);
    if (magic.rfind(kNpyMagic, 0) != 0 || magic[6] < 1 || magic[6] > 3)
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

cv::Mat readNpyMap(std::istream& file)
{
    RawLayout layout = parseNpyHeader(file);
    auto& extent = layout.extent;
    if (extent[Rows] == 1 && extent[Bands] > 1) // A network's batch of one.
        extent = {extent[Columns], extent[Bands], 1};
    if (extent[Bands] != 1)
        SAMPLE_FAIL("the array has %s values at each pixel; a map must have one",
                    std::to_string(extent[Bands]).c_str());
    static const std::map<std::pair<char, int>, int> depths{
        {{'u', 1}, CV_8U},  {{'i', 1}, CV_8S},  {{'u', 2}, CV_16U}, {{'i', 2}, CV_16S},
        {{'i', 4}, CV_32S}, {{'f', 2}, CV_32F}, {{'f', 4}, CV_32F}};
    const auto own = depths.find({layout.kind, layout.bytes});
    const cv::Mat cube = readRaw(file, layout, CV_64F);
    cv::Mat map;
    cube.reshape(1, {cube.size[0], cube.size[1]}).convertTo(map, own == depths.end() ? CV_64F : own->second);
    return map;
}

} // namespace sample
