// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Flash and no-flash denoising: keeps the mood of a dim photo, with the clarity of one taken with flash.
//
// The photo without flash has the right light but much noise. The photo with flash has little noise, but flat
// and cold light. A guided filter fits the first as a linear function of the second in each window, so the
// result takes its colours from the first and its edges and texture from the second (He, Sun and Tang,
// "Guided image filtering", 2013). The two photos must be aligned, as from a tripod.
//
// The filter is plain GIF with a colour guide. On simulated pairs WGIF and GGIF did no better, and EPGIF did
// worse: as published it copies the flash photo's edges at full contrast, however dim the other photo is.

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/epgif.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <cstdlib>
#include <iostream>

namespace {

const char* const kKeys = "{help h   |        | print this message}"
                          "{@ambient |        | the noisy photo, taken without flash}"
                          "{@flash   |        | the same view, taken with flash}"
                          "{radius   | 8      | of the window, in pixels; coarser noise needs a larger one}"
                          "{lambda   | 0.0001 | a larger value takes less texture from the flash photo}"
                          "{output o |        | write the result to this file, and open no window}";

cv::Mat denoise(const cv::Mat& ambient, const cv::Mat& flash, int radius, double lambda)
{
    const auto filter = cv::epgif::createGIF(radius, lambda);
    filter->setGuideMode(cv::epgif::GUIDE_COLOR);
    cv::Mat result;
    filter->apply(flash, ambient, result);
    return result;
}

// The photo under a warm lamp on its left, with the noise of a high ISO setting.
cv::Mat simulateAmbient(const cv::Mat& photo)
{
    cv::Mat ambient, noise(photo.size(), CV_16SC3);
    cv::multiply(photo, cv::Scalar(0.6, 0.85, 1), ambient);
    for (int x = 0; x < ambient.cols; ++x)
        ambient.col(x) *= 1 - 0.5 * x / ambient.cols;
    cv::randn(noise, cv::Scalar::all(0), cv::Scalar::all(15));
    cv::add(ambient, noise, ambient, cv::noArray(), CV_8U);
    return ambient;
}

void require(bool condition, const std::string& complaint)
{
    if (!condition)
        CV_Error(cv::Error::StsBadArg, complaint);
}

cv::Mat load(const std::string& name)
{
    cv::Mat image = cv::imread(cv::samples::findFile(name, false));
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
    cv::namedWindow("flash_no_flash", cv::WINDOW_NORMAL | cv::WINDOW_GUI_NORMAL);
    cv::imshow("flash_no_flash", sheet);
    cv::resizeWindow("flash_no_flash", 1200, std::min(1200 * sheet.rows / sheet.cols, 800));
    cv::waitKey();
}

} // namespace

int main(int argc, char** argv)
try
{
    cv::CommandLineParser parser(argc, argv, kKeys);
    parser.about("Denoises a photo taken without flash, guided by one taken with flash.");
    if (parser.has("help"))
    {
        parser.printMessage();
        return 0;
    }
    cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT); // We report errors ourselves.
#ifdef EPGIF_SAMPLE_DATA
    cv::samples::addSamplesDataSearchPath(EPGIF_SAMPLE_DATA);
#endif
    const auto ambientName = parser.get<std::string>("@ambient"),
               flashName = parser.get<std::string>("@flash");
    const auto output = parser.get<std::string>("output");
    const auto radius = parser.get<int>("radius");
    const auto lambda = parser.get<double>("lambda");
    require(parser.check(), "-radius must be a whole number, and -lambda a number");
    require(ambientName.empty() == flashName.empty(), "give two photos: without flash, then with flash");
    const std::string format = output.substr(output.rfind('.') + 1);
    require(output.empty() || format == "png" || format == "jpg", "-o must be -o=FILE.png or -o=FILE.jpg");

    const cv::Mat flash = load(flashName.empty() ? "astronaut.png" : flashName);
    const cv::Mat ambient = ambientName.empty() ? simulateAmbient(flash) : load(ambientName);
    if (ambientName.empty())
        std::cout
            << "No input: simulating a noisy photo by lamplight, with astronaut.png as the flash photo.\n";
    require(flash.size() == ambient.size(), flashName + " differs in size from " + ambientName);

    const cv::Mat result = denoise(ambient, flash, radius, lambda);
    if (output.empty())
        show({ambient, flash, result});
    else
        require(cv::imwrite(output, result), "cannot write " + output);
    return 0;
}
catch (const cv::Exception& error)
{
    std::cerr << "flash_no_flash: " << error.err << '\n';
    return 1;
}
