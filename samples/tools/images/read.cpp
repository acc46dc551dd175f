#include "common/npy.hpp"
#include "common/pixels.hpp"
#include "common/progress.hpp"
#include "geo/mapped_file.hpp"
#include "images/codecs/codecs.hpp"
#include "images/color.hpp"
#include "images/images.hpp"
#include "images/metadata.hpp"
#include "images/side_files.hpp"

#include <utility>

namespace sample {
namespace {

void turnUpright(Page& page)
{
    const int orientation = std::exchange(page.orientation, 1);
    if (orientation != 1)
        page.turnedFrom = orientation;
    page.pixels = upright(page.pixels, orientation);
    page.geo.masked = upright(page.geo.masked, orientation);
    for (cv::Mat& band : page.bands)
        band = upright(band, orientation);
    if (orientation > 4)
    {
        std::swap(page.dpi[0], page.dpi[1]);
        std::swap(page.tiff.unitlessResolution[0], page.tiff.unitlessResolution[1]);
    }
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

/// Throws if the file's first bytes come again from `end` on (see Picture::end), as in the output of ffmpeg
/// -f image2pipe.
void refuseStreamOfPictures(const Source& source, size_t end)
{
    if (end == SIZE_MAX || source.format.is("Photoshop")) // A PSD may embed other PSDs, as smart objects.
        return;
    // The bytes that all frames of a stream share, and that are unlikely to be pixels. The others hold
    // lengths or offsets.
    const auto [from, size] = source.format.is("TIFF")                     ? std::pair(0, 4)
                              : source.format.is("WebP")                   ? std::pair(8, 8)
                              : isAmong(source.format.name, "TGA PCX ICO") ? std::pair(0, 18)
                                                                           : std::pair(0, 11);
    const MappedFile file(source.path);
    const std::string_view bytes = file.bytes();
    if (bytes.find(bytes.substr(from, size), end + from) != bytes.npos)
        SAMPLE_FAIL("holds several pictures one after another; give them as files, or as a video such as "
                    "that of ffmpeg -f yuv4mpegpipe or -f nut");
}

/// Whether a lazy page is worth working through in windows. One that must be turned cannot be.
bool staysLazy(const Page& page)
{
    return page.lazy && page.orientation == 1 && needsWindows(page.size(), page.lazy->windows.pixelBytes);
}

Picture read(const std::string& name, Reading reading, bool firstOnly, bool mayBeLazy)
{
    return naming(name, [&] {
        const Format* format = isGdalRaster(name) ? &kGdalRaster : formatOfFile(name);
        if ((!format || format->is("TIFF")) && isAmong(extensionOf(name), kRawExtensions))
            refuseCameraRaw();
        if (!format)
            SAMPLE_FAIL(readBytes(name, 1).empty() ? "is empty" : "is not an image in a known format");
        const Source source{name, localFile(name), *format, reading == Reading::Values, firstOnly};
        const Activity activity(name, "reading");
        const QuietLibraries quiet;
        // ImageMagick would call such a stream damaged, or fill the disk with it.
        const bool isMagick = format->vipsName == std::string("magick");
        if (isMagick)
            refuseStreamOfPictures(source, 1);
        Picture picture = format->load(source);
        if (!isMagick)
            refuseStreamOfPictures(source, picture.end);
        if (!format->is("TIFF") && !format->is("JPEG 2000") && format != &kGdalRaster &&
            hasSideFiles(source.path))
            readGeoreference(picture, source);
        completeMetadata(picture, source);
        for (Page& page : picture.pages)
            // GIS programs ignore the orientation of a georeferenced raster.
            if (page.orientation < 1 || page.orientation > 8 || page.geo.isLocated)
                page.orientation = 1;
        updateMetadata(picture);
        for (Page& page : picture.pages)
        {
            if (!mayBeLazy || !staysLazy(page))
                page = page.whole();
            turnUpright(page);
            interpretPage(page, source);
        }
        return picture;
    });
}

bool isNpy(const std::string& name)
{
    return naming(name, [&] { return readBytes(name, kNpyMagic.size()) == kNpyMagic; });
}

Page pageOfNpy(const std::string& name)
{
    return naming(name, [&] {
        std::ifstream file = openInput(localFile(name));
        Page page(readNpyMap(file));
        page.transfer = Transfer::Values;
        return page;
    });
}

void convertToSrgb(Page& page, const std::string& name)
{
    naming(name, [&] { convertColorAtDepth(page, Transfer::Encoded); });
}

} // namespace

Picture readPicture(const std::string& name, Reading reading)
{
    return read(name, reading, false, false);
}

Picture openPicture(const std::string& name, Reading reading)
{
    return read(name, reading, false, true);
}

Page openFirstPage(const std::string& name)
{
    return read(name, Reading::Colors, true, true).pages[0];
}

Page firstPageAsPhoto(const Picture& picture, const std::string& name)
{
    noteOnlyFirstPageUsed(name, picture.pages.size());
    Page page = picture.pages[picture.mainPage].whole();
    naming(name, [&] { fitToDisplayWindow(page, name); });
    if (page.transfer != Transfer::Values)
        makeZeroBlack(page);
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
    Picture picture = read(name, reading, true, false);
    picture.pages[0] = firstPageAsPhoto(picture, name);
    dropThumbnail(picture.metadata);
    return picture;
}

void cropPhoto(Picture& picture, cv::Rect area)
{
    Page& page = picture.pages[0];
    page.pixels = page.pixels(area).clone();
    if (!page.geo.masked.empty())
        page.geo.masked = page.geo.masked(area).clone();
    if (page.tiff.offset)
        *page.tiff.offset += area.tl();
    cropExrPart(page, area);
    updateGeometry(picture);
}

Page readMap(const std::string& name, const Page& photo, Reading reading)
{
    Page map = isNpy(name) ? pageOfNpy(name) : readPhoto(name, reading).pages[0];
    if (photo.turnedFrom == 1 || map.turnedFrom != 1)
        return map;
    constexpr double kSameShape = 0.02;
    const auto hasShape = [&](double aspect) {
        return std::abs(std::log(map.pixels.size().aspectRatio() / aspect)) < kSameShape;
    };
    const double aspect = photo.pixels.size().aspectRatio();
    const bool fitsUpright = hasShape(aspect),
               fitsStored = hasShape(photo.turnedFrom > 4 ? 1 / aspect : aspect);
    if (fitsStored && !fitsUpright)
    {
        note(name, "it has the shape of the photo as that is stored, so it is turned upright with it");
        map.orientation = photo.turnedFrom;
        turnUpright(map);
    }
    else if (fitsStored || !fitsUpright)
        note(name,
             cv::format(
                 "the photo is turned by its orientation tag, %d, but this has none and is taken as upright",
                 photo.turnedFrom));
    return map;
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
    const Format* format = isGdalRaster(name) ? nullptr : formatOfFile(name);
    return format && format->save ? format->extension() : ".tif";
}

} // namespace sample
