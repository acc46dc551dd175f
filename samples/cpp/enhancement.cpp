// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Detail enhancement: makes texture stand out, without halos around the edges.
//
// A filter splits the photo into a smooth base and the detail, and the detail is added to the photo again,
// times a gain (He, Sun and Tang, "Guided image filtering", 2013). Any part of an edge that the filter blurs
// counts as detail, and the gain turns that part into a halo. So the filter is EPGIF (Li, 2023, arXiv
// 2310.10387), which at equal smoothing leaves less halo than GIF, WGIF and GGIF.
//
// This boosts noise too. cv::epgif::enhancePhoto() does not, and is the better call for a finished photo.

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/epgif.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <cstdlib>
#include <iostream>

namespace {

const char* const kKeys = "{help h   |             | print this message}"
                          "{@image   | chelsea.png | the photo}"
                          "{gain     | 3           | how many times the detail is added; -1 removes it}"
                          "{radius   | 16          | of the window, in pixels}"
                          "{lambda   | 0.01        | a larger value counts stronger structure as detail}"
                          "{output o |             | write the result to this file, and open no window}";

cv::Mat enhance(const cv::Mat& photo, double gain, int radius, double lambda)
{
    // The luma's detail is added to every channel, so hues stay and colour noise does not grow.
    // cv::epgif::enhanceDetail treats each channel on its own, as the paper does.
    cv::Mat result;
    cv::epgif::enhanceLumaDetail(photo, result, gain, cv::epgif::createEPGIF(radius, lambda));
    return result;
}

void require(bool condition, const std::string& complaint)
{
    if (!condition)
        CV_Error(cv::Error::StsBadArg, complaint);
}

void show(const std::vector<cv::Mat>& images)
{
#ifdef __linux__ // Without a display, the window toolkit would abort.
    const auto isSet = [](const char* name) { return std::getenv(name) && *std::getenv(name); };
    require(isSet("DISPLAY") || isSet("WAYLAND_DISPLAY"), "there is no display: use -o=FILE");
#endif
    cv::Mat sheet;
    cv::hconcat(images, sheet);
    cv::namedWindow("enhancement", cv::WINDOW_NORMAL | cv::WINDOW_GUI_NORMAL);
    cv::imshow("enhancement", sheet);
    cv::resizeWindow("enhancement", 1200, std::min(1200 * sheet.rows / sheet.cols, 800));
    cv::waitKey();
}

} // namespace

int main(int argc, char** argv)
try
{
    cv::CommandLineParser parser(argc, argv, kKeys);
    parser.about("Enhances the detail of a photo.");
    if (parser.has("help"))
    {
        parser.printMessage();
        return 0;
    }
    cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT); // We report errors ourselves.
#ifdef EPGIF_SAMPLE_DATA
    cv::samples::addSamplesDataSearchPath(EPGIF_SAMPLE_DATA);
#endif
    const auto name = parser.get<std::string>("@image"), output = parser.get<std::string>("output");
    const auto gain = parser.get<double>("gain"), lambda = parser.get<double>("lambda");
    const auto radius = parser.get<int>("radius");
    require(parser.check(), "-gain and -lambda must be numbers, and -radius a whole number");
    const std::string format = output.substr(output.rfind('.') + 1);
    require(output.empty() || format == "png" || format == "jpg", "-o must be -o=FILE.png or -o=FILE.jpg");

    const cv::Mat photo = cv::imread(cv::samples::findFile(name, false), cv::IMREAD_ANYCOLOR);
    require(!photo.empty(), "cannot read an image from " + name);
    const cv::Mat result = enhance(photo, gain, radius, lambda);
    if (output.empty())
        show({photo, result});
    else
        require(cv::imwrite(output, result), "cannot write " + output);
    return 0;
}
catch (const cv::Exception& error)
{
    std::cerr << "enhancement: " << error.err << '\n';
    return 1;
}
