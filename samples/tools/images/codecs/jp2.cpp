// JPEG 2000. libvips decodes the pixels, and the headers say what they mean.

#include "common/pixels.hpp"
#include "images/codecs/boxes.hpp"
#include "images/codecs/codecs.hpp"
#include "images/side_files.hpp"

namespace sample {
namespace {

/// The index of the channel that the channel definitions declare as opacity, or -1.
int alphaChannel(std::string_view definitions)
{
    // After a count, each has three 16-bit numbers: the channel, its type, and the colour that it belongs to.
    constexpr uint64_t kOpacity = 1, kPremultipliedOpacity = 2;
    for (size_t at = 2; at < definitions.size(); at += 6)
        if (const uint64_t type = bigEndianAt(definitions, at + 2, 2);
            type == kOpacity || type == kPremultipliedOpacity)
            return static_cast<int>(bigEndianAt(definitions, at, 2));
    return -1;
}

/// The bit depth of the first component, from the SIZ segment that starts a codestream.
int bitsOf(std::string_view codestream)
{
    constexpr size_t kFirstDepthAt = 42;
    constexpr int kSignFlag = 0x80;
    return static_cast<int>(bigEndianAt(codestream, kFirstDepthAt, 1) % kSignFlag) + 1;
}

} // namespace

void applyJp2Headers(std::string_view file, Picture& picture, bool asValues)
{
    Page& page = picture.pages[0];
    const bool isBare = startsWith(file, "\xFF\x4F");
    const std::vector<Box> boxes = boxesIn(isBare ? "" : file), header = boxesIn(dataOf(boxes, "jp2h"));
    std::vector<cv::Mat> planes;
    cv::split(page.pixels, planes);
    planes.insert(planes.end(), page.bands.begin(), page.bands.end());
    const int colors = colorChannels(page.model), count = static_cast<int>(planes.size());
    // A bare codestream cannot declare alpha, so there it is assumed.
    const int alpha = isBare ? (count == colors + 1 ? colors : -1) : alphaChannel(dataOf(header, "cdef"));
    // libvips has shifted the numbers to the top of their type.
    const int depth = page.pixels.depth(), full = 8 * static_cast<int>(page.pixels.elemSize1());
    const int shift = std::clamp(full - bitsOf(isBare ? file : dataOf(boxes, "jp2c")), 0, full - 1);
    const double unit = std::ldexp(1, shift),
                 stretch = whiteLevel(depth) / std::max(whiteLevel(depth) + 1 - unit, unit);
    for (int i = 0; i < count; ++i)
        planes[i] *= asValues && full - shift > 1 && i != alpha ? 1 / unit : stretch;
    const bool hasAlpha = alpha >= colors && alpha < count;
    if (hasAlpha)
        std::rotate(planes.begin() + colors, planes.begin() + alpha, planes.begin() + alpha + 1);
    page.pixels.release();
    cv::merge(planes.data(), colors + hasAlpha, page.pixels);
    page.bands.assign(planes.begin() + colors + hasAlpha, planes.end());
}

Picture loadJp2(const Source& source)
{
    const std::string file = readBytes(source.name);
    const std::vector<Box> boxes = boxesIn(file);
    if (!dataOf(boxesIn(dataOf(boxes, "jp2h")), "pclr").empty()) // libvips 8.14 would crash.
        SAMPLE_FAIL(
            "has a palette, which libvips does not decode in JPEG 2000; try gdal_translate -expand rgb");
    Picture picture = loadWithVips(source);
    // GMLJP2 has an association box, and GeoJP2 a box with this UUID.
    const auto locates = [](const Box& box) {
        return box.type == "asoc" || (box.type == "uuid" && startsWith(box.data, "\xB1\x4B\xF8\xBD"));
    };
    if (std::any_of(boxes.begin(), boxes.end(), locates) || hasSideFiles(source.path))
        readGeoreference(picture, source);
    const Georeference& geo = picture.pages[0].geo;
    applyJp2Headers(file, picture, source.asValues || geo.isLocated || geo.nodata);
    return picture;
}

} // namespace sample
