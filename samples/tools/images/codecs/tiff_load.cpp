// Reads TIFF. libtiff lists the pages and their tags, and GDAL gives the samples as they are stored, at any
// depth. libvips decodes palettes and LogLuv, and libtiff the YCbCr that is not in a JPEG.

#include "common/pixels.hpp"
#include "images/codecs/codecs.hpp"
#include "images/codecs/tiff_file.hpp"
#include "images/color.hpp"

#include <opencv2/imgproc.hpp>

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

/// GDAL would flip each strip by the orientation, which readPicture() then applies a second time.
Page ycbcrPage(const TiffDirectory& tags, const std::string& path)
{
    const TiffFile file(path, "rm");
    cv::Mat4b rgba(static_cast<int>(tags.height), static_cast<int>(tags.width));
    if (!file.get() || !TIFFSetSubDirectory(file.get(), tags.offset) ||
        !TIFFReadRGBAImageOriented(file.get(), tags.width, tags.height, rgba.ptr<uint32_t>(),
                                   tags.orientation, 1))
        SAMPLE_FAIL("cannot be decoded: %s", file.error.c_str());
    Page page;
    cv::cvtColor(rgba, page.pixels, cv::COLOR_RGBA2BGR);
    page.tiff = tags.layout;
    return page;
}

Page loadPage(const TiffDirectory& tags, TiffPages& pages, const Source& source)
{
    if (!TIFFIsCODECConfigured(tags.layout.compression))
        SAMPLE_FAIL("has TIFF compression %d, which this system's libtiff lacks", tags.layout.compression);
    const std::optional<Model> model = plainModelOf(tags);
    const Dataset dataset = pages.open(tags);
    // GDAL looks at mask bands and side files only if it opens the file by its plain name.
    Georeference geo(tags.index == 0 ? openDataset(source.path, "GTiff") : dataset);
    const bool asValues = source.asValues || ((geo.isLocated || geo.nodata) && tags.bits > 1);
    const bool flipped = tags.photometric == PHOTOMETRIC_YCBCR &&
                         tags.layout.compression != COMPRESSION_JPEG && tags.orientation != 1;
    Page page = !model    ? loadTiffPageWithVips(pages.isolate(tags))
                : flipped ? ycbcrPage(tags, source.path)
                          : plainPage(dataset, tags, *model, asValues);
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
    if (tags.photometric == PHOTOMETRIC_MINISWHITE && geo.nodata && !asValues) // Of one bit, now 0 or 255.
        geo.nodata = *geo.nodata == 0 ? 255 : 0;
    page.geo = geo;
    page.profile = tags.profile;
    page.dpi = tags.dpi;
    page.orientation = tags.orientation;
    return page;
}

/// A stack may have only its first directory, as MetaMorph's do, and ImageJ's beyond 4 GB. The other planes
/// then follow the first in the file. Each is read by moving it into the place of the first.
void loadUnlistedPlanes(const TiffDirectory& tags, TiffPages& file, const Source& source, Picture& picture)
{
    const int count = tags.planes;
    const uint64_t size = uint64_t{tags.width} * tags.height * tags.samples * tags.bits / 8;
    if (tags.layout.compression != COMPRESSION_NONE || tags.endByte - tags.firstByte != size ||
        (file.bytes().size() - tags.firstByte) / std::max<uint64_t>(size, 1) < static_cast<uint64_t>(count))
        return note(
            source.name,
            cv::format(
                "it declares %d planes, but only the first is read: the others are compressed or missing",
                count));
    const int wanted = source.pagesWanted(count);
    checkImageSize(tags.width, tags.height, int64_t{tags.samples} * wanted);
    TiffDirectory further = tags;
    further.layout.texts.clear();
    for (further.index = 1; further.index < wanted; ++further.index)
    {
        std::copy_n(file.data() + tags.firstByte + further.index * size, size, file.data() + tags.firstByte);
        picture.pages.push_back(loadPage(further, file, source));
    }
}

} // namespace

Picture loadTiff(const Source& source)
{
    TiffOutline outline = readTiffOutline(source.path);
    const int listed = static_cast<int>(outline.pages.size());
    outline.pages.resize(source.pagesWanted(listed));
    for (const TiffDirectory& tags : outline.pages)
        checkImageSize(tags.width, tags.height, tags.samples * static_cast<int64_t>(outline.pages.size()));
    const TiffDirectory& first = outline.pages[0];
    Picture picture;
    picture.isBigTiff = outline.isBig;
    picture.metadata.xmp = first.xmp;
    if (outline.hasOverviews)
        picture.extras.push_back({"the input's overviews"});
    if (outline.isBig && first.hasExif)
        picture.extras.push_back({"the EXIF of a BigTIFF"});
    if (!first.privateTags.empty())
        picture.extras.push_back({"the TIFF's private tags " + joined(first.privateTags)});
    if (first.layout.unitlessResolution[0] > 0 && first.layout.unitlessResolution != cv::Vec2f(1, 1))
        picture.extras.push_back({"pixel size in a unit such as microns", "TIFF"});
    TiffPages file(source.path);
    for (const TiffDirectory& tags : outline.pages)
        picture.pages.push_back(loadPage(tags, file, source));
    if (listed == 1 && first.planes > 1)
        loadUnlistedPlanes(first, file, source, picture);
    // Only where nothing else can follow the pixels is a second header a second picture.
    const bool isBare = listed == 1 && first.planes <= 1 && first.offset >= first.endByte && !first.hasExif &&
                        first.privateTags.empty() && !outline.hasOverviews && picture.pages[0].geo.empty();
    picture.end = isBare ? first.offset : SIZE_MAX;
    return picture;
}

} // namespace sample
