#include "images/codecs/tiff_file.hpp"

#include "images/formats.hpp"

#include <filesystem>

namespace sample {
namespace {

std::string blobOf(TIFF* tiff, uint32_t tag)
{
    uint32_t size = 0;
    const char* data = nullptr;
    return TIFFGetField(tiff, tag, &size, &data) ? std::string(data, size) : "";
}

cv::Vec2d resolutionOf(TIFF* tiff)
{
    cv::Vec2f density;
    uint16_t unit = 0;
    TIFFGetField(tiff, TIFFTAG_XRESOLUTION, &density[0]);
    TIFFGetField(tiff, TIFFTAG_YRESOLUTION, &density[1]);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_RESOLUTIONUNIT, &unit);
    return cv::Vec2d(density) * (unit == RESUNIT_CENTIMETER ? 2.54 : unit == RESUNIT_INCH);
}

TiffLayout layoutOf(TIFF* tiff)
{
    TiffLayout layout;
    uint16_t compression = 0, planes = 0;
    TIFFGetFieldDefaulted(tiff, TIFFTAG_COMPRESSION, &compression);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_PLANARCONFIG, &planes);
    layout.compression = compression;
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
    page.dpi = resolutionOf(tiff);
    page.layout = layoutOf(tiff);
    return page;
}

void requireAllStrips(TIFF* tiff, uint64_t fileSize)
{
    for (uint32_t i = 0, count = TIFFIsTiled(tiff) ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
         i < count; ++i)
        if (const uint64_t start = TIFFGetStrileOffset(tiff, i);
            start > fileSize || TIFFGetStrileByteCount(tiff, i) > fileSize - start)
            SAMPLE_FAIL("the TIFF file is truncated");
}

/// A preview whose real image is in a sub-directory, a DNG, or Canon's CR2.
bool isCameraRaw(TIFF* tiff, uint32_t kind, const std::string& path)
{
    const void* value = nullptr;
    uint16_t count = 0;
    const bool previewOfAnother =
        kind & FILETYPE_REDUCEDIMAGE && TIFFGetField(tiff, TIFFTAG_SUBIFD, &count, &value);
    return previewOfAnother || TIFFGetField(tiff, TIFFTAG_DNGVERSION, &value) ||
           readBytes(path, 10).substr(8) == "CR";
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
    for (bool found = file.get(); found; found = TIFFReadDirectory(file.get()))
    {
        uint32_t kind = 0;
        TIFFGetField(file.get(), TIFFTAG_SUBFILETYPE, &kind);
        if (outline.pages.empty() && isCameraRaw(file.get(), kind, path))
            refuseCameraRaw();
        if (outline.pages.empty() || !(kind & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)))
        {
            const TiffDirectory& page = outline.pages.emplace_back(currentDirectory(file));
            checkImageSize(page.width, page.height, page.samples);
            requireAllStrips(file.get(), std::filesystem::file_size(path));
        }
        else
            outline.hasOverviews |= kind & FILETYPE_REDUCEDIMAGE;
        outline.isBig = TIFFIsBigTIFF(file.get());
        file.error.clear();
        file.addedExtraSamples = false;
    }
    if (!file.error.empty() || outline.pages.empty())
        SAMPLE_FAIL("the TIFF file is truncated or damaged after %zu pages: %s", outline.pages.size(),
                    file.error.c_str());
    return outline;
}

cv::Mat withChromaSignFlipped(const cv::Mat& lab)
{
    const int sign = lab.depth() == CV_8U ? 1 << 7 : 1 << 15;
    return lab ^ cv::Scalar(0, sign, sign);
}

} // namespace sample
