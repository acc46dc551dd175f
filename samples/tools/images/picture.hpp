#pragma once

#include "geo/georeference.hpp"

#include <array>
#include <map>

namespace sample {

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
    Encoded, ///< Colours, as its profile says, or else sRGB.
    Linear,  ///< Light. A profile gives only the primaries.
    Values   ///< Anything else, such as depth. They are never converted as colours.
};

/// How a page was stored in a TIFF, so that it can be again.
struct TiffLayout
{
    int compression = 0;   ///< 0 if it was not in one.
    bool planar = false;   ///< Each band has strips of its own.
    bool asBands = false;  ///< Three bands that count as colour, though the file calls them grey.
    size_t alphaAt = 0;    ///< How many of the other bands precede alpha.
    double uint32Unit = 0; ///< Unless 0, the pixels are doubles in place of 32-bit integers divided by this.
    cv::Vec2f whitePoint;  ///< The x and y of Lab's white, if they are given.
    std::map<uint32_t, std::string> texts; ///< By tag.
};

struct ExrPart;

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

    cv::Mat pixels; ///< The channels of the model, and then alpha, which is not multiplied into them.
    std::vector<cv::Mat> bands; ///< Any further channels, such as infrared.
    Model model = Model::Bgr;
    Transfer transfer = Transfer::Encoded;
    std::string profile; ///< ICC.
    cv::Vec2d dpi;       ///< 0 if it is unknown.
    int orientation = 1; ///< EXIF's code. It is 1 once the page has been read.
    int delay = -1;      ///< In milliseconds, for a frame of an animation.
    bool isHalf = false; ///< Floats that were stored in 16 bits.
    Georeference geo;
    TiffLayout tiff;
    std::shared_ptr<const ExrPart> exr;
    bool exrHoldsMore = false; ///< Than the pixels and their primaries.
};

/// As bytes, so that what is not edited stays exactly as it was.
struct Metadata
{
    std::string exif; ///< From its TIFF header on.
    std::string xmp, iptc, comment;
};

struct JpegLayout
{
    std::vector<cv::Size> sampling;               ///< For each component.
    std::vector<std::array<uint16_t, 64>> tables; ///< The quantisation of luma, and of chroma.
    bool progressive = false;
};

/// Whole chunks, to be copied.
struct PngChunks
{
    std::string color; ///< gAMA and its kin, which hold while the page has `profile`.
    std::string profile;
    bool profileIsImplied = false; ///< By those chunks alone.
    std::string others;
    bool hasTexts = false; ///< Whether people wrote any of those.
};

/// All that an image file holds.
struct Picture
{
    Picture() = default;
    explicit Picture(Page page) : pages{std::move(page)} {}

    std::vector<Page> pages;
    Metadata metadata;
    int loops = 0;       ///< Of an animation; 0 is for ever.
    int heifBits = 0;    ///< Of a HEIF or AVIF.
    double exposure = 1; ///< Of a Radiance file.
    bool tgaIsBottomUp = false;
    bool isBigTiff = false;
    JpegLayout jpeg;
    PngChunks png;
};

} // namespace sample
