// epgif-matte: cv::epgif::refineMatte turns a rough mask into an alpha matte, and estimateForeground removes
// the old background's colour from the partly transparent pixels. The cut-out keeps the photo's profile and
// metadata.

#include "common/overwrites.hpp"
#include "common/pixels.hpp"
#include "common/program.hpp"
#include "common/progress.hpp"
#include "image/alpha.hpp"
#include "images/images.hpp"

#include <opencv2/epgif.hpp>

namespace {

using namespace sample;

const char* const kAbout =
    R"(Cuts an object out of a photo, from a rough or small mask. The cut-out has the photo's depth, an alpha that follows
hair, and no fringe of the old background. A mask with transparency is read from its alpha.

  epgif-matte photo.jpg mask.png -o cutout.png
  epgif-matte photo.jpg mask.png -o alpha.png --matte
  epgif-matte photo.jpg small-matte.png -o cutout.png --kind coverage)";

const OptionGroup kOutput =
    outputOptions("the result; a cut-out needs a format with alpha, such as .png, .tif or .webp");
const OptionGroup kOptions{
    "Mask",
    {{"matte", "", "write the matte alone, as a grey image"},
     {"kind", "NAME", "what the mask holds: auto, binary, probability or coverage", "auto"},
     {"reach", "PIXELS", "how many pixels of the photo the edge of the mask may be off; 0 chooses it", "0"}}};

/// The mask in an image: its alpha, unless that is constant, and otherwise the maximum of its colour
/// channels, so that a stroke of pure red or blue counts as much as a white one.
cv::Mat maskIn(const cv::Mat& image)
{
    double least = 0, greatest = 0;
    cv::Mat alpha = alphaOf(image);
    if (!alpha.empty())
        cv::minMaxIdx(alpha, &least, &greatest);
    if (least < greatest)
        return alpha;
    std::vector<cv::Mat> channels;
    cv::split(colorOf(image), channels);
    for (const cv::Mat& channel : channels)
        cv::max(channels[0], channel, channels[0]);
    return channels[0];
}

/// Replaces the page's pixels with the cut-out. Grey becomes BGRA, which more programs read than grey with
/// alpha, unless the page has a grey ICC profile.
void makeCutOut(Page& page, const cv::Mat& color, const cv::Mat& alpha)
{
    const bool expands = color.channels() == 1 && page.profile.empty();
    cv::Mat cutout;
    cv::merge(std::vector{expands ? grayToBgr(color) : color, alpha}, cutout);
    // EXR premultiplies alpha, so colour that is left under an alpha of 0 would show as a glow.
    page.pixels = page.transfer == Transfer::Linear ? cutout.setTo(0, alpha == 0) : cutout;
    page.model = expands ? Model::Bgr : page.model;
    page.geo = page.geo.locationOnly();
    page.tiff.asBands = false;
}

bool cutOut(const Arguments& arguments)
{
    const std::vector<std::string>& paths = arguments.inputs(2, 2, "a photo and a mask");
    const Output output(arguments.required("o"), arguments, ".png");
    const int kind = arguments.choice("kind", {"auto", "binary", "probability", "coverage"});
    const double reach = arguments.number("reach");
    const bool matteOnly = arguments.given("matte");
    refuseOverwrites(arguments, paths, {output.name}, paths);
    checkImageOutput(output);
    if (!matteOnly && !formatOf(output).holds(kAlpha))
        SAMPLE_FAIL("%s: this format has no alpha; try .png or .tif, or --matte for the matte alone",
                    output.name.c_str());

    Picture picture = readPhoto(paths[0]);
    Page& page = picture.pages[0];
    const cv::Mat photo = page.pixels, mask = maskIn(readMap(paths[1], page, Reading::Colors).pixels);
    cv::Mat alpha, foreground;
    {
        const Activity activity(paths[0], "cutting out");
        cv::epgif::refineMatte(photo, mask, alpha, kind, reach, photo.depth());
        if (!matteOnly)
            cv::epgif::estimateForeground(photo, alpha, foreground);
    }
    if (cv::countNonZero(alpha) == 0)
        note(paths[1], "no foreground is left; a mask should be black and white");
    // What the photo already hides stays hidden.
    if (const cv::Mat own = alphaOf(photo); !own.empty() && !cv::epgif::isPadding(own))
        cv::multiply(alpha, own, alpha, 1 / whiteLevel(photo.depth()));
    if (matteOnly)
        picture = mapOf(alpha, page);
    else
        makeCutOut(page, colorOf(foreground), alpha);
    writePicture(output, picture);
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOutput, kOptions}, cutOut);
}
