#include "images/codecs/tiff_pixels.hpp"

#include <cstring>

namespace sample {
namespace {

int samplesOf(const Page& page)
{
    return page.pixels.channels() + static_cast<int>(page.bands.size());
}

bool storesFloats(const Page& page)
{
    return page.pixels.depth() >= CV_32F && page.tiff.uint32Scale == 0;
}

/// Whether a JPEG or WebP codec can take the page.
bool isPlainBytes(const Page& page)
{
    return page.pixels.depth() == CV_8U && page.model <= Model::Bgr && samplesOf(page) <= 4;
}

/// The channels of a page that holds its pixels, in the order of the file.
std::vector<cv::Mat> planesOf(const Page& page)
{
    std::vector<cv::Mat> planes;
    cv::split(page.model == Model::Lab ? withChromaSignFlipped(page.pixels) : page.pixels, planes);
    if (page.model == Model::Bgr)
        std::swap(planes[0], planes[2]);
    for (size_t i = 0; i < page.bands.size(); ++i)
        planes.insert(i < page.tiff.alphaAt ? planes.begin() + colorChannels(page.model) + i : planes.end(),
                      page.bands[i]);
    return planes;
}

/// The planes as one new array of the file's type, with each pixel's samples together.
cv::Mat storedSamples(std::vector<cv::Mat> planes, const Page& page)
{
    cv::Mat samples;
    if (planes.size() <= CV_CN_MAX)
        cv::merge(planes, samples);
    else
    {
        for (cv::Mat& plane : planes)
            plane = plane.clone().reshape(1, 1);
        cv::vconcat(planes, samples);
        samples = samples.t();
    }
    samples = samples.reshape(1);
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

int bytesOfSample(const Page& page)
{
    return static_cast<int>(storedSamples({cv::Mat::zeros(1, 1, page.pixels.depth())}, page).elemSize());
}

/// The tile or the strip. TIFF wants a tile's sides to be multiples of 16, and JPEG a strip's height.
cv::Size storedBlock(const Page& page)
{
    constexpr int kStripBytes = 1 << 18, kMultiple = 16;
    const auto aligned = [&](int side) { return static_cast<int>(cv::alignSize(side, kMultiple)); };
    if (const cv::Size tile = page.tiff.tile; !tile.empty())
        return {aligned(tile.width), aligned(tile.height)};
    const cv::Size size = page.size();
    const int rows = std::max(kStripBytes / size.width / samplesOf(page) / bytesOfSample(page), 1);
    return {size.width,
            std::min(page.tiff.compression == COMPRESSION_JPEG ? aligned(rows) : rows, size.height)};
}

/// Writes the strip or tile that starts `at` this pixel of the page.
bool writeBlock(TIFF* tiff, const Page& block, cv::Point at, cv::Size full)
{
    std::vector<cv::Mat> planes = planesOf(block);
    const bool isTiled = TIFFIsTiled(tiff);
    if (const cv::Size lacking = full - block.size(); isTiled && lacking != cv::Size())
        for (cv::Mat& plane : planes) // A tile is whole, also at the edge of the page.
            cv::copyMakeBorder(plane.clone(), plane, 0, lacking.height, 0, lacking.width,
                               cv::BORDER_REPLICATE);
    for (size_t i = 0; i < (block.tiff.planar ? planes.size() : 1); ++i)
    {
        const cv::Mat samples = storedSamples(block.tiff.planar ? std::vector{planes[i]} : planes, block);
        const tmsize_t size = samples.dataend - samples.data;
        if ((isTiled ? TIFFWriteEncodedTile(tiff, TIFFComputeTile(tiff, at.x, at.y, 0, i), samples.data, size)
                     : TIFFWriteEncodedStrip(tiff, TIFFComputeStrip(tiff, at.y, i), samples.data, size)) < 0)
            return false;
    }
    return true;
}

void setCodecTags(TIFF* tiff, const Page& page, const TiffCodec& codec)
{
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, codec.compression);
    if (codec.predictor != PREDICTOR_NONE)
        TIFFSetField(tiff, TIFFTAG_PREDICTOR, codec.predictor);
    if (codec.compression == COMPRESSION_LERC)
        TIFFSetField(tiff, TIFFTAG_LERC_ADD_COMPRESSION, page.tiff.lercPacking);
    if (codec.compression == COMPRESSION_WEBP)
        TIFFSetField(tiff, TIFFTAG_WEBP_LEVEL, codec.quality);
    if (codec.compression != COMPRESSION_JPEG)
        return;
    TIFFSetField(tiff, TIFFTAG_JPEGQUALITY, codec.quality);
    if (page.model == Model::Bgr && samplesOf(page) == 3 && !page.tiff.planar && !page.tiff.asBands)
    {
        TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_YCBCR);
        TIFFSetField(tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB); // libtiff converts the colours.
    }
}

} // namespace

TiffCodec codecFor(const Page& page, const Target& target)
{
    const int own = page.tiff.compression, quality = target.output.quality.value_or(100);
    if ((own == COMPRESSION_JPEG || own == COMPRESSION_WEBP) && isPlainBytes(page))
    {
        if (quality < 100 && (own == COMPRESSION_JPEG || page.model == Model::Bgr))
            return {own, PREDICTOR_NONE, quality};
        if (!target.output.quality && page.geo.isLocated) // An aerial mosaic may grow by gigabytes.
            note(target.output.name,
                 cv::format("it is compressed without loss; with --quality it keeps the input's %s",
                            own == COMPRESSION_JPEG ? "JPEG" : "WebP"));
    }
    if (own == COMPRESSION_NONE || (own == 0 && page.pixels.depth() >= CV_32F))
        return {COMPRESSION_NONE};
    if (own == COMPRESSION_PACKBITS || (own == COMPRESSION_LERC && !page.isHalf))
        return {own};
    const bool isDeflate = own == COMPRESSION_DEFLATE || own == COMPRESSION_ADOBE_DEFLATE;
    if (!isDeflate && own != COMPRESSION_LZW && own != COMPRESSION_ZSTD && own != COMPRESSION_LZMA)
        return {COMPRESSION_LZW, storesFloats(page) ? PREDICTOR_NONE : PREDICTOR_HORIZONTAL};
    // ImageJ before 1.53v knows no predictor with Deflate, so none is added to the input's own compression.
    const bool misfits = page.tiff.predictor == PREDICTOR_FLOATINGPOINT && !storesFloats(page);
    return {isDeflate ? COMPRESSION_ADOBE_DEFLATE : own,
            misfits ? PREDICTOR_HORIZONTAL : page.tiff.predictor};
}

double storedBytes(const Page& page)
{
    return cv::Size2d(page.size()).area() * samplesOf(page) * bytesOfSample(page);
}

void setPixelTags(TIFF* tiff, const Page& page, const TiffCodec& codec)
{
    const int depth = page.pixels.depth(), samples = samplesOf(page);
    const bool isSigned = depth == CV_8S || depth == CV_16S || depth == CV_32S;
    const int photometrics[] = {PHOTOMETRIC_MINISBLACK, PHOTOMETRIC_RGB, PHOTOMETRIC_SEPARATED,
                                PHOTOMETRIC_CIELAB};
    const Model tagged = page.tiff.asBands ? Model::Gray : page.model;
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, page.size().width);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, page.size().height);
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, samples);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 8 * bytesOfSample(page));
    TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT,
                 storesFloats(page) ? SAMPLEFORMAT_IEEEFP
                                    : (isSigned ? SAMPLEFORMAT_INT : SAMPLEFORMAT_UINT));
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC,
                 page.tiff.black != 0 ? PHOTOMETRIC_MINISWHITE : photometrics[static_cast<int>(tagged)]);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, page.tiff.planar ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG);
    std::vector<uint16_t> extras(samples - colorChannels(tagged), EXTRASAMPLE_UNSPECIFIED);
    if (page.hasAlpha())
        extras[colorChannels(page.model) - colorChannels(tagged) + page.tiff.alphaAt] =
            EXTRASAMPLE_UNASSALPHA;
    if (!extras.empty())
        TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, static_cast<int>(extras.size()), extras.data());
    setCodecTags(tiff, page, codec);
    const cv::Size block = storedBlock(page);
    if (!page.tiff.tile.empty())
        TIFFSetField(tiff, TIFFTAG_TILEWIDTH, block.width);
    TIFFSetField(tiff, page.tiff.tile.empty() ? TIFFTAG_ROWSPERSTRIP : TIFFTAG_TILELENGTH, block.height);
}

void writePixels(const TiffFile& file, const Page& page, const Target& target)
{
    const cv::Size block = storedBlock(page);
    std::vector<cv::Rect> windows{{{}, page.size()}};
    if (page.lazy)
    {
        WindowRule rule = page.lazy->windows;
        rule.unit = block;
        windows = windowsOver(page.size(), rule);
    }
    const auto write = [&](cv::Rect window, const Page& part) {
        errno = 0;
        const cv::Rect all({}, window.size());
        for (cv::Point at; at.y < window.height; at.y += block.height)
            for (at.x = 0; at.x < window.width; at.x += block.width)
                requireWritten(
                    writeBlock(file.get(), part.part(cv::Rect(at, block) & all), window.tl() + at, block),
                    file, target);
    };
    forEachWindow(
        windows, target.output.name, "writing", [&](cv::Rect window) { return page.part(window); }, write);
    errno = 0;
}

void requireWritten(bool succeeded, const TiffFile& file, const Target& target)
{
    if (!succeeded || !file.error.empty())
        target.file.fail(errno ? std::strerror(errno) : file.error);
}

} // namespace sample
