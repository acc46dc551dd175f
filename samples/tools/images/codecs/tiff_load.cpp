// Reads TIFF. libtiff lists the pages and their tags, and GDAL gives the samples as they are stored, at any
// depth. libvips decodes palettes and LogLuv.

#include "common/pixels.hpp"
#include "images/codecs/codecs.hpp"
#include "images/codecs/tiff_file.hpp"
#include "images/color.hpp"

namespace sample {
namespace {

/// The colour model of a page whose samples can be used as GDAL gives them; nullopt if libvips must decode
/// it.
std::optional<Model> plainModelOf(const TiffDirectory& tags)
{
    const std::map<int, Model> models = {
        {PHOTOMETRIC_MINISWHITE, Model::Gray}, {PHOTOMETRIC_MINISBLACK, Model::Gray},
        {PHOTOMETRIC_RGB, Model::Bgr},         {PHOTOMETRIC_YCBCR, Model::Bgr},
        {PHOTOMETRIC_SEPARATED, Model::Cmyk},  {PHOTOMETRIC_CIELAB, Model::Lab},
        {PHOTOMETRIC_ICCLAB, Model::Lab}};
    const auto found = models.find(tags.photometric);
    if (found == models.end())
        return std::nullopt;
    return tags.samples < colorChannels(found->second) ? Model::Gray : found->second;
}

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

/// Brings stored samples to the conventions of Page: stretched to fill their type unless `asValues`, 0 as
/// black, unsigned Lab, and alpha not premultiplied.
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
    if (tags.photometric == PHOTOMETRIC_MINISWHITE)
    {
        cv::Mat gray;
        cv::extractChannel(page.pixels, gray, 0);
        cv::insertChannel(white - gray, page.pixels, 0);
    }
    if (page.model == Model::Lab && depth != CV_8U && depth != CV_16U)
        SAMPLE_FAIL("holds Lab of %d bits; only 8 and 16 are known", tags.bits);
    if (tags.photometric == PHOTOMETRIC_CIELAB && page.model == Model::Lab)
        page.pixels = withChromaSignFlipped(page.pixels);
    if (premultiplied && page.model != Model::Lab)
        multiplyByAlpha(page.pixels, true);
}

Page plainPage(const Dataset& dataset, const TiffDirectory& tags, Model model, bool asValues)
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
    const size_t inPixels = order.size();
    for (int band = colors + 1; band <= tags.samples; ++band)
        if (band != alpha)
            order.push_back(band);

    // Read as many bands at once as a Mat can hold, since each read may decode all the bands.
    const cv::Size size(static_cast<int>(tags.width), static_cast<int>(tags.height));
    std::vector<cv::Mat> planes;
    for (auto next = order.begin(); next != order.end();)
    {
        const std::vector<int> some(next, next + std::min<ptrdiff_t>(CV_CN_MAX, order.end() - next));
        page.pixels = cv::Mat(size, CV_MAKETYPE(depth, static_cast<int>(some.size())));
        readBands(dataset, some, page.pixels);
        for (int i = 0; i < page.pixels.channels() && order.size() > inPixels; ++i)
            cv::extractChannel(page.pixels, planes.emplace_back(), i);
        next += page.pixels.channels();
    }
    if (!planes.empty())
    {
        cv::merge(planes.data(), inPixels, page.pixels);
        page.bands.assign(planes.begin() + inPixels, planes.end());
    }
    normalise(page, tags, asValues,
              alpha && tags.extraSamples[alpha - 1 - tags.samples + tags.extraSamples.size()] ==
                           EXTRASAMPLE_ASSOCALPHA);
    return page;
}

Page loadPage(const TiffDirectory& tags, const Source& source)
{
    if (!TIFFIsCODECConfigured(tags.layout.compression))
        SAMPLE_FAIL("has TIFF compression %d, which this system's libtiff lacks", tags.layout.compression);
    const std::optional<Model> model = plainModelOf(tags);
    const Dataset dataset =
        openTiffDirectory(source.path, tags.offset, tags.photometric != PHOTOMETRIC_YCBCR);
    // GDAL looks at mask bands and sidecar files only if it opens the file by its plain name.
    Georeference geo(tags.index == 0 ? openDataset(source.path, "GTiff") : dataset);
    const bool asValues = source.asValues || ((geo.isLocated || geo.nodata) && tags.bits > 1);
    Page page =
        model ? plainPage(dataset, tags, *model, asValues) : loadTiffPageWithVips(source.path, tags.index);
    if (!model)
        page.tiff = tags.layout;
    if (tags.photometric == PHOTOMETRIC_PALETTE && geo.nodata)
    {
        // The nodata value is a palette index, which is lost when the palette is expanded. A mask replaces
        // it.
        cv::Mat indices(page.pixels.size(), CV_16U);
        readBands(dataset, {1}, indices);
        geo.masked = equalToNodata(indices, *geo.nodata);
        geo.nodata.reset();
    }
    page.geo = geo;
    page.profile = tags.profile;
    page.dpi = tags.dpi;
    page.orientation = tags.orientation;
    return page;
}

} // namespace

Picture loadTiff(const Source& source)
{
    TiffOutline outline = readTiffOutline(source.path);
    outline.pages.resize(source.pagesWanted(static_cast<int>(outline.pages.size())));
    for (const TiffDirectory& tags : outline.pages)
        checkImageSize(tags.width, tags.height, tags.samples * static_cast<int64_t>(outline.pages.size()));
    if (outline.hasOverviews && !source.firstOnly)
        note(source.name, "its overviews are left out");
    if (outline.isBig && outline.pages[0].hasExif)
        note(source.name, "the EXIF of a BigTIFF is left out");
    Picture picture;
    picture.isBigTiff = outline.isBig;
    picture.metadata.xmp = outline.pages[0].xmp;
    for (const TiffDirectory& tags : outline.pages)
        picture.pages.push_back(loadPage(tags, source));
    return picture;
}

} // namespace sample
