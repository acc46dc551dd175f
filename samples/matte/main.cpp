#include "common/images.hpp"
#include "common/program.hpp"

#include <opencv2/epgif.hpp>

#include <iostream>

namespace {

using namespace sample;

const char* const kAbout =
    R"(Cuts an object out of a photo, from a rough or small mask. The cut-out has the photo's depth, an alpha that follows
hair, and no fringe of the old background. A mask with transparency is read from its alpha.

  epgif-matte photo.jpg mask.png -o cutout.png
  epgif-matte photo.jpg mask.png -o alpha.png --matte
  epgif-matte photo.jpg small-matte.png -o cutout.png --kind=coverage)";

const OptionGroup kOptions{
    "Options",
    {{"o output", "FILE", "the result; a cut-out needs a format with alpha, such as .png, .tif or .webp"},
     {"matte", "", "write the matte alone, as a grey image"},
     {"kind", "NAME", "what the mask holds: auto, binary, probability or coverage", "auto"},
     {"reach", "PIXELS", "how many pixels of the photo the edge of the mask may be off; 0 chooses it", "0"}}};

/// Its alpha if that shows anything. Otherwise its brightest channel, so that any paint counts in full.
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

bool cutOut(const Arguments& arguments)
{
    const std::vector<std::string>& paths = arguments.inputs(2, 2, "a photo and a mask");
    const std::string output = arguments.required("o");
    const int kind = arguments.choice("kind", {"auto", "binary", "probability", "coverage"});
    const double reach = arguments.number("reach");
    const bool matteOnly = arguments.given("matte");
    checkImageOutput(output);
    if (!matteOnly && !holdsAlpha(output))
        SAMPLE_FAIL("%s: this format has no alpha; try .png or .tif, or --matte for the matte alone",
                    output.c_str());

    const cv::Mat photo = readImage(paths[0]), mask = maskIn(readImage(paths[1]));
    cv::Mat alpha, foreground;
    cv::epgif::refineMatte(photo, mask, alpha, kind, reach, photo.depth());
    if (cv::countNonZero(alpha) == 0)
        std::cerr << paths[1] << ": note: no foreground is left; a mask should be black and white\n";
    if (!matteOnly)
        cv::epgif::estimateForeground(photo, alpha, foreground);
    // What the photo already hides stays hidden.
    if (const cv::Mat own = alphaOf(photo); !own.empty() && cv::countNonZero(own) > 0)
        cv::multiply(alpha, own, alpha, 1 / whiteLevel(photo.depth()));
    if (matteOnly)
    {
        writeImage(output, alpha);
        return true;
    }
    const cv::Mat color = colorOf(foreground);
    cv::Mat cutout;
    cv::merge(color.channels() == 1 ? std::vector{color, color, color, alpha} : std::vector{color, alpha},
              cutout);
    writeImage(output, cutout);
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOptions}, cutOut);
}
