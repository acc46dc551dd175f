// epgif-depth: cv::epgif::refineDepth on files. The map is read as stored numbers, never as colours. Every
// way in which a file can mark a hole (--missing, nodata, alpha, a mask band) goes into one mask of valid
// pixels.

#include "common/overwrites.hpp"
#include "common/pixels.hpp"
#include "common/program.hpp"
#include "common/progress.hpp"
#include "common/text.hpp"
#include "images/images.hpp"

#include <opencv2/epgif.hpp>

namespace {

using namespace sample;

const char* const kAbout =
    R"(Enlarges, denoises and fills a depth or disparity map along the edges of a photo of the same view. The map may be
small or sparse. Its values keep their units, so the output's format must be able to hold them.

  epgif-depth photo.png depth.png -o refined.png
  epgif-depth photo.jpg disparity.pfm -o refined.tif --missing none --noise 0.5)";

const OptionGroup kOutput =
    outputOptions("the result: .png holds 16 bits, and .tif, .pfm and .exr hold floats");
const OptionGroup kOptions{
    "Map",
    {{"missing", "VALUE",
      "the value that means no data, or none; NaN, infinity and a GeoTIFF's nodata always do", "0"},
     {"noise", "NUMBER", "the deviation of the noise, in the units of the map; estimated if not given"}}};

/// The depth map as one channel. A map may be stored as three equal channels; throws if they differ.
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
    refuseOverwrites(arguments, paths, {arguments.required("o")}, {paths[1]});
    const Output output(arguments.required("o"), arguments, extensionLike(paths[1]));
    const double noise = arguments.given("noise") ? arguments.number("noise") : -1;
    if (arguments.given("noise") && noise < 0)
        SAMPLE_FAIL("--noise is %g; it must be at least 0", noise);
    checkImageOutput(output);

    const Page photo = readPhoto(paths[0]).pages[0], stored = readMap(paths[1], photo, Reading::Values);
    const cv::Mat depth = mapIn(stored.pixels, paths[1]);
    cv::Mat valid(depth.size(), CV_8U, cv::Scalar(255)), refined;
    if (lowerCase(arguments.text("missing")) != "none")
        valid.setTo(0, depth == arguments.number("missing"));
    if (stored.geo.nodata)
        valid.setTo(0, equalToNodata(depth, *stored.geo.nodata));
    for (const cv::Mat& hidden : {hiddenPixels(stored.pixels), stored.geo.masked})
        if (!hidden.empty())
            valid.setTo(0, hidden);
    const int resultDepth = depthForValues(output, depth, valid);
    {
        const Activity activity(paths[1], "refining");
        cv::epgif::refineDepth(photo.pixels, depth, refined, valid, noise, resultDepth);
    }
    // The result has the photo's pixel grid, so the map's georeferencing serves only if the photo has none
    // and the sizes match.
    writePicture(output,
                 mapOf(refined, photo.geo.isLocated || depth.size() != refined.size() ? photo : stored));
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOutput, kOptions}, refine);
}
