#include "common/filter_options.hpp"
#include "common/overwrites.hpp"
#include "common/pixels.hpp"
#include "common/program.hpp"
#include "common/progress.hpp"
#include "fuse/common_area.hpp"
#include "fuse/frames.hpp"
#include "fuse/result.hpp"
#include "fusion/range_error.hpp"
#include "images/images.hpp"

#include <filesystem>
#include <utility>

namespace {

using namespace sample;

const char* const kAbout =
    R"(Fuses exposures of one scene into one well-exposed image, holding one frame at a time.
They may come in any order, and what is transparent in one does not count.
The result has the frames' depth, and the metadata of the reference frame.
Any filter option replaces the method's own filter.

  epgif-fuse dark.jpg normal.jpg bright.jpg -o fused.jpg
  epgif-fuse stack/ -o fused.tif --align --deghost --crop --depth 16
  epgif-fuse 1.jpg 2.jpg 3.jpg -o fused.jpg --deghost --reference 2.jpg --shadows 0.5)";

const OptionGroup kOutput = outputOptions("the result");
const OptionGroup kOptions{
    "Fusion",
    {{"method", "NAME", "default, mertens, kou2017, li2017, li2017-detail, wang2019 or paper", "default"},
     {"align", "", "shift, turn and tilt hand-held frames onto the reference"},
     {"deghost", "", "take what moved from the reference"},
     {"reference", "FRAME", "the file of the frame that the others follow; by default the middle exposure"},
     {"shadows", "NUMBER", "from 0 to 1: brighten the dark areas, such as a face against the light", "0"},
     {"crop", "", "keep only the rectangle that every frame covers"},
     {"depth", "BITS", "of the result: 8, 16, or 32 for floats"},
     {"wrap", "", "the left edge meets the right, as in a panorama of 360 degrees"},
     {"range", "NUMBER", "the value of white in the frames, such as 4095 for 12 bits in 16"},
     {"transfer", "NAME", "auto, as the files say; encoded; or linear, for values proportional to light",
      "auto"}}};

/// The size at which frames are compared for a note, and the share of their detail that may differ without
/// one.
constexpr double kComparedPixels = 500'000, kNotableMismatch = 0.3;

/// The filter options without --range, which here describes the frames. The filter only sees [0, 1].
OptionGroup weightFilterOptions()
{
    OptionGroup group = filterOptions();
    group.options.erase(std::find_if(group.options.begin(), group.options.end(),
                                     [](const Option& option) { return option.names == "range"; }));
    return group;
}

std::vector<std::string> framePaths(const Arguments& arguments)
{
    const std::vector<std::string>& given = arguments.inputs(1, SIZE_MAX, "two or more frames");
    std::vector<std::string> paths = withFoldersListed(given, formatWithExtension);
    if (paths.size() < 2)
        SAMPLE_FAIL("expected two or more frames, but got 1; see --help");
    // An output inside an input folder is an earlier result, or a frame that would be overwritten.
    refuseOverwrites(arguments, paths, {arguments.required("o")}, given);
    return paths;
}

/// The frame that --reference names: by its path, or by its bare name if only one frame has that.
std::optional<size_t> referenceAmong(const std::vector<std::string>& paths, const Arguments& arguments)
{
    if (!arguments.given("reference"))
        return std::nullopt;
    const std::string name = arguments.text("reference");
    std::vector<size_t> namesakes;
    for (size_t i = 0; i < paths.size(); ++i)
    {
        if (std::error_code absent; paths[i] == name || std::filesystem::equivalent(paths[i], name, absent))
            return i;
        if (std::filesystem::path(paths[i]).filename() == name)
            namesakes.push_back(i);
    }
    if (namesakes.size() != 1)
        SAMPLE_FAIL("--reference is '%s'; it must name one of the frames, such as %s", name.c_str(),
                    paths[0].c_str());
    return namesakes[0];
}

/// One pass over the frames. The library cannot name our option in its errors, so this does.
void forEachFrame(const Frames& frames, const char* title, const std::function<void(const cv::Mat&)>& take)
{
    Progress progress(title, "frame", static_cast<int>(frames.paths().size()));
    for (size_t i = 0; i < frames.paths().size(); ++i)
    {
        naming(frames.paths()[i], [&] {
            try
            {
                take(frames.read(i));
            }
            catch (cv::Exception& error)
            {
                if (cv::epgif::fusion::isRangeError(error))
                    error.err += " (see --range)";
                throw;
            }
        });
        progress.show(static_cast<int>(i) + 1);
    }
}

/// Gives a note if two frames that are neighbours in exposure do not show the same thing.
void noteMismatch(const Frames& frames, const std::vector<Preview>& previews, const Arguments& arguments)
{
    const char* const advice =
        !arguments.given("align") ? "; if the camera moved, use --align"
        : !arguments.given("deghost")
            ? " even when aligned, as with parallax or wind; try --deghost"
            : " even when aligned, as with parallax or wind; double outlines may remain";
    const std::vector<size_t> order = byBrightness(previews);
    for (size_t i = 1; i < order.size(); ++i)
        if (const double share = mismatchOf(previews[order[i - 1]], previews[order[i]]);
            share > kNotableMismatch)
            return note(frames.paths()[order[i]],
                        cv::format("%.0f%% of its detail differs from that of %s%s", 100 * share,
                                   frames.paths()[order[i - 1]].c_str(), advice));
}

/// The first pass. Returns the area that the result is to be cropped to, which is empty without --crop.
cv::Rect weigh(cv::epgif::ExposureFusion& fusion, const Frames& frames, const Arguments& arguments)
{
    const double white = fusion.getRange() > 0 ? fusion.getRange() : whiteLevel(frames.depth());
    std::vector<Preview> previews;
    CommonArea common;
    forEachFrame(frames, "weighing", [&](const cv::Mat& frame) {
        fusion.survey(frame);
        previews.emplace_back(frame, kComparedPixels, white, frames.isLinear());
        if (arguments.given("crop"))
            common.add(frame);
    });
    if (!frames.alignmentFailed())
        noteMismatch(frames, previews, arguments);
    return arguments.given("crop") ? common.largestRectangle() : cv::Rect();
}

bool fuse(const Arguments& arguments)
{
    const std::vector<std::string> paths = framePaths(arguments);
    const int method = arguments.choice(
        "method", {"default", "mertens", "kou2017", "li2017", "li2017-detail", "wang2019", "paper"});
    const Arguments rest = arguments.without("range");
    const auto fusion =
        cv::epgif::createExposureFusion(method, choosesFilter(rest) ? filterFrom(rest) : nullptr);
    fusion->setWrapAround(arguments.given("wrap"));
    fusion->setDeghosting(arguments.given("deghost"));
    if (arguments.given("range"))
        fusion->setRange(arguments.number("range"));
    const std::optional<bool> linear[] = {std::nullopt, false, true};
    const int transfer = arguments.choice("transfer", {"auto", "encoded", "linear"});
    const double shadows = arguments.number("shadows", 0, 1);
    const int bits = arguments.given("depth") ? 8 << arguments.choice("depth", {"8", "16", "32"}) : 0;
    const Output output(arguments.required("o"), arguments, extensionLike(paths[0]));
    checkImageOutput(output);
    const Frames frames(paths, referenceAmong(paths, arguments), arguments.given("align"), linear[transfer]);
    if (arguments.given("crop") && frames.isGeoreferenced())
        SAMPLE_FAIL("--crop would lose the frames' place on the map; crop the result with a GIS program");
    fusion->setReference(static_cast<int>(frames.reference()));
    fusion->setLinearLight(frames.isLinear());
    if (fusion->getRange() == 0)
        fusion->setRange(frames.white());

    const cv::Rect area = weigh(*fusion, frames, arguments);
    forEachFrame(frames, "blending", [&](const cv::Mat& frame) { fusion->blend(frame); });
    cv::Mat fused;
    fusion->finish(fused);
    if (shadows > 0)
        fused = withShadowsLifted(fused, shadows, frames.isLinear(), arguments.given("wrap"));
    Picture picture = frames.pictureOf(std::exchange(fused, {}));
    if (!area.empty())
        cropPhoto(picture, area);
    if (bits > 0)
        setBits(picture.pages[0], bits, output);
    else
        picture.pages[0].pixels = rescaled(picture.pages[0].pixels, frames.depth());
    writePicture(output, std::move(picture));
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOutput, kOptions, weightFilterOptions()}, fuse);
}
