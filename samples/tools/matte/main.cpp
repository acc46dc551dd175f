// epgif-matte: cv::epgif::MatteRefiner turns a rough mask into an alpha matte, for photos and videos.
// masks.cpp pairs them with their masks, and composer.cpp makes a cut-out or a new background from the matte.
// Results keep the input's profile, metadata and sound.

#include "batch/batch.hpp"
#include "common/pixels.hpp"
#include "common/program.hpp"
#include "common/progress.hpp"
#include "images/images.hpp"
#include "matte/composer.hpp"
#include "matte/masks.hpp"
#include "video/video.hpp"

namespace {

using namespace sample;
using Result = Composer::Result;

const char* const kAbout =
    R"(Cuts a subject out of a photo or a video, from a rough or small mask or a trimap. The cut-out has an alpha that
follows hair, and no fringe of the old background. A mask with transparency is read from its alpha.
A video takes a video or a folder with one mask for each frame. A folder of photos takes a folder of masks
with the same names.

  epgif-matte photo.jpg mask.png -o cutout.png
  epgif-matte photo.jpg trimap.png -o alpha.png --matte
  epgif-matte clip.mp4 masks.mp4 -o out.mp4 --background blur
  epgif-matte photos/ masks/ -o out/ --background beach.jpg)";

OptionGroup matteOutputOptions()
{
    OptionGroup group =
        outputOptions("the result, or a folder for a folder's; a cut-out needs a format with alpha, "
                      "such as .png, .tif, .webp, .webm or .mov");
    group.options.push_back(codecOption());
    return group;
}

/// The extension of a result that the user has not named.
std::string extensionFor(const std::string& input, Result result)
{
    if (isVideo(input))
        return result == Result::CutOut ? ".webm" : videoExtensionLike(input);
    return result == Result::CutOut || result == Result::Matte ? ".png" : extensionLike(input);
}

void matteOfPhoto(const std::string& input, const std::string& maskName, const Output& output,
                  const Composer& options)
{
    const Result result = options.result();
    checkImageOutput(output);
    if (result == Result::CutOut && !formatOf(output).holds(kAlpha))
        SAMPLE_FAIL(
            "%s: this format has no alpha; try .png or .tif, --background, or --matte for the matte alone",
            output.name.c_str());
    Picture picture = readPhoto(input);
    Page& page = picture.pages[0];
    const cv::Mat mask = maskIn(readMap(maskName, page, Reading::Colors).pixels);
    // More programs read BGRA than grey with alpha. A grey ICC profile needs grey, though.
    if (page.model != Model::Bgr && page.profile.empty() &&
        (result == Result::CutOut || options.hasColoredBackground()))
    {
        page.pixels = grayToBgr(page.pixels);
        page.model = Model::Bgr;
    }
    Composer composer = options.startedFor(page, false);
    {
        const Activity activity(input, "cutting out");
        page.pixels = composer.compose(page.pixels, mask);
    }
    composer.noteIfTrivial(maskName);
    // EXR premultiplies alpha, so colour that is left under an alpha of 0 would show as a glow.
    if (result == Result::CutOut && page.transfer == Transfer::Linear)
        page.pixels.setTo(0, alphaOf(page.pixels) == 0);
    page.geo = page.geo.locationOnly();
    page.tiff.asBands = false;
    writePicture(output, result == Result::Matte ? mapOf(page.pixels, page) : picture);
}

void matteOfVideo(const std::string& input, const std::string& masksName,
                  const std::vector<std::string>& masks, const Output& output, const Composer& options,
                  const std::string& codec)
{
    const auto nextMask = maskSequence(masks);
    Composer composer = options.startedFor(Page(), true);
    int count = 0;
    const auto paint = [&](const cv::Mat& frame) {
        const cv::Mat mask = nextMask();
        if (mask.empty())
            throw NamedFailure(cv::format("%s: ends after %d of the frames of %s; each needs its own mask",
                                          masksName.c_str(), count, input.c_str()));
        ++count;
        cv::Mat result = composer.compose(frame, mask);
        if (result.channels() == 1 && frame.channels() > 1)
            result = grayToBgr(result);
        if (result.channels() < frame.channels()) // It is opaque.
            cv::merge(std::vector{result, cv::Mat(frame.size(), frame.depth(),
                                                  cv::Scalar(whiteLevel(frame.depth())))},
                      result);
        return result;
    };
    repaintVideo(input, output, {paint, options.result() == Result::CutOut, codec});
    composer.noteIfTrivial(masksName);
    if (!nextMask().empty())
        note(masksName, cv::format("has more masks than %s has frames, %d; check that they start together",
                                   input.c_str(), count));
}

bool matte(const Arguments& arguments)
{
    const std::vector<std::string>& paths =
        arguments.inputs(2, 2, "a photo and a mask, or videos or folders of them");
    const Composer options(arguments);
    const std::vector<std::string> masks = picturesAmong({paths[1]});
    std::vector<std::string> others = masks;
    if (!options.backgroundFile().empty())
        others.push_back(options.backgroundFile());
    const Batch batch(arguments, {paths[0]}, others,
                      [&](const std::string& input) { return extensionFor(input, options.result()); });
    return batch.forEach([&](const std::string& input, const std::string& name) {
        const bool video = isVideo(input);
        const Output output(name, arguments, extensionFor(input, options.result()));
        // A folder of masks is one video's frames, or else holds the mask of each input.
        const bool byName = masks[0] != paths[1] && (!video || input != paths[0]);
        const std::string mask =
            byName ? naming(input, [&] { return maskNamedLike(input, masks); }) : paths[1];
        if (!video && isVideo(mask))
            throw NamedFailure(mask + ": is a video, but " + input + " is a photo");
        if (video)
            matteOfVideo(input, mask, byName ? std::vector{mask} : masks, output, options,
                         arguments.text("codec"));
        else
            matteOfPhoto(input, mask, output, options);
    });
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {matteOutputOptions(), composerOptions()}, matte);
}
