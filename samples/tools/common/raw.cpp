#include "common/raw.hpp"

#include "common/errors.hpp"
#include "common/text.hpp"

#include <algorithm>
#include <cfloat>
#include <charconv>
#include <cstring>
#include <map>

namespace sample {
namespace {

template <class T>
double decodeAs(const unsigned char* bytes)
{
    T value;
    std::memcpy(&value, bytes, sizeof value);
    return static_cast<double>(value);
}

double decodeHalf(const unsigned char* bytes)
{
    float value = 0;
    ushort bits = 0;
    std::memcpy(&bits, bytes, sizeof bits);
    cv::Mat(1, 1, CV_16F, &bits).convertTo(cv::Mat(1, 1, CV_32F, &value), CV_32F);
    return value;
}

auto decoderFor(const RawLayout& layout)
{
    static const std::map<std::pair<char, int>, double (*)(const unsigned char*)> decoders = {
        {{'u', 1}, decodeAs<uint8_t>},  {{'u', 2}, decodeAs<uint16_t>}, {{'u', 4}, decodeAs<uint32_t>},
        {{'u', 8}, decodeAs<uint64_t>}, {{'i', 1}, decodeAs<int8_t>},   {{'i', 2}, decodeAs<int16_t>},
        {{'i', 4}, decodeAs<int32_t>},  {{'i', 8}, decodeAs<int64_t>},  {{'f', 2}, decodeHalf},
        {{'f', 4}, decodeAs<float>},    {{'f', 8}, decodeAs<double>}};
    const auto found = decoders.find({layout.kind, layout.bytes});
    if (found == decoders.end())
        SAMPLE_FAIL("the numbers are of type %c%d; they must be real integers or floats", layout.kind,
                    layout.bytes);
    return found->second;
}

/// Converts packed numbers to a cube. `nextRun(size)` returns the next `size` bytes, which are one run of
/// values along the fastest axis.
template <class NextRun>
cv::Mat decodeRuns(const RawLayout& layout, int depth, const NextRun& nextRun)
{
    const auto decode = decoderFor(layout);
    const auto& [extent, order] = std::tie(layout.extent, layout.order);
    const uint64_t strides[] = {extent[Columns] * extent[Bands], extent[Bands], 1};
    cv::Mat cube(std::vector<int>(extent.begin(), extent.end()), depth);
    for (uint64_t i = 0; i < extent[order[0]]; ++i)
        for (uint64_t j = 0; j < extent[order[1]]; ++j)
        {
            const unsigned char* from = nextRun(extent[order[2]] * layout.bytes);
            const uint64_t start = i * strides[order[0]] + j * strides[order[1]];
            for (uint64_t k = 0; k < extent[order[2]]; ++k, from += layout.bytes)
            {
                unsigned char swapped[8];
                if (layout.bigEndian)
                    std::reverse_copy(from, from + layout.bytes, swapped);
                const double value = decode(layout.bigEndian ? swapped : from);
                if (const uint64_t at = start + k * strides[order[2]]; depth == CV_64F)
                    cube.ptr<double>()[at] = value;
                else
                    cube.ptr<float>()[at] = std::abs(value) > FLT_MAX ? HUGE_VALF : static_cast<float>(value);
            }
        }
    return cube;
}

std::string shapeText(uint64_t rows, uint64_t columns, uint64_t bands)
{
    return joined({std::to_string(rows), std::to_string(columns), std::to_string(bands)}, " x ");
}

} // namespace

uint64_t RawLayout::checkedSize() const
{
    decoderFor(*this);
    const auto [rows, columns, bands] = extent;
    checkRasterShape(rows, columns, bands);
    if (rows * columns * bands > uint64_t{1} << 30)
        SAMPLE_FAIL(
            "is too large: %s; it is read whole, up to 2^30 values, unlike ENVI or a TIFF of one page",
            shapeText(rows, columns, bands).c_str());
    return rows * columns * bands * bytes;
}

cv::Mat readRaw(std::istream& file, const RawLayout& layout, int depth)
{
    const uint64_t needed = layout.checkedSize(), size = file.seekg(0, std::ios::end).tellg();
    const uint64_t present = size - std::min(layout.offset, size);
    if (!file || present < needed)
        SAMPLE_FAIL("the data is truncated: it has %s of %s bytes", std::to_string(present).c_str(),
                    std::to_string(needed).c_str());
    file.seekg(static_cast<std::streamoff>(layout.offset));
    std::vector<unsigned char> run;
    return decodeRuns(layout, depth, [&](size_t bytes) {
        run.resize(bytes);
        if (!file.read(reinterpret_cast<char*>(run.data()), static_cast<std::streamsize>(bytes)))
            SAMPLE_FAIL("the data could not be read to its end");
        return run.data();
    });
}

cv::Mat decodeRaw(const void* data, const RawLayout& layout, int depth)
{
    const auto* next = static_cast<const unsigned char*>(data);
    return decodeRuns(layout, depth, [&](size_t bytes) { return (next += bytes) - bytes; });
}

void checkRasterShape(uint64_t rows, uint64_t columns, uint64_t bands)
{
    constexpr uint64_t kLongestSide = 1 << 20, kMostBands = 65535; // A TIFF has no more bands.
    if (rows == 0 || columns == 0 || bands == 0)
        SAMPLE_FAIL("is empty: %s", shapeText(rows, columns, bands).c_str());
    if (std::max(rows, columns) > kLongestSide || bands > kMostBands)
        SAMPLE_FAIL("is too large: %s; the limits are 2^20 pixels a side and 65535 bands",
                    shapeText(rows, columns, bands).c_str());
}

uint64_t parseCount(const std::string& text, const char* what)
{
    uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size())
        SAMPLE_FAIL("%s is '%.40s'; it must be a whole number, not negative", what, text.c_str());
    return value;
}

} // namespace sample
