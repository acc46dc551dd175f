// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Matting: turns a rough mask into a cut-out whose edge follows the photo, hair included.
//
// A mask from a polygon or a segmentation network is a few pixels off, and has no partial coverage. A guided
// filter fits the mask as a linear function of the photo's colours in each window, which moves the mask's
// edge to the photo's (He, Sun and Tang, "Guided image filtering", 2013). One pass of any such filter leaves
// a wide haze, so this sample calls refineMatte, which repeats the fit from coarse to fine. Edge pixels
// still hold some of the old background's colour; estimateForeground removes it.

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/epgif.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <cstdlib>
#include <iostream>

namespace {

const char* const kKeys = "{help h   |   | print this message}"
                          "{@photo   |   | the photo}"
                          "{@mask    |   | white on the foreground; it may be smaller than the photo}"
                          "{reach    | 0 | how many pixels the mask's edge may be off; 0 estimates it}"
                          "{output o |   | write the cut-out to this PNG file, and open no window}";

// Returns BGRA.
cv::Mat cutOut(const cv::Mat& photo, const cv::Mat& mask, double reach)
{
    cv::Mat alpha, foreground, cutout;
    cv::epgif::refineMatte(photo, mask, alpha, cv::epgif::MASK_AUTO, reach, CV_8U);
    cv::epgif::estimateForeground(photo, alpha, foreground);
    cv::merge(std::vector<cv::Mat>{foreground, alpha}, cutout);
    return cutout;
}

// A polygon around the head and shoulders in the top of astronaut.png, as a few clicks would give.
cv::Mat simulateMask(cv::Size size)
{
    const std::vector<cv::Point> outline{{0, 299},   {0, 250},   {36, 204},  {48, 162},  {104, 146},
                                         {92, 124},  {74, 98},   {76, 54},   {116, 20},  {168, 13},
                                         {210, 40},  {222, 92},  {192, 138}, {180, 172}, {218, 208},
                                         {228, 236}, {262, 268}, {272, 299}};
    cv::Mat mask = cv::Mat::zeros(size, CV_8U);
    cv::fillPoly(mask, std::vector<std::vector<cv::Point>>{outline}, cv::Scalar(255));
    return mask;
}

// The first three channels of `image` over a green background. `alpha` may have any size and range.
cv::Mat overGreen(const cv::Mat& image, const cv::Mat& alpha)
{
    cv::Mat colors, weight, result;
    cv::cvtColor(image, colors, cv::COLOR_BGRA2BGR);
    cv::normalize(alpha, weight, 1, 0, cv::NORM_INF, CV_32F);
    cv::resize(weight, weight, image.size());
    cv::blendLinear(colors, cv::Mat(image.size(), CV_8UC3, cv::Scalar(90, 140, 20)), weight, 1 - weight,
                    result);
    return result;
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
    cv::namedWindow("matte", cv::WINDOW_NORMAL | cv::WINDOW_GUI_NORMAL);
    cv::imshow("matte", sheet);
    cv::resizeWindow("matte", 1200, std::min(1200 * sheet.rows / sheet.cols, 800));
    cv::waitKey();
}

} // namespace

int main(int argc, char** argv)
try
{
    cv::CommandLineParser parser(argc, argv, kKeys);
    parser.about("Cuts the foreground out of a photo, given a rough mask.");
    if (parser.has("help"))
    {
        parser.printMessage();
        return 0;
    }
    cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT); // We report errors ourselves.
#ifdef EPGIF_SAMPLE_DATA
    cv::samples::addSamplesDataSearchPath(EPGIF_SAMPLE_DATA);
#endif
    const auto photoName = parser.get<std::string>("@photo"), maskName = parser.get<std::string>("@mask");
    const auto output = parser.get<std::string>("output");
    const auto reach = parser.get<double>("reach");
    require(parser.check() && reach >= 0, "-reach must be a number, 0 or more");
    require(photoName.empty() == maskName.empty(), "give both a photo and a mask");
    require(output.empty() || output.substr(output.rfind('.') + 1) == "png",
            "-o must name a .png file, to hold the alpha");

    cv::Mat photo, mask;
    if (photoName.empty())
    {
        photo = load("astronaut.png")(cv::Rect(80, 0, 280, 300));
        mask = simulateMask(photo.size());
        std::cout << "No input: simulating a rough mask for astronaut.png.\n";
    }
    else
    {
        photo = load(photoName);
        mask = load(maskName, cv::IMREAD_ANYDEPTH);
    }

    const cv::Mat cutout = cutOut(photo, mask, reach);
    cv::Mat alpha;
    cv::extractChannel(cutout, alpha, 3);
    if (output.empty())
        show({photo, overGreen(photo, mask), overGreen(cutout, alpha)});
    else
        require(cv::imwrite(output, cutout), "cannot write " + output);
    return 0;
}
catch (const cv::Exception& error)
{
    std::cerr << "matte: " << error.err << '\n';
    return 1;
}
