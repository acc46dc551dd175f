// Writes TIFF through libtiff, since libvips writes no half floats, no pages of unequal size and no extra
// bands other than alpha. Exiv2 then adds EXIF and IPTC, and GDAL the georeferencing.

#include "images/codecs/codecs.hpp"
#include "images/codecs/tiff_file.hpp"
#include "images/color.hpp"
#include "images/metadata.hpp"

#include <cstring>
#include <filesystem>

#include <fcntl.h>

namespace sample {
namespace {

/// A lossless compression: the input's if that was lossless.
int compressionFor(const Page& page)
{
    const int own = page.tiff.compression;
    if (own == COMPRESSION_DEFLATE || own == COMPRESSION_ADOBE_DEFLATE)
        return COMPRESSION_ADOBE_DEFLATE;
    if (own == COMPRESSION_LZW || own == COMPRESSION_ZSTD || own == COMPRESSION_PACKBITS)
        return own;
    const bool plain = own == COMPRESSION_NONE || (own == 0 && page.pixels.depth() >= CV_32F);
    return plain ? COMPRESSION_NONE : COMPRESSION_LZW;
}

/// All the samples of some rows, in the order and the type of the file, with a row for each pixel.
cv::Mat storedSamples(const Page& page, cv::Range rows)
{
    const cv::Mat pixels = page.pixels.rowRange(rows);
    std::vector<cv::Mat> planes;
    cv::split(page.model == Model::Lab ? withChromaSignFlipped(pixels) : pixels, planes);
    if (page.model == Model::Bgr)
        std::swap(planes[0], planes[2]);
    for (size_t i = 0; i < page.bands.size(); ++i)
        planes.insert(i < page.tiff.alphaAt ? planes.begin() + colorChannels(page.model) + i : planes.end(),
                      page.bands[i].rowRange(rows).clone());
    for (cv::Mat& plane : planes)
        plane = plane.reshape(1, 1);
    cv::Mat samples;
    cv::vconcat(planes, samples);
    samples = samples.t();
    if (page.isHalf)
        samples.convertTo(samples, CV_16F);
    if (page.tiff.uint32Scale == 0)
        return samples;
    cv::Mat1i words(samples.size());
    std::transform(samples.begin<double>(), samples.end<double>(), words.begin(), [&](double value) {
        return static_cast<int>(
            std::clamp<int64_t>(std::llround(value * page.tiff.uint32Scale), 0, UINT32_MAX));
    });
    return words;
}

size_t bytesOfRow(const Page& page)
{
    const cv::Mat samples = storedSamples(page, {0, 1});
    return samples.total() * samples.elemSize();
}

int rowsPerStrip(const Page& page)
{
    constexpr size_t kStripBytes = 1 << 18;
    return static_cast<int>(std::clamp<size_t>(kStripBytes / bytesOfRow(page), 1, page.pixels.rows));
}

void setLayoutTags(TIFF* tiff, const Page& page, bool singlePage)
{
    const int depth = page.pixels.depth(),
              samples = page.pixels.channels() + static_cast<int>(page.bands.size());
    const bool isFloat = depth >= CV_32F && page.tiff.uint32Scale == 0,
               isSigned = depth == CV_8S || depth == CV_16S || depth == CV_32S;
    const int photometrics[] = {PHOTOMETRIC_MINISBLACK, PHOTOMETRIC_RGB, PHOTOMETRIC_SEPARATED,
                                PHOTOMETRIC_CIELAB};
    const Model tagged = page.tiff.asBands ? Model::Gray : page.model;
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, page.pixels.cols);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, page.pixels.rows);
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, samples);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE,
                 static_cast<int>(8 * bytesOfRow(page) / page.pixels.cols / samples));
    TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT,
                 isFloat ? SAMPLEFORMAT_IEEEFP : (isSigned ? SAMPLEFORMAT_INT : SAMPLEFORMAT_UINT));
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC,
                 page.tiff.black != 0 ? PHOTOMETRIC_MINISWHITE : photometrics[static_cast<int>(tagged)]);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, page.tiff.planar ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG);
    std::vector<uint16_t> extras(samples - colorChannels(tagged), EXTRASAMPLE_UNSPECIFIED);
    if (page.hasAlpha())
        extras[colorChannels(page.model) - colorChannels(tagged) + page.tiff.alphaAt] =
            EXTRASAMPLE_UNASSALPHA;
    if (!extras.empty())
        TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, static_cast<int>(extras.size()), extras.data());
    const int compression = compressionFor(page);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, compression);
    // ImageJ before 1.53v knows no predictor with Deflate, so none is added to the input's own compression.
    const bool predicts = page.tiff.predictor != PREDICTOR_NONE ||
                          (compression == COMPRESSION_LZW && page.tiff.compression != compression);
    if (!isFloat && predicts && compression != COMPRESSION_NONE && compression != COMPRESSION_PACKBITS)
        TIFFSetField(tiff, TIFFTAG_PREDICTOR, PREDICTOR_HORIZONTAL);
    TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, rowsPerStrip(page));
    if (!singlePage)
        TIFFSetField(tiff, TIFFTAG_SUBFILETYPE, FILETYPE_PAGE);
}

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

bool writeStrips(TIFF* tiff, const Page& page)
{
    for (int y = 0, rows = rowsPerStrip(page); y < page.pixels.rows; y += rows)
    {
        const cv::Mat samples = storedSamples(page, {y, std::min(y + rows, page.pixels.rows)});
        for (int plane = 0; plane < (page.tiff.planar ? samples.cols : 1); ++plane)
        {
            const cv::Mat strip = page.tiff.planar ? samples.col(plane).clone() : samples;
            if (TIFFWriteEncodedStrip(tiff, TIFFComputeStrip(tiff, y, plane), strip.data,
                                      strip.dataend - strip.data) < 0)
                return false;
        }
    }
    return true;
}

/// Throws unless libtiff's step has succeeded.
void require(bool succeeded, const TiffFile& file, const Target& target)
{
    if (!succeeded || !file.error.empty())
        target.file.fail(errno ? std::strerror(errno) : file.error);
}

/// Unless `withPixels`, it writes only the directories, for fillPages() to complete.
void writePages(const Picture& picture, cv::Range pages, const char* mode, const Target& target,
                bool withPixels = true)
{
    errno = 0;
    const TiffFile file(target.file.path(), mode);
    TIFF* tiff = file.get();
    require(tiff, file, target);
    for (int i = pages.start; i < pages.end; ++i)
    {
        const Page& page = picture.pages[i];
        setLayoutTags(tiff, page, picture.pages.size() == 1);
        setDescriptiveTags(tiff, page, picture.pages.size());
        setBlobTag(tiff, TIFFTAG_XMLPACKET, i == 0 ? picture.metadata.xmp : "");
        require((withPixels ? writeStrips(tiff, page) : TIFFWriteCheck(tiff, 0, "")) &&
                    TIFFWriteDirectory(tiff),
                file, target);
        if (i > 0 && !page.geo.empty())
            note(target.output.name, "only the first page keeps its georeferencing and nodata");
    }
}

/// Throws unless the file could grow by GDAL's tags and a mask of so many pixels. GDAL 3.13 crashes if the
/// disk fills while it rewrites a directory.
void requireRoom(const std::string& path, size_t maskPixels)
{
    constexpr size_t kTagBytes = 1 << 16;
    const uintmax_t size = std::filesystem::file_size(path);
    const Descriptor file(open(path.c_str(), O_WRONLY | O_APPEND));
    if (!writeAll(file, std::string(kTagBytes + maskPixels / 8, '\0')))
        throw std::runtime_error(std::strerror(errno));
    std::filesystem::resize_file(path, size);
}

/// Appends the pixels of all pages without a gap between them.
void fillPages(const Picture& picture, const Target& target)
{
    errno = 0;
    const TiffFile file(target.file.path(), "r+c");
    TIFF* tiff = file.get();
    require(tiff, file, target);
    for (const Page& page : picture.pages)
        require((&page == picture.pages.data() || TIFFReadDirectory(tiff)) && writeStrips(tiff, page) &&
                    TIFFFlush(tiff),
                file, target);
}

void writeTiff(const Picture& picture, const Target& target)
{
    // Classic TIFF ends at 4 GB, and LZW can make noisy data half as large again.
    constexpr double kLargestClassic = 2.7e9;
    double bytes = 0;
    for (const Page& page : picture.pages)
        bytes += static_cast<double>(bytesOfRow(page)) * page.pixels.rows;
    const bool big = bytes > kLargestClassic;

    const int count = static_cast<int>(picture.pages.size());
    // ImageJ reads an uncompressed stack of its own as one run of bytes. Such a file has no EXIF.
    if (const Page& first = picture.pages[0];
        count > 1 && imageJPlanes(first.tiff) == count && compressionFor(first) == COMPRESSION_NONE)
    {
        if (!first.geo.empty())
            note(target.output.name, "an ImageJ stack is written with no georeferencing");
        writePages(picture, {0, count}, big ? "w8" : "w", target, false);
        return fillPages(picture, target);
    }
    // Exiv2 and GDAL both rewrite the file around its first page, and may not keep others. So the other pages
    // are appended last.
    writePages(picture, {0, 1}, big ? "w8" : "w", target);
    if (const Metadata& metadata = picture.metadata; !metadata.exif.empty() || !metadata.iptc.empty())
    {
        if (big)
            note(target.output.name, "a TIFF of this size is written with no EXIF or IPTC");
        else
            target.file.write(tiffWithMetadata(readBytes(target.file.path()), metadata));
    }
    if (const Georeference& geo = picture.pages[0].geo; !geo.empty())
        try
        {
            requireRoom(target.file.path(), geo.masked.total());
            geo.writeInto(target.file.path(), true);
        }
        catch (const std::runtime_error& error)
        {
            target.file.fail(error.what());
        }
    if (count > 1)
        writePages(picture, {1, count}, "a", target);
}

} // namespace

void saveTiff(const Picture& picture, const Target& target)
{
    writeTiff(picture, target);
    std::vector<cv::Size> sizes;
    for (const TiffDirectory& page : readTiffOutline(target.file.path()).pages)
        sizes.emplace_back(page.width, page.height);
    requireSizes(sizes, picture, target);
}

} // namespace sample
