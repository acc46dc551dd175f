#include "common/filter_options.hpp"
#include "common/overwrites.hpp"
#include "common/program.hpp"
#include "common/progress.hpp"
#include "fuse/frames.hpp"
#include "fusion/range_error.hpp"
#include "images/images.hpp"

namespace {

using namespace sample;

const char* const kAbout =
    R"(Fuses exposures of one scene into one well-exposed image, holding one frame at a time.
They may come in any order, and what is transparent in one does not count.
The result has the depth, profile and metadata of the middle one as listed.
Any filter option replaces the method's own filter.

  epgif-fuse dark.jpg normal.jpg bright.jpg -o fused.jpg
  epgif-fuse stack/ -o fused.tif --align --deghost)";

const OptionGroup kOutput = outputOptions("the result");
const OptionGroup kOptions{
    "Fusion",
    {{"method", "NAME", "default, mertens, kou2017, li2017, li2017-detail, wang2019 or paper", "default"},
     {"align", "", "shift, turn and tilt hand-held frames onto the middle exposure"},
     {"deghost", "", "take what moved from one frame"},
     {"wrap", "", "the left edge meets the right, as in a panorama of 360 degrees"},
     {"range", "NUMBER", "the value of white in the frames, such as 4095 for 12 bits in 16"},
     {"transfer", "NAME", "auto, as the files say; encoded; or linear, for values proportional to light",
      "auto"}}};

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

/// Gives the frame to one of the two passes. The library cannot name our option in its errors, so this does.
void feedFrame(cv::epgif::ExposureFusion& fusion, const cv::Mat& frame, bool blending)
{
    try
    {
        blending ? fusion.blend(frame) : fusion.survey(frame);
    }
    catch (cv::Exception& error)
    {
        if (cv::epgif::fusion::isRangeError(error))
            error.err += " (see --range)";
        throw;
    }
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
    const Output output(arguments.required("o"), arguments, extensionLike(paths[0]));
    checkImageOutput(output);
    const Frames frames(paths, arguments.given("align"), linear[transfer]);
    fusion->setLinearLight(frames.isLinear());
    if (fusion->getRange() == 0)
        fusion->setRange(frames.white());

    for (const bool blending : {false, true})
    {
        Progress progress(blending ? "blending" : "weighing", "frame", static_cast<int>(paths.size()));
        for (size_t i = 0; i < paths.size(); ++i)
        {
            naming(paths[i], [&] { feedFrame(*fusion, frames.read(i), blending); });
            progress.show(static_cast<int>(i) + 1);
        }
    }
    cv::Mat fused;
    fusion->finish(fused);
    writePicture(output, frames.pictureOf(fused));
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOutput, kOptions, weightFilterOptions()}, fuse);
}
