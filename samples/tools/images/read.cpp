#include "common/pixels.hpp"
#include "images/color.hpp"
#include "images/images.hpp"
#include "images/metadata.hpp"

#include <utility>

namespace sample {
namespace {

void turnUpright(Page& page)
{
    const int orientation = std::exchange(page.orientation, 1);
    page.pixels = upright(page.pixels, orientation);
    page.geo.masked = upright(page.geo.masked, orientation);
    for (cv::Mat& band : page.bands)
        band = upright(band, orientation);
    if (orientation > 4)
        std::swap(page.dpi[0], page.dpi[1]);
}

/// Drops an invalid profile or resolution, and decides the page's Transfer.
void interpretPage(Page& page, const Source& source)
{
    if (!page.profile.empty() && !profileMatches(page.profile, page.model))
    {
        note(source.name, "its colour profile is invalid or of another colour model, and is left out");
        page.profile.clear();
    }
    // Floats count as colours only if they have a profile. 32-bit integers that were scaled to [0, 1] stay
    // colours.
    if (page.transfer == Transfer::Encoded && page.pixels.depth() >= CV_32F && page.tiff.uint32Scale <= 1 &&
        page.model <= Model::Bgr)
        page.transfer = page.profile.empty()
                            ? Transfer::Values
                            : (isLinear(page.profile) ? Transfer::Linear : Transfer::Encoded);
    if (source.asValues && page.model <= Model::Bgr)
        page.transfer = Transfer::Values;
    if (!cv::checkRange(page.dpi, true, nullptr, 1e-3, 1e7))
        page.dpi = {};
}

Picture read(const std::string& name, Reading reading, bool firstOnly)
{
    return naming(name, [&] {
        if (isAmong(extensionOf(name), kRawExtensions))
            refuseCameraRaw();
        const Format* format = formatOfFile(name);
        if (!format)
            SAMPLE_FAIL(readBytes(name, 1).empty() ? "is empty" : "is not an image in a known format");
        const Source source{name, localFile(name), *format, reading == Reading::Values, firstOnly};
        const QuietLibraries quiet;
        Picture picture = format->load(source);
        completeMetadata(picture, source);
        for (Page& page : picture.pages)
            // GIS programs ignore the orientation of a georeferenced raster.
            if (page.orientation < 1 || page.orientation > 8 || page.geo.isLocated)
                page.orientation = 1;
        updateMetadata(picture.metadata, picture.pages[0].orientation, name);
        for (Page& page : picture.pages)
        {
            turnUpright(page);
            interpretPage(page, source);
        }
        return picture;
    });
}

void convertToSrgb(Page& page, const std::string& name)
{
    naming(name, [&] { convertColorAtDepth(page, Transfer::Encoded); });
}

} // namespace

Picture readPicture(const std::string& name, Reading reading)
{
    return read(name, reading, false);
}

Page firstPageAsPhoto(const Picture& picture, const std::string& name)
{
    noteOnlyFirstPageUsed(name, picture.pages.size());
    Page page = picture.pages[0];
    if (page.model > Model::Bgr)
        convertToSrgb(page, name);
    if (!page.bands.empty())
        note(name, cv::format("%zu of its bands are not used", page.bands.size()));
    page.bands.clear();
    page.tiff.alphaAt = 0;
    return page;
}

Picture readPhoto(const std::string& name, Reading reading)
{
    Picture picture = read(name, reading, true);
    picture.pages[0] = firstPageAsPhoto(picture, name);
    dropThumbnail(picture.metadata);
    return picture;
}

cv::Mat readImage(const std::string& name)
{
    return readPhoto(name).pages[0].pixels;
}

cv::Mat readAsSrgb(const std::string& name)
{
    Page page = readPhoto(name).pages[0];
    if (page.transfer == Transfer::Linear || !page.profile.empty())
        convertToSrgb(page, name);
    return page.pixels;
}

std::string extensionLike(const std::string& name)
{
    const Format* format = formatOfFile(name);
    return format && format->save ? format->extension() : ".tif";
}

} // namespace sample
