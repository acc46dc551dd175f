// Reads TIFF. libtiff lists the pages and their tags, and GDAL gives the samples as they are stored, at any
// depth. libvips decodes palettes and LogLuv, and libtiff the YCbCr that is not in a JPEG.

#include "images/codecs/codecs.hpp"
#include "images/codecs/gdal.hpp"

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
    // Only the first page can stay lazy. It is read from the file, since what is read of a mapping stays in
    // memory.
    const bool isFirst = tags.index == 0;
    const Dataset dataset = isFirst ? openAsStored(source.path, tags) : pages.open(tags);
    // GDAL looks at mask bands and side files only if it opens the file by its plain name.
    const Dataset described = isFirst ? openDataset(source.path, "GTiff") : dataset;
    Georeference geo(described);
    const bool asValues = source.asValues || ((geo.isLocated || geo.nodata) && tags.bits > 1);
    const bool flipped = tags.photometric == PHOTOMETRIC_YCBCR &&
                         tags.layout.compression != COMPRESSION_JPEG && tags.orientation != 1;
    const cv::Rect all({}, sizeOf(dataset));
    if (!model || flipped)
    {
        checkImageSize(tags.width, tags.height, tags.samples);
        geo.holdMask(all);
    }
    Page page = !model ? loadTiffPageWithVips(pages.isolate(tags))
                : flipped
                    ? ycbcrPage(tags, source.path)
                    : pageOfBands(decodedOnce(dataset, source.name), tags, *model, asValues, source.name);
    if (!model)
        page.tiff = tags.layout;
    if (tags.photometric == PHOTOMETRIC_PALETTE && geo.nodata)
    {
        // The nodata value is a palette index, which is lost when the palette is expanded. A mask replaces
        // it.
        geo.masked = equalToNodata(readBands(dataset, all, {1}, CV_16U).reshape(1, all.height), *geo.nodata);
        geo.nodata.reset();
    }
    if (tags.photometric == PHOTOMETRIC_MINISWHITE && geo.nodata && !asValues) // Of one bit, now 0 or 255.
        geo.nodata = *geo.nodata == 0 ? 255 : 0;
    page.geo = geo;
    page.profile = tags.profile;
    page.dpi = tags.dpi;
    page.orientation = tags.orientation;
    return isFirst && tags.planes <= 1 ? page : page.whole();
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
    if (const auto count = static_cast<int64_t>(outline.pages.size()); count > 1)
        for (const TiffDirectory& tags : outline.pages)
            checkImageSize(tags.width, tags.height, tags.samples * count);
    const TiffDirectory& first = outline.pages[0];
    Picture picture;
    picture.isBigTiff = outline.isBig;
    picture.metadata.xmp = first.xmp;
    if (outline.hasOverviews)
        picture.extras.push_back(first.layout.cogOverviews ? Extra{"overviews", "TIFF"}
                                                           : Extra{"the input's overviews"});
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
