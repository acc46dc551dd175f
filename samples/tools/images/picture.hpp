#pragma once

#include "geo/georeference.hpp"
#include "geo/windows.hpp"

#include <array>
#include <functional>
#include <map>

namespace sample {

/// The colour model of a page. Code compares these: whatever follows Bgr is neither grey nor BGR.
enum class Model
{
    Gray,
    Bgr,
    Cmyk, ///< 0 is no ink.
    Lab   ///< Unsigned, with neutral a and b at half of the range.
};

inline int colorChannels(Model model)
{
    return model == Model::Gray ? 1 : (model == Model::Cmyk ? 4 : 3);
}

/// What the numbers of a page stand for.
enum class Transfer
{
    Encoded, ///< Colours, encoded as the page's profile says, or else as sRGB.
    Linear,  ///< Linear light. A profile gives only the primaries.
    Values   ///< Anything else, such as depth. They are never converted as colours.
};

/// How a page was stored in a TIFF, so that it can be written the same way.
struct TiffLayout
{
    int compression = 0; ///< libtiff's code; 0 if the page is not from a TIFF.
    int predictor = 0;   ///< The same for its predictor.
    int lercPacking = 0; ///< The same for a compression that follows LERC.
    cv::Size tile;       ///< Empty for strips.
    /// For a cloud-optimised GeoTIFF, the number of its overviews.
    std::optional<int> cogOverviews;
    bool planar = false;  ///< Each band has strips of its own.
    bool asBands = false; ///< The file has three grey bands, which we treat as colour.
    size_t alphaAt = 0;   ///< How many of Page::bands precede alpha in the file.
    /// Unless 0, the file has unsigned 32-bit integers, which OpenCV 4 lacks. The pixels are then doubles:
    /// the stored value divided by this.
    double uint32Scale = 0;
    /// Unless 0, the numbers of a min-is-white page are kept as stored, and this one is black.
    double black = 0;
    bool inCentimetres = false;      ///< The unit in which Page::dpi is stored.
    cv::Vec2f unitlessResolution;    ///< Pixels to a unit that TIFF does not know, as in ImageJ; otherwise 0.
    std::optional<cv::Point> offset; ///< XPosition and YPosition, in pixels. EXIF carries them to the output.
    cv::Vec2f whitePoint;            ///< The CIE xy of Lab's white, or 0 if not given.
    std::map<uint32_t, std::string> texts; ///< Text tags, such as the artist, by tag number.
};

struct ExrPart;
struct Page;

/// The pixels of a page that is too large to hold. They are read, or computed, for one area at a time.
struct LazyPixels
{
    cv::Size size;
    WindowRule windows; ///< The areas that suit `fill`.
    /// Sets Page::pixels and Page::bands of `part` to new images of the area.
    std::function<void(cv::Rect area, Page& part)> fill;
};

/// One image of a file.
struct Page
{
    Page() = default;

    /// Grey or BGR values, and alpha if they have it.
    explicit Page(cv::Mat image)
        : pixels(std::move(image)), model(pixels.channels() < 3 ? Model::Gray : Model::Bgr),
          transfer(Transfer::Values)
    {
    }

    bool hasAlpha() const { return pixels.channels() > colorChannels(model); }

    cv::Size size() const { return lazy ? lazy->size : pixels.size(); }

    /// An area as a page that holds its pixels. Unless this page is lazy, they are views of its own.
    Page part(cv::Rect area) const;

    /// part() for the whole page. Throws if a lazy one is beyond the limits of checkImageSize().
    Page whole() const;

    /// The resolution as a TIFF stores it: pixels to its unit, or 0.
    cv::Vec2d density() const
    {
        return dpi[0] > 0 ? dpi / (tiff.inCentimetres ? 2.54 : 1) : cv::Vec2d(tiff.unitlessResolution);
    }

    cv::Mat pixels;             ///< The colour channels, and then any alpha, not premultiplied.
    std::vector<cv::Mat> bands; ///< Any further channels, such as infrared.
    /// Null if the page holds its pixels. Otherwise `pixels` and `bands` are one pixel, which shows their
    /// type.
    std::shared_ptr<const LazyPixels> lazy;
    Model model = Model::Bgr;
    Transfer transfer = Transfer::Encoded;
    std::string profile; ///< The bytes of an ICC profile, or empty.
    cv::Vec2d dpi;       ///< 0 if it is unknown.
    int orientation = 1; ///< The EXIF orientation. It is 1 after readPicture().
    int turnedFrom = 1;  ///< The orientation that the decoder or readPicture() has undone.
    int delay = -1;      ///< How long an animation shows this frame, in ms; otherwise -1.
    bool isHalf = false; ///< Floats that were stored in 16 bits.
    Georeference geo;
    TiffLayout tiff;
    std::shared_ptr<const ExrPart> exr;
};

/// Raw bytes, so that whatever is not edited stays exactly as it was.
struct Metadata
{
    std::string exif; ///< Starts at EXIF's TIFF header, without JPEG's prefix.
    std::string xmp, iptc, comment;
};

struct JpegLayout
{
    std::vector<cv::Size> sampling;               ///< The sampling factors of each component.
    std::vector<std::array<uint16_t, 64>> tables; ///< The quantisation tables of luma and of chroma.
    bool progressive = false;
};

/// Complete chunks of a PNG input, to be copied into a PNG output.
struct PngChunks
{
    /// gAMA, cHRM, sRGB, cICP, mDCV and cLLI. They stay valid while the page's profile equals `profile`.
    std::string color;
    std::string profile;
    bool profileIsImplied = false; ///< `profile` was made from `color`; the file had no iCCP.
    /// Text, offset and calibration chunks.
    std::string others;
};

/// How a HEIF or AVIF input was coded.
struct HeifCoding
{
    int bits = 0;
    std::string format; ///< Format::name.
    double bytesPerPixel = 0;
    cv::Mat sample; ///< Tiles from all over the picture, on which to find the quality that gives that size.
};

/// Something that a reader has found, and that only one format's writer carries over, or none. A reader must
/// declare all that it does not put into the Picture, so that the writing can give a note for it.
struct Extra
{
    std::string what;
    std::string keptBy{}; ///< A Format::name, or empty.
};

/// All that an image file holds.
struct Picture
{
    Picture() = default;
    explicit Picture(Page page) : pages{std::move(page)} {}

    std::vector<Page> pages;
    size_t mainPage = 0; ///< The one to keep if only one can be.
    Metadata metadata;
    std::vector<Extra> extras;
    /// From which byte on a further picture is looked for, as in a stream of them. SIZE_MAX for nowhere.
    size_t end = 1;
    int loops = 0;       ///< How often an animation plays; 0 is for ever.
    double exposure = 1; ///< The EXPOSURE of a Radiance input.
    bool tgaIsBottomUp = false;
    bool isBigTiff = false;
    HeifCoding heif;
    JpegLayout jpeg;
    PngChunks png;
};

} // namespace sample
