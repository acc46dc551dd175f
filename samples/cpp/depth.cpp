// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Depth refinement: enlarges a small, noisy depth map with holes to the size and the edges of its photo.
//
// Depth mostly jumps where the photo has an edge, so the photo can guide the map, as in joint upsampling (He,
// Sun and Tang, "Guided image filtering", 2013). But one pass of a guided filter copies the photo's texture
// into flat surfaces, and leaves points in mid-air at the jumps. So this sample calls refineDepth, which also
// fills the holes, estimates the noise, and puts each pixel at a jump on one of the two surfaces.

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/epgif.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <cstdlib>
#include <iostream>

namespace {

const char* const kKeys =
    "{help h   |    | print this message}"
    "{@photo   |    | the photo}"
    "{@depth   |    | a map of the same view, no larger than the photo; 0 is a hole}"
    "{noise    | -1 | the noise's standard deviation in the map's units; -1 estimates it}"
    "{output o |    | write the map to this PNG or TIFF file, and open no window}";

// The result has the photo's size, and the type and units of `depth`.
cv::Mat refine(const cv::Mat& photo, const cv::Mat& depth, double noise)
{
    cv::Mat refined;
    cv::epgif::refineDepth(photo, depth, refined, depth != 0, noise);
    return refined;
}

// What a sensor might see of coffee.png, in millimetres: an eighth of the size, with noise and a hole.
cv::Mat simulateDepth(cv::Size size)
{
    cv::Mat scene(size, CV_16U), depth;
    for (int y = 0; y < scene.rows; ++y)
        scene.row(y) = 560 - 0.2 * y;                                                   // The table.
    cv::ellipse(scene, {278, 225}, {202, 163}, 0, 0, 360, cv::Scalar(460), cv::FILLED); // The saucer.
    cv::ellipse(scene, {290, 113}, {117, 95}, 0, 0, 360, cv::Scalar(390), cv::FILLED);  // The cup's rim.
    cv::resize(scene, depth, size / 8, 0, 0, cv::INTER_AREA);

    cv::Mat noise(depth.size(), CV_16S);
    cv::randn(noise, 0, 3);
    cv::add(depth, noise, depth, cv::noArray(), CV_16U);
    cv::circle(depth, {46, 35}, 4, cv::Scalar(0), cv::FILLED); // The spoon is too shiny to measure.
    return depth;
}

// Colours `depth` at the size and over the range of `refined`. Holes are black.
cv::Mat colorize(const cv::Mat& depth, const cv::Mat& refined)
{
    double low = 0, high = 0;
    cv::minMaxLoc(refined, &low, &high);
    const double scale = high > low ? 255 / (high - low) : 0;
    cv::Mat enlarged, levels, colors;
    cv::resize(depth, enlarged, refined.size(), 0, 0, cv::INTER_NEAREST);
    enlarged.convertTo(levels, CV_8U, scale, -low * scale);
    cv::applyColorMap(levels, colors, cv::COLORMAP_TURBO);
    return colors.setTo(0, enlarged == 0);
}

void require(bool condition, const std::string& complaint)
{
    if (!condition)
        CV_Error(cv::Error::StsBadArg, complaint);
}

cv::Mat load(const std::string& name, int flags = cv::IMREAD_COLOR)
{
    cv::Mat image = cv::imread(cv::samples::findFile(name, false), flags);
    require(!image.empty(), "cannot read an image from " + name);
    return image;
}

void show(const std::vector<cv::Mat>& images)
{
#ifdef __linux__ // Without a display, the window toolkit would abort.
    const auto isSet = [](const char* name) { return std::getenv(name) && *std::getenv(name); };
    require(isSet("DISPLAY") || isSet("WAYLAND_DISPLAY"), "there is no display: use -o=FILE");
#endif
    cv::Mat sheet;
    cv::hconcat(images, sheet);
    cv::namedWindow("depth", cv::WINDOW_NORMAL | cv::WINDOW_GUI_NORMAL);
    cv::imshow("depth", sheet);
    cv::resizeWindow("depth", 1200, std::min(1200 * sheet.rows / sheet.cols, 800));
    cv::waitKey();
}

} // namespace

int main(int argc, char** argv)
try
{
    cv::CommandLineParser parser(argc, argv, kKeys);
    parser.about("Enlarges, denoises and fills a depth map along the edges of its photo.");
    if (parser.has("help"))
    {
        parser.printMessage();
        return 0;
    }
    cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT); // We report errors ourselves.
#ifdef EPGIF_SAMPLE_DATA
    cv::samples::addSamplesDataSearchPath(EPGIF_SAMPLE_DATA);
#endif
    const auto photoName = parser.get<std::string>("@photo"), depthName = parser.get<std::string>("@depth");
    const auto output = parser.get<std::string>("output"), format = output.substr(output.rfind('.') + 1);
    const auto noise = parser.get<double>("noise");
    require(parser.check(), "-noise must be a number");
    require(photoName.empty() == depthName.empty(), "give both a photo and a depth map");

    const cv::Mat photo = load(photoName.empty() ? "coffee.png" : photoName);
    const cv::Mat depth =
        depthName.empty() ? simulateDepth(photo.size()) : load(depthName, cv::IMREAD_UNCHANGED);
    if (depthName.empty())
        std::cout << "No input: simulating a depth sensor's view of coffee.png.\n";
    require(depth.channels() == 1, depthName + " must have one channel: colours are not depths");
    // In a format that lacks the map's type, cv::imwrite would clip the values to 8 bits.
    const bool fitsPng = depth.depth() == CV_8U || depth.depth() == CV_16U;
    require(output.empty() || format == "tif" || format == "tiff" || (format == "png" && fitsPng),
            "-o must name a .tif file, or a .png file for a map of 8 or 16 bits");

    const cv::Mat refined = refine(photo, depth, noise);
    if (output.empty())
        show({photo, colorize(depth, refined), colorize(refined, refined)});
    else
        require(cv::imwrite(output, refined), "cannot write " + output);
    return 0;
}
catch (const cv::Exception& error)
{
    std::cerr << "depth: " << error.err << '\n';
    return 1;
}
