// epgif-depth: cv::epgif::DepthRefiner on files. The map is read as stored numbers, never as colours. Every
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
small or sparse, and an image or a .npy file. Its values keep their units, so the output's format must be able to
hold them.

  epgif-depth left.png disparity.npy -o refined.tif --source stereo
  epgif-depth photo.png depth.png -o refined.png --source sensor --max-fill 20
  epgif-depth photo.jpg disparity.pfm -o refined.tif --missing none --noise 0.5)";

const OptionGroup kOutput =
    outputOptions("the result: .png holds 16 bits, and .tif, .pfm and .exr hold floats");
const OptionGroup kOptions{
    "Map",
    {{"source", "NAME",
      "exact, stereo (a matcher's disparity), sensor (distances) or network (a soft estimate)", "exact"},
     {"missing", "VALUE",
      "the value that means no data, or none. If not given it is 0; for stereo 0 or less; and for network "
      "none. NaN, infinity and a GeoTIFF's nodata always do"},
     {"noise", "NUMBER", "the deviation of the noise, in the units of the map; estimated if not given"},
     {"max-fill", "PIXELS", "leave holes, as NaN or 0, farther than this from every measurement"},
     {"reach", "PIXELS", "move the map's edges onto the photo's, if they are up to this far off", "0"}}};

cv::Ptr<cv::epgif::DepthRefiner> refinerFrom(const Arguments& arguments)
{
    const auto unlessNegative = [&](const char* key) {
        const double value = arguments.given(key) ? arguments.number(key) : -1;
        if (arguments.given(key) && value < 0)
            SAMPLE_FAIL("--%s is %g; it must be at least 0", key, value);
        return value;
    };
    auto refiner =
        cv::epgif::createDepthRefiner(arguments.choice("source", {"exact", "stereo", "sensor", "network"}));
    refiner->setNoise(unlessNegative("noise"));
    refiner->setMaxFill(unlessNegative("max-fill"));
    refiner->setReach(arguments.number("reach"));
    return refiner;
}

/// The pixels that --missing names, or an empty mask.
cv::Mat missingIn(const cv::Mat& depth, const Arguments& arguments, int source)
{
    if (arguments.given("missing"))
        return lowerCase(arguments.text("missing")) == "none" ? cv::Mat()
                                                              : depth == arguments.number("missing");
    // OpenCV's matchers mark holes below their least disparity, and a network's farthest value is often 0.
    if (source == cv::epgif::DEPTH_STEREO)
        return depth <= 0;
    return source == cv::epgif::DEPTH_NETWORK ? cv::Mat() : depth == 0;
}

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
    const auto refiner = refinerFrom(arguments);
    checkImageOutput(output);

    const Page photo = readPhoto(paths[0]).pages[0], stored = readMap(paths[1], photo, Reading::Values);
    const cv::Mat depth = mapIn(stored.pixels, paths[1]);
    cv::Mat valid(depth.size(), CV_8U, cv::Scalar(255)), refined;
    if (stored.geo.nodata)
        valid.setTo(0, equalToNodata(depth, *stored.geo.nodata));
    for (const cv::Mat& hidden :
         {missingIn(depth, arguments, refiner->getSource()), hiddenPixels(stored.pixels), stored.geo.masked})
        if (!hidden.empty())
            valid.setTo(0, hidden);
    const int resultDepth = depthForValues(output, depth, valid);
    {
        const Activity activity(paths[1], "refining");
        refiner->apply(photo.pixels, depth, refined, valid, resultDepth);
    }
    // The result has the photo's pixel grid, so the map's georeferencing serves only if the photo has none
    // and the sizes match.
    Picture result = mapOf(refined, photo.geo.isLocated || depth.size() != refined.size() ? photo : stored);
    if (Georeference& geo = result.pages[0].geo; geo.isLocated && refiner->getMaxFill() >= 0)
        geo.nodata = refined.depth() >= CV_32F ? NAN : 0;
    writePicture(output, result);
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOutput, kOptions}, refine);
}
