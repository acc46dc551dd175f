// Writes TIFF through libtiff, since libvips writes no half floats, no pages of unequal size and no extra
// bands other than alpha. Exiv2 then adds EXIF and IPTC, and GDAL the georeferencing. tiff_pixels.cpp writes
// the pixels, and cog.cpp turns the finished file into a cloud-optimised one.

#include "images/codecs/codecs.hpp"
#include "images/codecs/tiff_pixels.hpp"
#include "images/metadata.hpp"
#include "images/side_files.hpp"

#include <cstring>
#include <filesystem>

#include <fcntl.h>

namespace sample {
namespace {

void setBlobTag(TIFF* tiff, uint32_t tag, const std::string& bytes)
{
    if (!bytes.empty())
        TIFFSetField(tiff, tag, static_cast<uint32_t>(bytes.size()), bytes.data());
}

/// ImageJ believes its description rather than the directories, so one of another stack loses its counts.
std::string descriptionFor(const Page& page, const std::string& text, size_t pages)
{
    const size_t declared = imageJPlanes(page.tiff);
    if (declared == 0 || declared == pages)
        return text;
    std::string kept;
    for (const std::string& line : splitAt(text, '\n'))
        if (!isAmong(line.substr(0, line.find('=')), "images channels slices frames hyperstack"))
            kept += line + '\n';
    return kept;
}

void setDescriptiveTags(TIFF* tiff, const Page& page, size_t pages)
{
    setBlobTag(tiff, TIFFTAG_ICCPROFILE, page.profile);
    const int unit =
        page.dpi[0] <= 0 ? RESUNIT_NONE : (page.tiff.inCentimetres ? RESUNIT_CENTIMETER : RESUNIT_INCH);
    const cv::Vec2d density = page.density();
    if (density[0] > 0 && density[1] > 0)
    {
        TIFFSetField(tiff, TIFFTAG_XRESOLUTION, density[0]);
        TIFFSetField(tiff, TIFFTAG_YRESOLUTION, density[1]);
        TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT, unit);
    }
    if (page.tiff.whitePoint[0] > 0 && page.model == Model::Lab)
        TIFFSetField(tiff, TIFFTAG_WHITEPOINT, page.tiff.whitePoint.val);
    for (const auto& [tag, text] : page.tiff.texts)
        TIFFSetField(tiff, tag,
                     (tag == TIFFTAG_IMAGEDESCRIPTION ? descriptionFor(page, text, pages) : text).c_str());
}

/// Unless `withPixels`, it writes only the directories, for fillPages() to complete.
void writePages(const Picture& picture, cv::Range pages, const char* mode, const Target& target,
                bool withPixels = true)
{
    errno = 0;
    const TiffFile file(target.file.path(), mode);
    TIFF* tiff = file.get();
    requireWritten(tiff, file, target);
    for (int i = pages.start; i < pages.end; ++i)
    {
        const Page& page = picture.pages[i];
        setPixelTags(tiff, page, codecFor(page, target));
        if (picture.pages.size() > 1)
            TIFFSetField(tiff, TIFFTAG_SUBFILETYPE, FILETYPE_PAGE);
        setDescriptiveTags(tiff, page, picture.pages.size());
        setBlobTag(tiff, TIFFTAG_XMLPACKET, i == 0 ? picture.metadata.xmp : "");
        if (withPixels)
            writePixels(file, page, target);
        requireWritten((withPixels || TIFFWriteCheck(tiff, 0, "")) && TIFFWriteDirectory(tiff), file, target);
        if (i > 0 && !page.geo.empty())
            note(target.output.name, "only the first page keeps its georeferencing and nodata");
    }
}

/// Throws unless the file could grow by GDAL's tags and a mask of so many pixels. GDAL 3.13 crashes if the
/// disk fills while it rewrites a directory.
void requireRoom(const std::string& path, double maskPixels)
{
    constexpr int kTagBytes = 1 << 16;
    const uintmax_t size = std::filesystem::file_size(path);
    const Descriptor file(open(path.c_str(), O_WRONLY | O_APPEND));
    const std::string zeros(kTagBytes, '\0');
    for (int64_t left = std::llround(1 + std::ceil(maskPixels / 8 / kTagBytes)); left > 0; --left)
        if (!writeAll(file, zeros))
            throw std::runtime_error(std::strerror(errno));
    std::filesystem::resize_file(path, size);
}

/// Appends the pixels of all pages without a gap between them.
void fillPages(const Picture& picture, const Target& target)
{
    errno = 0;
    const TiffFile file(target.file.path(), "r+c");
    TIFF* tiff = file.get();
    requireWritten(tiff, file, target);
    for (const Page& page : picture.pages)
    {
        requireWritten(&page == picture.pages.data() || TIFFReadDirectory(tiff), file, target);
        writePixels(file, page, target);
        requireWritten(TIFFFlush(tiff), file, target);
    }
}

void writeTiff(const Picture& picture, const Target& target)
{
    // Classic TIFF ends at 4 GB, and LZW can make noisy data half as large again.
    constexpr double kLargestClassic = 2.7e9;
    double bytes = 0;
    for (const Page& page : picture.pages)
        bytes += storedBytes(page);
    const bool big = bytes > kLargestClassic;

    const int count = static_cast<int>(picture.pages.size());
    // ImageJ reads an uncompressed stack of its own as one run of bytes. Such a file has no EXIF.
    if (const Page& first = picture.pages[0]; count > 1 && imageJPlanes(first.tiff) == count &&
                                              first.tiff.tile.empty() &&
                                              codecFor(first, target).compression == COMPRESSION_NONE)
    {
        if (!first.geo.empty())
            note(target.output.name, "an ImageJ stack is written with no georeferencing");
        writePages(picture, {0, count}, big ? "w8" : "w", target, false);
        return fillPages(picture, target);
    }
    // Exiv2 and GDAL both rewrite the file around its first page, and may not keep others. So the other pages
    // are appended last.
    writePages(picture, {0, 1}, big ? "w8" : "w", target);
    if (const Metadata& metadata = picture.metadata; exceedsTexts(metadata, picture.pages[0].tiff))
    {
        if (big)
            note(target.output.name, "a TIFF of this size is written with no EXIF or IPTC");
        else
            target.file.write(tiffWithMetadata(readBytes(target.file.path()), metadata));
    }
    if (const Georeference& geo = picture.pages[0].geo; !geo.empty())
        try
        {
            requireRoom(target.file.path(), geo.hasMask() ? cv::Size2d(picture.pages[0].size()).area() : 0);
            geo.writeInto(target.file.path(), true);
        }
        catch (const std::runtime_error& error)
        {
            target.file.fail(error.what());
        }
    if (count > 1)
        writePages(picture, {1, count}, "a", target);
}

/// GDAL makes a cloud-optimised file only as a copy, so a plain one is written first, and removed afterwards.
void writeCog(Picture picture, const Target& target)
{
    Page& page = picture.pages[0];
    if (exceedsTexts(picture.metadata, page.tiff))
        note(target.output.name, "a cloud-optimised GeoTIFF is written with no EXIF or IPTC");
    picture.metadata.exif = picture.metadata.iptc = "";
    const TiffCodec codec = codecFor(page, target);
    page.tiff.compression = COMPRESSION_PACKBITS; // It is quick, and keeps empty areas small.
    const PendingRaster plain(target.output.name);
    writeTiff(picture, {target.output, target.format, plain});
    copyAsCog(plain.path(), page, codec, target);
}

} // namespace

void saveTiff(const Picture& picture, const Target& target)
{
    if (picture.pages[0].tiff.cogOverviews)
        writeCog(picture, target);
    else
        writeTiff(picture, target);
    std::vector<cv::Size> sizes;
    for (const TiffDirectory& page : readTiffOutline(target.file.path()).pages)
        sizes.emplace_back(page.width, page.height);
    requireSizes(sizes, picture, target);
}

} // namespace sample
