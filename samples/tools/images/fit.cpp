#include "images/fit.hpp"

#include "common/pixels.hpp"
#include "image/alpha.hpp"
#include "images/codecs/codecs.hpp"
#include "images/color.hpp"

#include <opencv2/imgproc.hpp>

#include <set>

namespace sample {
namespace {

/// For a page in linear light. TIFF says so with a profile, integer formats get sRGB, and float formats get
/// sRGB's primaries, except that an EXR written from an EXR keeps its own.
void fitLinearLight(Page& page, const Target& target)
{
    const Format& format = target.format;
    if (format.holds(kAnyRaster) && page.profile.empty())
        page.profile = makeProfile(page.model, kSrgbPrimaries, 1);
    else if (!format.holds(kAnyRaster | kFloatsOnly))
        convertColor(page, Transfer::Encoded);
    else if (!format.holds(kAnyRaster) && !page.profile.empty() && !(page.exr && format.is("OpenEXR")))
        convertColor(page, Transfer::Linear);
    if (format.holds(kFloatsOnly) && !format.holds(kLinear))
        noteUnsupported(target, "colour space", "a viewer may show the linear values too dark");
}

void fitColor(Page& page, const Target& target)
{
    const Format& format = target.format;
    if (page.transfer == Transfer::Linear)
        return fitLinearLight(page, target);
    const bool modelFits = page.model == Model::Lab ? format.holds(kAnyRaster)
                                                    : page.model != Model::Cmyk || format.holds(kCmyk);
    const bool profileFits = page.profile.empty() ||
                             (format.holds(kProfile) && (page.model != Model::Gray || format.holds(kGray)));
    if (page.transfer == Transfer::Values)
    {
        if (!profileFits)
        {
            noteUnsupported(target, "such colour profile");
            page.profile.clear();
        }
        return;
    }
    if (!modelFits || !profileFits)
        noteUnsupported(target,
                        modelFits ? "such colour profile" : (page.model == Model::Lab ? "Lab" : "CMYK"),
                        "the colours are converted to sRGB");
    if (!modelFits || !profileFits || format.holds(kLinear))
        convertColor(page, format.holds(kLinear) ? Transfer::Linear : Transfer::Encoded);
}

/// Removes alpha by compositing over white.
void flatten(Page& page, const Target& target)
{
    std::vector<cv::Mat> planes;
    cv::split(page.pixels, planes);
    const cv::Mat alpha = rescaled(planes.back(), CV_32F);
    planes.pop_back();
    if (cv::countNonZero(alpha < 1) > 0 && !cv::epgif::isPadding(alpha))
    {
        noteUnsupported(target, "alpha", "what is transparent becomes white");
        const double paper = page.model == Model::Cmyk ? 0 : 1;
        for (cv::Mat& plane : planes)
            plane = rescaled(rescaled(plane, CV_32F).mul(alpha) + paper * (1 - alpha), plane.depth());
    }
    page.pixels.release();
    cv::merge(planes, page.pixels);
}

void fitDepth(Page& page, int originalDepth, const Target& target)
{
    const int depth = depthIn(target.format, originalDepth);
    if (depth != originalDepth && depth != CV_32F)
    {
        if (originalDepth != CV_16U &&
            !cv::checkRange(rescaled(page.pixels, CV_32F), true, nullptr, -0.05, 1.05))
            note(target.output.name, cv::format("values outside [0, %g] are clipped; TIFF would keep them",
                                                whiteLevel(originalDepth)));
        else if (page.transfer != Transfer::Values || originalDepth != CV_32F)
            note(target.output.name,
                 cv::format("the depth is reduced to %d bits; TIFF would keep it", depth == CV_8U ? 8 : 16));
    }
    else if (depth != originalDepth && originalDepth > CV_16S)
        note(target.output.name, "the values are rounded to 32-bit floats; TIFF would keep them");
    page.pixels = rescaled(page.pixels, depth);
    for (cv::Mat& band : page.bands)
        band = rescaled(band, depth);
}

/// Whether a GIF can hold the pixels exactly. One of its 256 palette entries is kept for transparency.
bool fitsPalette(const cv::Mat& pixels)
{
    constexpr size_t kEntries = 255;
    std::set<std::string_view> colors;
    for (int y = 0; y < pixels.rows && colors.size() <= kEntries; ++y)
        for (int x = 0; x < pixels.cols; ++x)
            colors.emplace(pixels.ptr<char>(y, x), pixels.elemSize());
    const cv::Mat alpha = alphaOf(pixels);
    return colors.size() <= kEntries && (alpha.empty() || cv::countNonZero((alpha > 0) & (alpha < 255)) == 0);
}

void fitChannels(Page& page, const Target& target)
{
    if (page.model == Model::Gray && !target.format.holds(kGray))
    {
        page.pixels = grayToBgr(page.pixels);
        page.model = Model::Bgr;
    }
    else if (page.model == Model::Bgr && target.format.holds(kGrayOnly))
    {
        noteUnsupported(target, "colour");
        cv::cvtColor(page.pixels, page.pixels, cv::COLOR_BGR2GRAY);
        page.model = Model::Gray;
    }
    if (target.format.is("PBM") && cv::countNonZero((page.pixels > 0) & (page.pixels < 255)) > 0)
    {
        noteUnsupported(target, "greys");
        page.pixels = page.pixels > 127;
    }
    if (target.format.is("GIF") && !fitsPalette(page.pixels))
        noteUnsupported(target, "more than 255 colours on a page, and no partial alpha");
}

void fitPage(Page& page, const Target& target)
{
    const Format& format = target.format;
    if (!format.holds(kAnyRaster))
        page = page.whole();
    if (!page.bands.empty() && !format.holds(kAnyRaster) &&
        (!format.holds(kBands) || page.hasAlpha() || page.model > Model::Bgr))
    {
        noteUnsupported(target, "further bands",
                        cv::format("%zu are left out; TIFF would keep them", page.bands.size()));
        page.bands.clear();
    }
    if (!format.is("OpenEXR"))
        fitToDisplayWindow(page, target.output.name);
    if (!format.holds(kAnyRaster))
        makeZeroBlack(page);
    const int depth = page.pixels.depth();
    fitColor(page, target);
    if (page.hasAlpha() && !target.format.holds(kAlpha))
        flatten(page, target);
    fitDepth(page, depth, target);
    fitChannels(page, target);
}

void fitPages(Picture& picture, const Target& target)
{
    std::vector<Page>& pages = picture.pages;
    const Format& format = target.format;
    const bool alike = std::all_of(pages.begin(), pages.end(), [&](const Page& page) {
        return page.pixels.size() == pages[0].pixels.size() && page.pixels.type() == pages[0].pixels.type() &&
               page.profile == pages[0].profile;
    });
    if (pages.size() > 1 && !format.holds(kAnyRaster) && !(format.holds(kPages) && alike) &&
        !(format.is("OpenEXR") && pages[0].exr))
    {
        noteUnsupported(target, format.holds(kPages) ? "pages that differ in size or kind" : "pages",
                        cv::format("only the %s of %zu is kept; TIFF would keep them all",
                                   picture.mainPage ? "main one" : "first", pages.size()));
        pages = {pages[picture.mainPage]};
    }
    if (pages.size() > 1 && pages[0].delay >= 0 && !isAnimated(format))
        noteUnsupported(target, "animation", "the frames become pages");
    for (Page& page : pages)
        fitPage(page, target);
}

/// The one place where all that was found beside the pixels is compared with what is written.
void noteLosses(const Picture& picture, const Target& target)
{
    const Metadata& metadata = picture.metadata;
    const std::tuple<const char*, bool, Holds> kinds[] = {
        {"EXIF", !metadata.exif.empty(), kExifAndXmp},
        {"XMP", !metadata.xmp.empty(), kExifAndXmp},
        {"IPTC", !metadata.iptc.empty(), kIptc},
        {"comment", !metadata.comment.empty(), kComment},
        {"resolution", picture.pages[0].dpi[0] > 0, kResolution}};
    std::vector<std::string> lost;
    for (const auto& [kind, present, needs] : kinds)
        if (present && !target.format.holds(needs))
            lost.emplace_back(kind);
    for (const auto& [what, keptBy] : picture.extras)
        if (keptBy.empty())
            note(target.output.name, "left out: " + what);
        else if (!target.format.is(keptBy) && std::find(lost.begin(), lost.end(), what) == lost.end())
            lost.push_back(what);
    if (!lost.empty())
        noteUnsupported(target, joined(lost));
}

} // namespace

void noteUnsupported(const Target& target, const std::string& what, const std::string& remedy)
{
    note(target.output.name, std::string(target.format.name) + " is written with no " + what +
                                 (remedy.empty() ? "" : ", so " + remedy));
}

int depthIn(const Format& format, int depth)
{
    if (format.holds(kAnyRaster))
        return depth;
    if (format.holds(kFloatsOnly))
        return CV_32F;
    return depth != CV_8U && format.holds(kSixteenBits) ? CV_16U : CV_8U;
}

void fitToFormat(Picture& picture, const Target& target)
{
    fitPages(picture, target);
    noteLosses(picture, target);
}

} // namespace sample
