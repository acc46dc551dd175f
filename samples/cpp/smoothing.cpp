// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Edge-preserving smoothing: four guided filters beside the photo, with trackbars.
//
// A blur removes texture and edges alike. A guided filter fits a line from the guide (here the photo itself)
// to the result in every window. The line's slope is near 0 where the variance is below lambda, which
// smooths, and near 1 where the variance is above lambda, which keeps the edge.
//
// GIF (He, Sun and Tang, 2013) has one lambda for the whole photo, so edges grow a halo as lambda rises.
// WGIF (Li et al., 2015) lowers lambda at edges. GGIF (Kou et al., 2015) also draws the slope to 1 there.
// EPGIF (Li, 2023, arXiv 2310.10387) does both, and favours the windows whose lines fit best. At equal
// smoothing EPGIF leaves the least halo. The last three need a larger lambda than GIF to smooth as much.

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/epgif.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <cstdlib>
#include <iostream>

namespace {

const char* const kKeys =
    "{help h   |            | print this message}"
    "{@image   | coffee.png | the photo}"
    "{radius   | 8          | of the window, in pixels of a panel}"
    "{lambda   | 0.1        | detail of less variance goes, for values in [0, 1]}"
    "{size     | 600        | a larger photo is first shrunk to this many pixels a side}"
    "{output o |            | write the panels to this file, and open no window}";
const char* const kWindow = "smoothing";
const char* const kLambdaBar = "lambda (log)"; // Ten steps a decade, from 0.0001 to 10.

cv::Mat labelled(const cv::Mat& image, const std::string& label)
{
    cv::Mat panel;
    cv::copyMakeBorder(image, panel, 30, 0, 1, 1, cv::BORDER_CONSTANT, cv::Scalar::all(32));
    cv::putText(panel, label, {8, 21}, cv::FONT_HERSHEY_SIMPLEX, 0.6, cv::Scalar::all(255), 1, cv::LINE_AA);
    return panel;
}

cv::Mat compareFilters(const cv::Mat& photo, int radius, double lambda)
{
    cv::Mat gif, wgif, ggif, epgif;
    cv::epgif::createGIF(radius, lambda)->apply(photo, photo, gif);
    cv::epgif::createWGIF(radius, lambda)->apply(photo, photo, wgif);
    cv::epgif::createGGIF(radius, lambda)->apply(photo, photo, ggif);
    cv::epgif::createEPGIF(radius, lambda)->apply(photo, photo, epgif);

    cv::Mat removed, top, bottom, sheet;
    cv::addWeighted(photo, 3, epgif, -3, 128, removed);
    const cv::Mat original = labelled(photo, cv::format("Photo (radius %d, lambda %.2g)", radius, lambda));
    cv::hconcat(std::vector<cv::Mat>{original, labelled(gif, "GIF"), labelled(wgif, "WGIF")}, top);
    cv::hconcat(std::vector<cv::Mat>{labelled(ggif, "GGIF"), labelled(epgif, "EPGIF"),
                                     labelled(removed, "What EPGIF removed, x3")},
                bottom);
    cv::vconcat(top, bottom, sheet);
    return sheet;
}

void onTrackbar(int /*position*/, void* photo)
{
    const int radius = cv::getTrackbarPos("radius", kWindow), step = cv::getTrackbarPos(kLambdaBar, kWindow);
    if (radius >= 0 && step >= 0) // Negative until both trackbars exist.
        cv::imshow(kWindow,
                   compareFilters(*static_cast<cv::Mat*>(photo), radius, std::pow(10, step / 10.0 - 4)));
}

void require(bool condition, const std::string& complaint)
{
    if (!condition)
        CV_Error(cv::Error::StsBadArg, complaint);
}

void explore(cv::Mat photo, const cv::Mat& sheet, int radius, double lambda)
{
#ifdef __linux__ // Without a display, the window toolkit would abort.
    const auto isSet = [](const char* name) { return std::getenv(name) && *std::getenv(name); };
    require(isSet("DISPLAY") || isSet("WAYLAND_DISPLAY"), "there is no display: use -o=FILE");
#endif
    cv::namedWindow(kWindow, cv::WINDOW_NORMAL | cv::WINDOW_GUI_NORMAL);
    cv::createTrackbar("radius", kWindow, nullptr, std::max(radius, 40), onTrackbar, &photo);
    cv::createTrackbar(kLambdaBar, kWindow, nullptr, 50, onTrackbar, &photo);
    cv::setTrackbarPos("radius", kWindow, radius);
    cv::setTrackbarPos(kLambdaBar, kWindow, std::max(cvRound(10 * (std::log10(lambda) + 4)), 0));
    cv::imshow(kWindow, sheet);
    cv::resizeWindow(kWindow, 1400, std::min(1400 * sheet.rows / sheet.cols + 100, 900)); // 100 for the bars.
    cv::waitKey();
}

} // namespace

int main(int argc, char** argv)
try
{
    cv::CommandLineParser parser(argc, argv, kKeys);
    parser.about("Shows a photo beside GIF, WGIF, GGIF and EPGIF. Any key closes the window.");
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
    const auto radius = parser.get<int>("radius"), size = parser.get<int>("size");
    const auto lambda = parser.get<double>("lambda");
    require(parser.check() && radius > 0 && lambda > 0 && size > 0,
            "-radius, -lambda and -size must be numbers above 0");
    const std::string format = output.substr(output.rfind('.') + 1);
    require(output.empty() || format == "png" || format == "jpg", "-o must be -o=FILE.png or -o=FILE.jpg");

    cv::Mat photo = cv::imread(cv::samples::findFile(name, false));
    require(!photo.empty(), "cannot read an image from " + name);
    const double scale = std::min(1.0, static_cast<double>(size) / std::max(photo.cols, photo.rows));
    const cv::Size panel(std::max(cvRound(photo.cols * scale), 1), std::max(cvRound(photo.rows * scale), 1));
    cv::resize(photo, photo, panel, 0, 0, cv::INTER_AREA);

    const cv::Mat sheet = compareFilters(photo, radius, lambda);
    if (output.empty())
        explore(photo, sheet, radius, lambda);
    else
        require(cv::imwrite(output, sheet), "cannot write " + output);
    return 0;
}
catch (const cv::Exception& error)
{
    std::cerr << "smoothing: " << error.err << '\n';
    return 1;
}
