#include "images/formats.hpp"

#include "geo/envi.hpp"
#include "images/codecs/boxes.hpp"
#include "images/codecs/codecs.hpp"

namespace sample {
namespace {

/// Neither writer does it all: OpenCV's BMP does not declare alpha, and ImageMagick's stores grey as colour.
void saveBmp(const Picture& picture, const Target& target)
{
    (picture.pages[0].hasAlpha() ? saveWithVips : saveWithOpenCv)(picture, target);
}

const std::vector<Format>& formats()
{
    using namespace std::string_view_literals;
    constexpr unsigned kTags = kProfile | kExifAndXmp | kResolution;
    constexpr unsigned kHeif = kAlpha | kSixteenBits | kTags | kPages | kLossy;
    // clang-format off
    static const std::vector<Format> all = {
        // DICOM comes first, since its preamble may start like any other format.
        {"DICOM", ".dcm", {{128, "DICM"}}, loadDicom, nullptr, "", 0},
        {"PNG", ".png", {{0, "\x89PNG"}}, loadPng, savePng, "png",
         kGray | kAlpha | kSixteenBits | kTags | kIptc | kComment},
        {"JPEG", ".jpg .jpeg .jpe .jfif", {{0, "\xFF\xD8\xFF"}}, loadJpeg, saveJpeg, "jpeg",
         kGray | kCmyk | kTags | kIptc | kComment | kLossy},
        {"TIFF", ".tif .tiff", {{0, "II*\0"sv}, {0, "MM\0*"sv}, {0, "II+\0"sv}, {0, "MM\0+"sv}}, loadTiff, saveTiff, "tiff",
         kGray | kCmyk | kAlpha | kSixteenBits | kTags | kIptc | kPages | kAnyRaster | kBands},
        {"WebP", ".webp", {{8, "WEBP"}}, loadWithVips, saveWithVips, "webp", kAlpha | kTags | kPages},
        {"AVIF", ".avif", {{4, "ftypavif"}, {4, "ftypavis"}}, loadHeif, saveHeif, "heif", kHeif},
        {"HEIF", ".heic .heif .hif", {{4, "ftyphei"}, {4, "ftyphev"}, {4, "ftypmif1"}, {4, "ftypmsf1"}},
         loadHeif, saveHeif, "heif", kHeif},
        {"JPEG XL", ".jxl", {{0, "\xFF\x0A"}, {4, "JXL "}}, loadJxl, saveJxl, "jxl",
         kGray | kAlpha | kSixteenBits | kProfile | kExifAndXmp | kLossy | (vipsAnimatesJxl() ? kPages : 0u)},
        {"JPEG 2000", ".jp2 .j2k", {{4, "jP  "}, {0, "\xFF\x4F\xFF\x51"}}, loadJp2, saveWithVips, "jp2k",
         kGray | kAlpha | kSixteenBits | kLossy | kBands},
        {"GIF", ".gif", {{0, "GIF8"}}, loadWithVips, saveWithVips, "gif", kAlpha | kPages | kLossy},
        {"OpenEXR", ".exr", {{0, "v/1\1"}}, loadExr, saveExr, "",
         kGray | kAlpha | kFloatsOnly | kLinear},
        {"Radiance", ".hdr .pic", {{0, "#?RADIANCE"}, {0, "#?RGBE"}}, loadWithVips, saveWithVips, "rad",
         kFloatsOnly | kLinear | kLossy},
        {"PFM", ".pfm", {{0, "PF\n"}, {0, "Pf\n"}, {0, "PF\r"}, {0, "Pf\r"}}, loadNetpbm, saveWithOpenCv, "",
         kGray | kFloatsOnly},
        {"PBM", ".pbm", {{0, "P1"}, {0, "P4"}}, loadNetpbm, saveWithOpenCv, "ppm", kGray | kGrayOnly | kLossy},
        {"PGM", ".pgm", {{0, "P2"}, {0, "P5"}}, loadNetpbm, saveWithOpenCv, "ppm", kGray | kGrayOnly | kSixteenBits},
        {"PPM", ".ppm", {{0, "P3"}, {0, "P6"}}, loadNetpbm, saveWithOpenCv, "ppm", kSixteenBits},
        {"PNM", ".pnm", {}, loadNetpbm, saveWithOpenCv, "ppm", kGray | kSixteenBits},
        {"PAM", ".pam", {{0, "P7"}}, loadNetpbm, saveWithVips, "magick", kGray | kAlpha | kSixteenBits},
        {"BMP", ".bmp .dib", {{0, "BM"}}, loadWithVips, saveBmp, "magick", kGray | kAlpha},
        {"Sun raster", ".ras .sr", {{0, "\x59\xA6\x6A\x95"}}, loadWithVips, saveWithOpenCv, "magick", kGray},
        {"TGA", ".tga", {{1, "\0\2"sv}, {1, "\0\3"sv}, {1, "\0\12"sv}, {1, "\0\13"sv}, {1, "\1"}}, loadTga, saveTga, "magick", kGray | kAlpha},
        {"Photoshop", ".psd .psb", {{0, "8BPS"}}, loadWithVips, nullptr, "magick", 0},
        {"SGI", ".sgi", {{0, "\x01\xDA"}}, loadWithVips, nullptr, "magick", 0},
        {"PCX", ".pcx", {{0, "\n"}}, loadWithVips, nullptr, "magick", 0},
        {"ICO", ".ico", {{0, "\0\0\1\0"sv}}, loadWithVips, nullptr, "magick", 0}};
    // clang-format on
    return all;
}

/// TGA, PCX and ICO start with small numbers, as much other data does. So the fields after those must be
/// possible too. True for every other format.
bool hasPossibleHeader(const Format& format, std::string_view start)
{
    const auto byte = [&](size_t at) { return bigEndianAt(start, at, 1); };
    if (format.is("TGA")) // The palette's length and bits, the width, the height, and the bits of a pixel.
        return (byte(1) == 1 ? isAmong(std::to_string(byte(7)), "15 16 24 32") : !bigEndianAt(start, 5, 2)) &&
               bigEndianAt(start, 12, 2) && bigEndianAt(start, 14, 2) &&
               isAmong(std::to_string(byte(16)), "1 8 15 16 24 32");
    if (format.is("PCX")) // The version, the compression, and the bits of a plane.
        return byte(1) <= 5 && byte(2) <= 1 && isAmong(std::to_string(byte(3)), "1 2 4 8");
    // The number of icons, and the planes of the first.
    return !format.is("ICO") || (byte(4) > 0 && byte(5) == 0 && byte(10) <= 1 && byte(11) == 0);
}

} // namespace

int Source::pagesWanted(int count) const
{
    if (firstOnly)
        noteOnlyFirstPageUsed(name, count);
    return firstOnly ? 1 : count;
}

const Format* formatOfFile(const std::string& name)
{
    constexpr size_t kSignatureBytes = 256;
    const std::string start = readBytes(name, kSignatureBytes);
    for (const Format& format : formats())
        for (const auto& [offset, bytes] : format.signatures)
            if (offset < start.size() && startsWith(start.substr(offset), bytes) &&
                (hasPossibleHeader(format, start) || extensionOf(name) == format.extension()))
                return &format;
    return nullptr;
}

bool isGdalRaster(const std::string& name)
{
    if (InputPipe::named(name))
        return false;
    // ENVI's raw data may by chance start like an image, so only the name and the content together make one.
    const std::string extension = extensionOf(name);
    const bool looksLikeImage = formatOfFile(name), isNamedAsImage = formatWithExtension(extension);
    if (looksLikeImage && isNamedAsImage)
        return false;
    const std::string path = localFile(name);
    return isEnvi(path) || (!looksLikeImage && !isNamedAsImage && !extension.empty() &&
                            driverFor(path, GDAL_OF_RASTER) != "none");
}

const Format kGdalRaster{"GDAL raster", ".vrt", {}, loadWithGdal, nullptr, "", 0};

const Format* formatWithExtension(const std::string& extension)
{
    for (const Format& format : formats())
        if (isAmong(extension, format.extensions))
            return &format;
    return nullptr;
}

const Format& formatOf(const Output& output)
{
    const Format* format = formatWithExtension(output.extension);
    if (!format)
        SAMPLE_FAIL("%s: '%s' is not an image format; try .png, .jpg or .tif", output.name.c_str(),
                    output.extension.c_str());
    if (!format->save)
        SAMPLE_FAIL("%s: %s files can be read but not written; try .png or .tif, or --format",
                    output.name.c_str(), format->name);
    return *format;
}

void declareEnd(Picture& picture, std::string_view file, size_t end)
{
    constexpr size_t kLeastAppended = 64;
    picture.end = end;
    if (const size_t last = file.find_last_not_of('\0'); last > end && last - end >= kLeastAppended)
        picture.extras.push_back(kAppendedData);
}

void requireSizes(const std::vector<cv::Size>& sizes, const Picture& picture, const Target& target)
{
    const auto fits = [](cv::Size size, const Page& page) { return size == page.size(); };
    if (!std::equal(sizes.begin(), sizes.end(), picture.pages.begin(), picture.pages.end(), fits))
        target.file.fail("it comes out with other pages or sizes than the picture has");
}

void checkImageSize(int64_t width, int64_t height, int64_t channels)
{
    constexpr int64_t kLongestSide = 1 << 20, kMostPixels = 1 << 30, kMostValues = 5 * kMostPixels;
    if (std::max(width, height) > kLongestSide || width * height > kMostPixels ||
        width * height * channels > kMostValues)
        SAMPLE_FAIL(
            "the image is too large: %jdx%jd with %jd channels in all; the limits are 2^20 pixels a side, "
            "2^30 on a page, and 5 * 2^30 values",
            intmax_t{width}, intmax_t{height}, intmax_t{channels});
}

} // namespace sample
