// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Dehazing: gives a hazy photo its contrast and colour back.
//
// Haze mixes the scene with the light of the air: photo = t * scene + (1 - t) * airlight, where the
// transmission t falls with distance. Most patches of a clear scene hold a pixel that is nearly black in some
// channel, so a patch's darkest value measures 1 - t (the dark channel prior). That estimate is blocky, and a
// guided filter fits it to the photo's edges (He, Sun and Tang, "Guided image filtering", 2013).
//
// The filter is plain GIF with a colour guide. EPGIF scored worse on simulated haze, and on a real hazy photo
// it left more halo than GIF: a pale band of haze around whatever stands against the sky.

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/epgif.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <cstdlib>
#include <iostream>

namespace {

const char* const kKeys = "{help h   |     | print this message}"
                          "{@image   |     | a hazy photo}"
                          "{amount   | 0.9 | the share of the haze to remove, from 0 to 1}"
                          "{output o |     | write the result to this file, and open no window}";

// The darkest value of any channel in the patch around each pixel.
cv::Mat darkChannel(const cv::Mat& image, const cv::Mat& patch)
{
    std::vector<cv::Mat> bgr;
    cv::split(image, bgr);
    cv::Mat dark;
    cv::erode(cv::min(bgr[0], cv::min(bgr[1], bgr[2])), dark, patch);
    return dark;
}

// The mean colour of the haziest 0.1% of the pixels.
cv::Scalar findAirlight(const cv::Mat& photo, const cv::Mat& patch)
{
    const cv::Mat dark = darkChannel(photo, patch);
    int level = 255;
    while (cv::countNonZero(dark >= level) <= 0.001 * dark.total())
        --level;
    return cv::mean(photo, dark >= level) + cv::Scalar::all(1); // Never 0, as it is a divisor.
}

cv::Mat dehaze(const cv::Mat& photo, double amount)
{
    const int radius = std::max(std::max(photo.cols, photo.rows) / 80, 1);
    const cv::Mat patch = cv::Mat::ones(2 * radius + 1, 2 * radius + 1, CV_8U);
    const cv::Scalar airlight = findAirlight(photo, patch);

    cv::Mat relative, transmission;
    cv::divide(photo, airlight, relative, 255);
    darkChannel(relative, patch).convertTo(transmission, CV_32F, -amount / 255, 1);
    // The window must be several patches wide to smooth the blocks away.
    cv::epgif::createGIF(6 * radius, 0.0001)->apply(photo, transmission, transmission);

    // Dividing by a transmission near 0 would only amplify noise.
    cv::Mat scene;
    cv::cvtColor(cv::max(transmission, 0.2), transmission, cv::COLOR_GRAY2BGR);
    cv::subtract(photo, airlight, scene, cv::noArray(), CV_32F);
    cv::add(scene / transmission, airlight, scene, cv::noArray(), CV_8U);
    return scene;
}

// Haze that thickens towards the top, where a photo's scene is usually farthest.
cv::Mat simulateHaze(const cv::Mat& photo)
{
    cv::Mat hazy = photo.clone();
    for (int y = 0; y < hazy.rows; ++y)
    {
        const double transmission = 0.25 + 0.5 * y / hazy.rows;
        hazy.row(y) = transmission * photo.row(y) + (1 - transmission) * cv::Scalar(230, 225, 220);
    }
    return hazy;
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
    cv::namedWindow("dehazing", cv::WINDOW_NORMAL | cv::WINDOW_GUI_NORMAL);
    cv::imshow("dehazing", sheet);
    cv::resizeWindow("dehazing", 1200, std::min(1200 * sheet.rows / sheet.cols, 800));
    cv::waitKey();
}

} // namespace

int main(int argc, char** argv)
try
{
    cv::CommandLineParser parser(argc, argv, kKeys);
    parser.about("Removes the haze from a photo.");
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
    const auto amount = parser.get<double>("amount");
    require(parser.check() && amount >= 0 && amount <= 1, "-amount must be a number from 0 to 1");
    const std::string format = output.substr(output.rfind('.') + 1);
    require(output.empty() || format == "png" || format == "jpg", "-o must be -o=FILE.png or -o=FILE.jpg");

    const std::string file = name.empty() ? "coffee.png" : name;
    cv::Mat photo = cv::imread(cv::samples::findFile(file, false));
    require(!photo.empty(), "cannot read an image from " + file);
    if (name.empty())
    {
        photo = simulateHaze(photo);
        std::cout << "No input: simulating haze on coffee.png.\n";
    }

    const cv::Mat result = dehaze(photo, amount);
    if (output.empty())
        show({photo, result});
    else
        require(cv::imwrite(output, result), "cannot write " + output);
    return 0;
}
catch (const cv::Exception& error)
{
    std::cerr << "dehazing: " << error.err << '\n';
    return 1;
}
