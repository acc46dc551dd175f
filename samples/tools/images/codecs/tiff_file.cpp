#include "images/codecs/tiff_file.hpp"

#include "common/raw.hpp"
#include "images/codecs/boxes.hpp"
#include "images/formats.hpp"

#include <filesystem>
#include <sstream>

namespace sample {
namespace {

std::string blobOf(TIFF* tiff, uint32_t tag)
{
    uint32_t size = 0;
    const char* data = nullptr;
    return TIFFGetField(tiff, tag, &size, &data) ? std::string(data, size) : "";
}

void readResolution(TIFF* tiff, TiffDirectory& page)
{
    cv::Vec2f density;
    uint16_t unit = 0;
    TIFFGetField(tiff, TIFFTAG_XRESOLUTION, &density[0]);
    TIFFGetField(tiff, TIFFTAG_YRESOLUTION, &density[1]);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_RESOLUTIONUNIT, &unit);
    page.layout.inCentimetres = unit == RESUNIT_CENTIMETER;
    page.layout.unitlessResolution = unit == RESUNIT_NONE ? density : cv::Vec2f();
    page.dpi = cv::Vec2d(density) * (unit == RESUNIT_CENTIMETER ? 2.54 : unit == RESUNIT_INCH);
    cv::Vec2f position;
    const int given = TIFFGetField(tiff, TIFFTAG_XPOSITION, &position[0]) +
                      TIFFGetField(tiff, TIFFTAG_YPOSITION, &position[1]);
    constexpr double kFarthest = 1e8; // Sums of offsets and sizes then fit an int.
    if (const cv::Vec2f offset = position.mul(density);
        given > 0 && cv::checkRange(offset, true, nullptr, 0, kFarthest))
        page.layout.offset = cv::Point(cvRound(offset[0]), cvRound(offset[1]));
}

/// The private tags but those of GeoTIFF, GDAL, EXIF, IPTC, the profile and Windows' texts.
std::vector<std::string> privateTagsOf(TIFF* tiff)
{
    constexpr uint32_t kFirstPrivate = 32768;
    const char* const read =
        "33432 33550 33723 33922 34264 34665 34675 34735 34736 34737 34853 40091 40092 40093 "
        "40094 40095 42112 42113 50674 50844";
    std::vector<std::string> others;
    for (int i = 0; i < TIFFGetTagListCount(tiff); ++i)
        if (const uint32_t tag = TIFFGetTagListEntry(tiff, i);
            tag >= kFirstPrivate && !isAmong(std::to_string(tag), read))
            others.push_back(std::to_string(tag));
    return others;
}

TiffLayout layoutOf(TIFF* tiff)
{
    TiffLayout layout;
    uint16_t compression = 0, planes = 0;
    TIFFGetFieldDefaulted(tiff, TIFFTAG_COMPRESSION, &compression);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_PLANARCONFIG, &planes);
    uint16_t predictor = PREDICTOR_NONE;
    if (TIFFFindField(tiff, TIFFTAG_PREDICTOR, TIFF_SHORT) && compression != COMPRESSION_NONE &&
        compression != COMPRESSION_PACKBITS)
        TIFFGetField(tiff, TIFFTAG_PREDICTOR, &predictor);
    layout.compression = compression;
    layout.predictor = predictor;
    if (compression == COMPRESSION_LERC)
        TIFFGetField(tiff, TIFFTAG_LERC_ADD_COMPRESSION, &layout.lercPacking);
    TIFFGetField(tiff, TIFFTAG_TILEWIDTH, &layout.tile.width);
    TIFFGetField(tiff, TIFFTAG_TILELENGTH, &layout.tile.height);
    layout.planar = planes == PLANARCONFIG_SEPARATE;
    if (const float* white = nullptr; TIFFGetField(tiff, TIFFTAG_WHITEPOINT, &white))
        layout.whitePoint = {white[0], white[1]};
    for (const uint32_t tag :
         {TIFFTAG_DOCUMENTNAME, TIFFTAG_IMAGEDESCRIPTION, TIFFTAG_MAKE, TIFFTAG_MODEL, TIFFTAG_PAGENAME,
          TIFFTAG_SOFTWARE, TIFFTAG_DATETIME, TIFFTAG_ARTIST, TIFFTAG_HOSTCOMPUTER, TIFFTAG_COPYRIGHT})
        if (const char* text = nullptr; TIFFGetField(tiff, tag, &text))
            layout.texts[tag] = text;
    return layout;
}

/// Sets TiffDirectory::planes, from what ImageJ, MetaMorph or tifffile declares.
void countPlanes(TIFF* tiff, TiffDirectory& page)
{
    if (uint32_t depth = 1; TIFFGetField(tiff, TIFFTAG_IMAGEDEPTH, &depth) && depth > 1)
        SAMPLE_FAIL(
            "is a volume of %u planes in one directory, which GDAL does not decode; save them as pages",
            depth);
    constexpr uint32_t kMetaMorphPlanes = 33629; // It has one value for each.
    page.planes =
        std::max(imageJPlanes(page.layout), static_cast<int>(blobOf(tiff, kMetaMorphPlanes).size()));
    const auto description = page.layout.texts.find(TIFFTAG_IMAGEDESCRIPTION);
    if (description == page.layout.texts.end())
        return;
    std::string& json = description->second;
    const std::string_view shapeKey = R"("shape": [)", mark = R"("truncated": true)";
    const size_t shapeAt = json.find(shapeKey), markAt = json.find(mark);
    if (shapeAt == json.npos || markAt == json.npos)
        return;
    std::istringstream shape(json.substr(shapeAt + shapeKey.size()));
    double values = 1;
    for (uint32_t length = 0; shape >> length; shape.ignore())
        values *= length;
    page.planes = static_cast<int>(std::fmin(values / page.width / page.height / page.samples, INT_MAX));
    json.replace(markAt, mark.size(), R"("truncated": false)"); // The result will list every page.
}

TiffDirectory currentDirectory(const TiffFile& file)
{
    TIFF* tiff = file.get();
    TiffDirectory page;
    page.index = static_cast<int>(TIFFCurrentDirectory(tiff));
    page.offset = TIFFCurrentDirOffset(tiff);
    TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &page.width);
    TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &page.height);
    TIFFGetField(tiff, TIFFTAG_BITSPERSAMPLE, &page.bits);
    TIFFGetField(tiff, TIFFTAG_SAMPLESPERPIXEL, &page.samples);
    TIFFGetField(tiff, TIFFTAG_SAMPLEFORMAT, &page.sampleFormat);
    TIFFGetField(tiff, TIFFTAG_PHOTOMETRIC, &page.photometric);
    TIFFGetField(tiff, TIFFTAG_ORIENTATION, &page.orientation);
    uint16_t count = 0;
    if (const uint16_t* meanings = nullptr; TIFFGetField(tiff, TIFFTAG_EXTRASAMPLES, &count, &meanings))
        page.extraSamples.assign(meanings, meanings + count);
    // OpenCV writes alpha without declaring it.
    if (file.addedExtraSamples && count == 1)
        page.extraSamples[0] = EXTRASAMPLE_UNASSALPHA;
    uint64_t exif = 0;
    page.hasExif = TIFFGetField(tiff, TIFFTAG_EXIFIFD, &exif);
    page.profile = blobOf(tiff, TIFFTAG_ICCPROFILE);
    page.xmp = blobOf(tiff, TIFFTAG_XMLPACKET);
    page.layout = layoutOf(tiff);
    readResolution(tiff, page);
    page.privateTags = privateTagsOf(tiff);
    countPlanes(tiff, page);
    return page;
}

/// Throws if a strip or tile reaches beyond the file.
void locateStrips(TIFF* tiff, uint64_t fileSize, TiffDirectory& page)
{
    for (uint32_t i = 0, count = TIFFIsTiled(tiff) ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
         i < count; ++i)
    {
        const uint64_t start = TIFFGetStrileOffset(tiff, i), size = TIFFGetStrileByteCount(tiff, i);
        if (start > fileSize || size > fileSize - start)
            SAMPLE_FAIL("the TIFF file is truncated");
        if (page.firstByte == 0) // A sparse file gives its empty tiles the offset 0.
            page.firstByte = start;
        page.endByte = std::max(page.endByte, start + size);
    }
}

bool hasSubDirectories(TIFF* tiff)
{
    const uint64_t* offsets = nullptr;
    uint16_t count = 0;
    return TIFFGetField(tiff, TIFFTAG_SUBIFD, &count, &offsets);
}

/// A preview whose real image is in a sub-directory, a DNG, or Canon's CR2.
bool isCameraRaw(TIFF* tiff, uint32_t kind, const std::string& path)
{
    const void* version = nullptr;
    return (kind & FILETYPE_REDUCEDIMAGE && hasSubDirectories(tiff)) ||
           TIFFGetField(tiff, TIFFTAG_DNGVERSION, &version) || readBytes(path, 10).substr(8) == "CR";
}

/// GDAL says so after the header. An older file shows it by its layout: tiles, overviews, and all the
/// directories before the pixels.
bool isCloudOptimised(const TiffDirectory& page, bool hasOverviews, uint64_t lastDirectory,
                      const std::string& path)
{
    constexpr size_t kDeclarationBytes = 256;
    // GDAL would not copy the other colour models, or a photo's EXIF, as they are.
    const bool isRaster =
        !page.hasExif &&
        ((page.photometric >= PHOTOMETRIC_MINISBLACK && page.photometric <= PHOTOMETRIC_PALETTE) ||
         page.photometric == PHOTOMETRIC_YCBCR);
    return isRaster && !page.layout.tile.empty() &&
           (hasOverviews
                ? lastDirectory < page.firstByte
                : readBytes(path, kDeclarationBytes).find("LAYOUT=IFDS_BEFORE_DATA") != std::string::npos);
}

} // namespace

TiffFile::TiffFile(const std::string& path, const char* mode)
{
    const auto onError = [](TIFF*, void* self, const char*, const char* format, va_list arguments) {
        char text[256];
        std::vsnprintf(text, sizeof text, format, arguments);
        if (std::string& first = static_cast<TiffFile*>(self)->error; first.empty())
            first = text;
        return 1;
    };
    const auto onWarning = [](TIFF*, void* self, const char*, const char* format, va_list) {
        static_cast<TiffFile*>(self)->addedExtraSamples |= startsWith(format, "Sum of Photometric");
        return 1;
    };
    TIFFOpenOptions* options = TIFFOpenOptionsAlloc();
    TIFFOpenOptionsSetErrorHandlerExtR(options, onError, this);
    TIFFOpenOptionsSetWarningHandlerExtR(options, onWarning, this);
    tiff_ = TIFFOpenExt(path.c_str(), mode, options);
    TIFFOpenOptionsFree(options);
}

TiffFile::~TiffFile()
{
    if (tiff_)
        TIFFClose(tiff_);
}

TiffOutline readTiffOutline(const std::string& path)
{
    // Read, without memory mapping and without splitting large strips.
    TiffFile file(path, "rmc");
    TiffOutline outline;
    int overviews = 0;
    uint64_t lastDirectory = 0;
    for (bool found = file.get(); found; found = TIFFReadDirectory(file.get()))
    {
        uint32_t kind = 0;
        TIFFGetField(file.get(), TIFFTAG_SUBFILETYPE, &kind);
        if (outline.pages.empty() && isCameraRaw(file.get(), kind, path))
            refuseCameraRaw();
        if (outline.pages.empty() || !(kind & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)))
        {
            TiffDirectory& page = outline.pages.emplace_back(currentDirectory(file));
            checkRasterShape(page.height, page.width, page.samples);
            locateStrips(file.get(), std::filesystem::file_size(path), page);
            outline.hasOverviews |= hasSubDirectories(file.get()); // As in an OME-TIFF pyramid.
        }
        else
            overviews += kind == FILETYPE_REDUCEDIMAGE;
        lastDirectory = std::max(lastDirectory, TIFFCurrentDirOffset(file.get()));
        outline.isBig = TIFFIsBigTIFF(file.get());
        file.error.clear();
        file.addedExtraSamples = false;
    }
    if (!file.error.empty() || outline.pages.empty())
        SAMPLE_FAIL("the TIFF file is truncated or damaged after %zu pages: %s", outline.pages.size(),
                    file.error.c_str());
    outline.hasOverviews |= overviews > 0;
    if (outline.pages.size() == 1 && isCloudOptimised(outline.pages[0], overviews > 0, lastDirectory, path))
        outline.pages[0].layout.cogOverviews = overviews;
    return outline;
}

std::string_view TiffPages::isolate(const TiffDirectory& page)
{
    // The header ends with the offset of the first directory. A directory is a count, that many entries, and
    // the offset of the next.
    char* const file = data();
    const bool littleEndian = file[0] == 'I', big = file[littleEndian ? 2 : 3] == '+';
    const size_t offsetBytes = big ? 8 : 4, countBytes = big ? 8 : 2, entryBytes = big ? 20 : 12;
    std::string count(bytes().substr(page.offset, countBytes));
    if (littleEndian)
        std::reverse(count.begin(), count.end());
    const uint64_t next = page.offset + countBytes + entryBytes * bigEndianAt(count, 0, countBytes);
    for (size_t i = 0; i < offsetBytes; ++i)
    {
        file[offsetBytes + (littleEndian ? i : offsetBytes - 1 - i)] =
            static_cast<char>(page.offset >> 8 * i);
        if (next + i < bytes().size())
            file[next + i] = 0;
    }
    return bytes();
}

Dataset TiffPages::open(const TiffDirectory& page)
{
    isolate(page);
    return openAsStored(gdalName(), page);
}

Dataset openAsStored(const std::string& path, const TiffDirectory& first)
{
    return openDataset((first.photometric == PHOTOMETRIC_YCBCR ? "" : "GTIFF_RAW:") + path, "GTiff");
}

int imageJPlanes(const TiffLayout& layout)
{
    const auto description = layout.texts.find(TIFFTAG_IMAGEDESCRIPTION);
    if (description == layout.texts.end() || !startsWith(description->second, "ImageJ="))
        return 0;
    const std::string key = "\nimages=";
    const size_t at = description->second.find(key);
    return at == std::string::npos
               ? 0
               : static_cast<int>(std::clamp<long>(
                     std::strtol(&description->second[at + key.size()], nullptr, 10), 0, INT_MAX));
}

cv::Mat withChromaSignFlipped(const cv::Mat& lab)
{
    const int sign = lab.depth() == CV_8U ? 1 << 7 : 1 << 15;
    return lab ^ cv::Scalar(0, sign, sign);
}

} // namespace sample
