// epgif-smooth: any of the module's filters on images and videos. This file defines the operation on one
// image, with its guide, alpha and missing values, and batch/ applies it to the files.

#include "batch/batch.hpp"
#include "batch/in_windows.hpp"
#include "common/filter_options.hpp"
#include "common/pixels.hpp"
#include "common/program.hpp"

#include <optional>

namespace {

using namespace sample;

const char* const kAbout =
    R"(Smooths images or videos and keeps their edges. Colour profiles, metadata, pages, georeferencing
and sound are kept where the output can hold them, and otherwise get a note. Large rasters, in any format
that GDAL reads, are filtered in windows if the output is a TIFF.

  epgif-smooth in.png -o out.png --filter epgif --radius 8 --lambda 0.01
  epgif-smooth photos/ -o smoothed/
  epgif-smooth terrain.tif -o out.tif --range auto
  epgif-smooth clip.mov -o clip.mp4 --quality 80
  epgif-smooth no-flash.png --guide flash.png --filter gif -o denoised.png)";

const OptionGroup kOptions{
    "Smoothing",
    {{"guide", "FILE", "an image of the same size whose edges are followed"},
     {"missing", "VALUE", "a pixel value that means no data, such as 0 in a depth map"}}};

/// Wraps a filter with a fixed guide, for enhanceDetail(), which has no guide argument.
class WithGuide : public cv::epgif::Filter
{
public:
    WithGuide(const Filter& filter, cv::Mat guide) : filter_(filter), guide_(std::move(guide)) {}

    void apply(cv::InputArray /*guide*/, cv::InputArray src, cv::OutputArray dst, int dDepth) const override
    {
        filter_.apply(guide_, src, dst, dDepth);
    }

private:
    const Filter& filter_;
    cv::Mat guide_;
};

/// Filters the colours. Alpha is not filtered, and the pixels that it hides have no weight and stay
/// unchanged.
cv::Mat smoothed(const cv::Ptr<cv::epgif::Filter>& filter, const cv::Mat& guide, const cv::Mat& image,
                 std::optional<double> missing)
{
    const auto guided = filter.dynamicCast<cv::epgif::LocalLinearFilter>();
    const cv::Mat hidden = hiddenPixels(image);
    cv::Mat result;
    if (!guided && !hidden.empty())
    {
        // Global filters take no mask, but enhanceDetail() keeps hidden colour out of any filter. With a gain
        // of -1 it subtracts the detail, which leaves the filtered image.
        const cv::Ptr<cv::epgif::Filter> steered = cv::makePtr<WithGuide>(*filter, guide);
        cv::epgif::enhanceDetail(image, result, -1, steered);
        return result;
    }
    const cv::Mat color = visibleColorOf(image);
    if (guided)
        guided->applyMasked(guide, color, validPixels(image, missing), result);
    else
        filter->apply(guide, color, result);
    result = withAlphaOf(result, image);
    if (!hidden.empty())
        image.copyTo(result, hidden);
    return result;
}

/// Gives a note if the image and its guide have different orientation tags, and their sizes cannot show
/// whether they still line up.
void noteIfTurnedApart(const Page& image, const Page& guide, const std::string& guideName)
{
    const auto swapsSides = [](const Page& page) { return page.turnedFrom > 4; }; // Orientations 5 to 8.
    const bool sizesTell =
        swapsSides(image) != swapsSides(guide) && guide.size().width != guide.size().height;
    if (image.turnedFrom != guide.turnedFrom && !sizesTell)
        note(guideName, "its orientation tag differs from the image's, and each is turned by its own");
}

bool smooth(const Arguments& arguments)
{
    const Batch batch(arguments);
    const cv::Ptr<cv::epgif::Filter> filter = filterFrom(arguments);
    const Page guide = arguments.given("guide") ? openGuide(arguments.text("guide")) : Page();
    const auto missing =
        arguments.given("missing") ? std::optional(arguments.number("missing")) : std::nullopt;
    if (missing && !filter.dynamicCast<cv::epgif::LocalLinearFilter>())
        SAMPLE_FAIL("%s cannot take missing data; choose a guided filter", shortName(*filter).c_str());
    const auto operation = [&](const auto&... inputs) { return smoothed(inputs..., missing); };
    const auto compareTags = [&](const Picture& picture, const auto& /*filter*/) {
        if (!guide.pixels.empty())
            noteIfTurnedApart(picture.pages[0], guide, arguments.text("guide"));
    };
    return batch.transform({filter, operation, {}, missing}, compareTags, guide);
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {batchOptions(), kOptions, filterOptions()}, smooth);
}
