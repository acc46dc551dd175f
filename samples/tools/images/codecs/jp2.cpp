// JPEG 2000. GDAL reads plain grey and RGB, in windows if need be. For other colours and for bare
// codestreams, libvips decodes the pixels, and the headers say what they mean.

#include "common/pixels.hpp"
#include "images/codecs/boxes.hpp"
#include "images/codecs/codecs.hpp"
#include "images/codecs/gdal.hpp"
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

/// Null unless the colours are declared as sRGB or grey and GDAL can read the file. It would neither report a
/// profile, nor convert all kinds of YCC, nor tell that a codestream is truncated.
Dataset openIfPlain(const std::vector<Box>& header, std::string_view codestream, const std::string& path)
{
    const std::string_view endMark = "\xFF\xD9";
    if (codestream.size() < endMark.size() ||
        codestream.substr(codestream.size() - endMark.size()) != endMark)
        return nullptr;
    // The method, two unused bytes, and the number of a colour space.
    constexpr uint64_t kByNumber = 1, kSrgb = 16, kGray = 17;
    const std::string_view color = dataOf(header, "colr");
    const uint64_t space = bigEndianAt(color, 3, 4);
    try
    {
        const bool isPlain = bigEndianAt(color, 0, 1) == kByNumber && (space == kSrgb || space == kGray);
        return isPlain ? openDataset(path, "JP2OpenJPEG") : nullptr;
    }
    catch (const std::runtime_error&)
    {
        return nullptr;
    }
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
    const MappedFile mapped(source.path);
    const std::string_view file = mapped.bytes();
    const std::vector<Box> boxes = boxesIn(file), header = boxesIn(dataOf(boxes, "jp2h"));
    if (const Dataset dataset = openIfPlain(header, dataOf(boxes, "jp2c"), source.path))
        return pictureOfRaster(dataset, source);
    if (!dataOf(header, "pclr").empty()) // libvips 8.14 would crash.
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
