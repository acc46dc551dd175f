#include "images/fit.hpp"

#include "common/pixels.hpp"
#include "image/alpha.hpp"
#include "images/color.hpp"

#include <opencv2/imgproc.hpp>

#include <set>

namespace sample {
namespace {

/// Notes "FORMAT is written with no `what`, so `remedy`".
void noteUnsupported(const Target& target, const std::string& what, const std::string& remedy = "")
{
    note(target.output.name, std::string(target.format.name) + " is written with no " + what +
                                 (remedy.empty() ? "" : ", so " + remedy));
}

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
    page.pixels = rescaled(page.pixels, depth);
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
    if (!target.format.holds(kAnyRaster) && !page.bands.empty())
        noteUnsupported(target, "further bands",
                        cv::format("%zu are left out; TIFF would keep them", page.bands.size()));
    if (!target.format.holds(kAnyRaster) && !page.geo.empty())
        noteUnsupported(target, "georeferencing, nodata or band names; TIFF would keep them");
    const int depth = page.pixels.depth();
    fitColor(page, target);
    if (page.hasAlpha() && !target.format.holds(kAlpha))
        flatten(page, target);
    fitDepth(page, depth, target);
    fitChannels(page, target);
}

void fitPages(std::vector<Page>& pages, const Target& target)
{
    const Format& format = target.format;
    const bool alike = std::all_of(pages.begin(), pages.end(), [&](const Page& page) {
        return page.pixels.size() == pages[0].pixels.size() && page.pixels.type() == pages[0].pixels.type() &&
               page.profile == pages[0].profile;
    });
    if (pages.size() > 1 && !format.holds(kAnyRaster) && !(format.holds(kPages) && alike) &&
        !(format.is("OpenEXR") && pages[0].exr))
    {
        noteUnsupported(target, format.holds(kPages) ? "pages that differ in size or kind" : "pages",
                        cv::format("only the first of %zu is kept; TIFF would keep them all", pages.size()));
        pages.resize(1);
    }
    if (pages.size() > 1 && pages[0].delay >= 0 && !format.is("GIF") && !format.is("WebP"))
        noteUnsupported(target, "animation", "the frames become pages");
    for (Page& page : pages)
        fitPage(page, target);
}

void noteLostMetadata(const Picture& picture, const Target& target)
{
    const Metadata& metadata = picture.metadata;
    const std::tuple<const char*, bool, bool> kinds[] = {
        {"EXIF", !metadata.exif.empty(), target.format.holds(kExifAndXmp)},
        {"XMP", !metadata.xmp.empty(), target.format.holds(kExifAndXmp)},
        {"IPTC", !metadata.iptc.empty(), target.format.holds(kIptc)},
        {"comment", !metadata.comment.empty(), target.format.holds(kComment)},
        {"resolution", picture.pages[0].dpi[0] > 0, target.format.holds(kResolution)},
        {"texts of a PNG", picture.png.hasTexts, target.format.is("PNG")},
        {"attributes or further channels of an EXR", picture.pages[0].hasExrExtras,
         target.format.is("OpenEXR")}};
    std::vector<std::string> lost;
    for (const auto& [kind, present, held] : kinds)
        if (present && !held)
            lost.emplace_back(kind);
    if (!lost.empty())
        noteUnsupported(target, joined(lost));
}

} // namespace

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
    fitPages(picture.pages, target);
    noteLostMetadata(picture, target);
}

} // namespace sample
