#include "common/images.hpp"
#include "common/program.hpp"
#include "common/text.hpp"

#include <opencv2/epgif.hpp>

namespace {

using namespace sample;

const char* const kAbout =
    R"(Enlarges, denoises and fills a depth or disparity map along the edges of a photo of the same view. The map may be
small or sparse. Its values keep their units, so the output's format must be able to hold them.

  epgif-depth photo.png depth.png -o refined.png
  epgif-depth photo.jpg disparity.pfm -o refined.tif --missing=none --noise=0.5)";

const OptionGroup kOptions{
    "Options",
    {{"o output", "FILE", "the result: .png holds 16 bits, and .tif, .pfm and .exr hold floats"},
     {"missing", "VALUE", "the value that means no data, or none; NaN and infinity always do", "0"},
     {"noise", "NUMBER", "the deviation of the noise, in the units of the map; estimated if not given"}}};

/// The one channel of a map that may have been stored as colour.
cv::Mat mapIn(const cv::Mat& image, const std::string& path)
{
    std::vector<cv::Mat> channels;
    cv::split(colorOf(image), channels);
    for (const cv::Mat& channel : channels)
        if (cv::countNonZero((channel < channels[0]) | (channel > channels[0])) > 0)
            SAMPLE_FAIL("%s: is in colour; a depth map must be grey, not a picture of one", path.c_str());
    return channels[0];
}

bool refine(const Arguments& arguments)
{
    const std::vector<std::string>& paths = arguments.inputs(2, 2, "a photo and a depth map");
    const std::string output = arguments.required("o");
    const double noise = arguments.given("noise") ? arguments.number("noise") : -1;
    if (arguments.given("noise") && noise < 0)
        SAMPLE_FAIL("--noise is %g; it must be at least 0", noise);
    checkImageOutput(output);

    const cv::Mat photo = readImage(paths[0]), stored = readImage(paths[1]), depth = mapIn(stored, paths[1]);
    const int resultDepth = depthForValues(output, depth.depth());
    cv::Mat valid(depth.size(), CV_8U, cv::Scalar(255)), refined;
    if (lowerCase(arguments.text("missing")) != "none")
        valid.setTo(0, depth == arguments.number("missing"));
    if (const cv::Mat hidden = hiddenPixels(stored); !hidden.empty())
        valid.setTo(0, hidden);
    cv::epgif::refineDepth(photo, depth, refined, valid, noise, resultDepth);
    writeImage(output, refined);
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOptions}, refine);
}
