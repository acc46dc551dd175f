// Turns the bands of a GDAL dataset into a page. Every raster comes this way: TIFF, JPEG 2000, ENVI, VRT and
// the rest. Nothing is decoded until an area is asked for.

#include "images/codecs/gdal.hpp"

#include "common/pixels.hpp"
#include "common/side_names.hpp"
#include "images/codecs/codecs.hpp"
#include "images/color.hpp"

#include <gdal_utils.h>

namespace sample {
namespace {

int depthOf(const TiffDirectory& tags)
{
    switch (tags.sampleFormat)
    {
    case SAMPLEFORMAT_IEEEFP:
        return tags.bits <= 32 ? CV_32F : CV_64F;
    case SAMPLEFORMAT_INT:
        return tags.bits <= 8 ? CV_8S : tags.bits <= 16 ? CV_16S : tags.bits <= 32 ? CV_32S : CV_64F;
    case SAMPLEFORMAT_UINT:
    case SAMPLEFORMAT_VOID:
        return tags.bits <= 8 ? CV_8U : tags.bits <= 16 ? CV_16U : CV_64F;
    default:
        SAMPLE_FAIL("holds complex numbers, which cannot be filtered");
    }
}

/// The number of the band that is alpha, counted from 1, or 0.
int alphaBand(const TiffDirectory& tags, Model model)
{
    const int first = tags.samples - static_cast<int>(tags.extraSamples.size()) + 1;
    for (int band = std::max(first, colorChannels(model) + 1); band <= tags.samples; ++band)
        if (tags.extraSamples[band - first] != EXTRASAMPLE_UNSPECIFIED)
            return band;
    return 0;
}

/// Brings stored samples to the conventions of Page: unsigned Lab, and alpha not premultiplied. Unless
/// `asValues`, they are also stretched to fill their type, with 0 as black.
void normalise(Page& page, const TiffDirectory& tags, bool asValues, bool premultiplied)
{
    const int depth = page.pixels.depth();
    const bool isUnsigned = tags.sampleFormat != SAMPLEFORMAT_IEEEFP && tags.sampleFormat != SAMPLEFORMAT_INT;
    double white = isUnsigned ? std::ldexp(1, tags.bits) - 1 : whiteLevel(depth);
    if (isUnsigned && depth == CV_64F && tags.bits <= 32)
        page.tiff.uint32Scale = asValues ? 1 : UINT32_MAX;
    if (!asValues && white != whiteLevel(depth))
    {
        page.pixels *= whiteLevel(depth) / white;
        for (cv::Mat& band : page.bands)
            band *= whiteLevel(depth) / white;
        white = whiteLevel(depth);
    }
    page.tiff.black = tags.photometric == PHOTOMETRIC_MINISWHITE ? white : 0;
    if (!asValues)
        makeZeroBlack(page);
    if (page.model == Model::Lab && depth != CV_8U && depth != CV_16U)
        SAMPLE_FAIL("holds Lab of %d bits; only 8 and 16 are known", tags.bits);
    if (tags.photometric == PHOTOMETRIC_CIELAB && page.model == Model::Lab)
        page.pixels = withChromaSignFlipped(page.pixels);
    if (premultiplied && page.model != Model::Lab)
        multiplyByAlpha(page.pixels, true);
}

/// Sets the pixels of `page` from the first `channels` of the bands in `order`, and its bands from the rest.
void readArea(const Dataset& dataset, cv::Rect area, const std::vector<int>& order, size_t channels,
              int depth, Page& page)
{
    // One read takes all the bands, since each read may decode all of them.
    const bool hasBands = order.size() > channels;
    const cv::Mat values =
        readBands(dataset, area, order, depth, hasBands ? BandLayout::RowPerBand : BandLayout::RowPerPixel);
    if (!hasBands)
    {
        page.pixels = values.reshape(static_cast<int>(channels), area.height);
        return;
    }
    std::vector<cv::Mat> planes(order.size());
    for (int i = 0; i < values.rows; ++i)
        planes[i] = values.row(i).reshape(1, area.height);
    page.pixels.release();
    cv::merge(planes.data(), channels, page.pixels);
    page.bands.assign(planes.begin() + channels, planes.end());
}

/// The tags with which a TIFF would hold this raster.
TiffDirectory tagsFor(const Dataset& dataset)
{
    const auto meaningOf = [&](int band) {
        return GDALGetRasterColorInterpretation(GDALGetRasterBand(dataset.get(), band));
    };
    TiffDirectory tags;
    tags.samples = GDALGetRasterCount(dataset.get());
    const bool isRgb = tags.samples >= 3 && meaningOf(1) == GCI_RedBand && meaningOf(2) == GCI_GreenBand &&
                       meaningOf(3) == GCI_BlueBand;
    tags.photometric = isRgb ? PHOTOMETRIC_RGB : PHOTOMETRIC_MINISBLACK;
    const GDALDataType type = commonTypeOf(dataset);
    const std::optional<double> nodata = nodataOf(dataset, 1);
    for (int band = 2; band <= tags.samples; ++band)
    {
        const bool isAlpha = meaningOf(band) == GCI_AlphaBand;
        if (band > 3 || !isRgb)
            tags.extraSamples.push_back(isAlpha ? EXTRASAMPLE_UNASSALPHA : EXTRASAMPLE_UNSPECIFIED);
        if (const auto own = nodataOf(dataset, band);
            !isAlpha && own != nodata && !(own && nodata && std::isnan(*own) && std::isnan(*nodata)))
            SAMPLE_FAIL("bands 1 and %d differ in their nodata value; give all one with gdalwarp -dstnodata",
                        band);
    }
    tags.bits = 8 * GDALGetDataTypeSizeBytes(type);
    if (GDALDataTypeIsFloating(type))
        tags.sampleFormat = SAMPLEFORMAT_IEEEFP;
    else if (GDALDataTypeIsSigned(type) || holdsSignedBytes(dataset))
        tags.sampleFormat = SAMPLEFORMAT_INT;
    else if (const char* used =
                 GDALGetMetadataItem(GDALGetRasterBand(dataset.get(), 1), "NBITS", "IMAGE_STRUCTURE");
             used && std::atoi(used) > std::max(tags.bits - 8, 0) && std::atoi(used) < tags.bits)
        tags.bits = std::atoi(used);
    if (constexpr int kTile = 256; blockOf(dataset).width < sizeOf(dataset).width)
        tags.layout.tile = {kTile, kTile};
    return tags;
}

/// A view of a raster with a palette, as RGB. Its nodata becomes transparent.
Dataset withPaletteExpanded(const Dataset& indices)
{
    const char* words[] = {"-of",       "VRT",  "-expand", nodataOf(indices, 1) ? "rgba" : "rgb",
                           "-a_nodata", "none", nullptr};
    const std::unique_ptr<GDALTranslateOptions, decltype(&GDALTranslateOptionsFree)> options(
        GDALTranslateOptionsNew(const_cast<char**>(words), nullptr), GDALTranslateOptionsFree);
    return viewOf(indices, GDALTranslate("", indices.get(), options.get(), nullptr));
}

} // namespace

Page pageOfBands(const PixelSource& source, const TiffDirectory& tags, Model model, bool asValues,
                 const std::string& name)
{
    Page page;
    page.tiff = tags.layout;
    page.isHalf = tags.sampleFormat == SAMPLEFORMAT_IEEEFP && tags.bits == 16;
    const int alpha = alphaBand(tags, model), depth = depthOf(tags);
    // Three grey bands, with or without alpha, count as colour: by default GDAL writes RGB of more than 8
    // bits that way.
    page.tiff.asBands =
        tags.photometric == PHOTOMETRIC_MINISBLACK && tags.samples == (alpha == 4 ? 4 : 3) && alpha % 4 == 0;
    page.model = page.tiff.asBands ? Model::Bgr : model;
    const int colors = colorChannels(page.model);
    std::vector<int> order(colors);
    for (int i = 0; i < colors; ++i)
        order[i] = page.model == Model::Bgr ? colors - i : i + 1;
    if (alpha)
        order.push_back(alpha);
    page.tiff.alphaAt = alpha ? alpha - colors - 1 : 0;
    const size_t channels = order.size();
    for (int band = colors + 1; band <= tags.samples; ++band)
        if (band != alpha)
            order.push_back(band);

    const bool premultiplied =
        alpha &&
        tags.extraSamples[alpha - 1 - tags.samples + tags.extraSamples.size()] == EXTRASAMPLE_ASSOCALPHA;
    page.pixels = cv::Mat::zeros(1, 1, CV_MAKETYPE(depth, static_cast<int>(channels)));
    page.bands.assign(order.size() - channels, cv::Mat::zeros(1, 1, depth));
    normalise(page, tags, asValues, premultiplied);
    const auto fill = [=](cv::Rect area, Page& part) {
        naming(name, [&] { readArea(source.toRead(area), area, order, channels, depth, part); });
        normalise(part, tags, asValues, premultiplied);
    };
    page.lazy = std::make_shared<LazyPixels>(
        LazyPixels{source.size, {order.size() * CV_ELEM_SIZE(depth), source.block}, fill});
    return page;
}

Picture pictureOfRaster(const Dataset& dataset, const Source& source)
{
    GDALRasterBandH first = GDALGetRasterBand(dataset.get(), 1);
    if (GDALGetRasterColorTable(first) && GDALGetRasterCount(dataset.get()) == 1)
        return pictureOfRaster(withPaletteExpanded(dataset), source);
    const TiffDirectory tags = tagsFor(dataset);
    Georeference geo(dataset);
    geo.isInSideFiles = hasSideFiles(source.path);
    Picture picture(pageOfBands(decodedOnce(dataset, source.name), tags,
                                tags.photometric == PHOTOMETRIC_RGB ? Model::Bgr : Model::Gray,
                                (source.asValues || geo.isLocated || geo.nodata) && tags.bits > 1,
                                source.name));
    picture.pages[0].geo = geo;
    picture.end = SIZE_MAX;
    return picture;
}

Picture loadWithGdal(const Source& source)
{
    return pictureOfRaster(openRaster(source.path), source);
}

} // namespace sample
