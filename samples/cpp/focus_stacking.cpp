// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Focus stacking: merges photos focused at different distances into one that is sharp throughout.
//
// Each pixel votes for the frame that has the most fine detail around it. The votes are noisy in plain areas
// and spill over outlines, so a guided filter turns each frame's votes into smooth weights that follow that
// frame's edges. This is a one-scale form of Li, Kang and Hu, "Image fusion with guided filtering", 2013.
// The filter is plain GIF with a colour guide: on simulated stacks WGIF and GGIF tied, and EPGIF did worse.

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/epgif.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <cstdlib>
#include <iostream>

namespace {

const char* const kKeys = "{help h   | | print this message}"
                          "{@frames  | | two or more aligned photos of one size, in any order}"
                          "{output o | | write the result to this file, and open no window}";

// For each pixel, the index of the frame with the largest mean squared Laplacian around it.
cv::Mat findSharpest(const std::vector<cv::Mat>& frames, double sigma)
{
    cv::Mat sharpest = cv::Mat::zeros(frames[0].size(), CV_32S),
            best = cv::Mat::zeros(frames[0].size(), CV_32F);
    for (int i = 0; i < static_cast<int>(frames.size()); ++i)
    {
        cv::Mat gray, sharpness;
        cv::cvtColor(frames[i], gray, cv::COLOR_BGR2GRAY);
        cv::Laplacian(gray, sharpness, CV_32F);
        cv::GaussianBlur(sharpness.mul(sharpness), sharpness, {}, sigma);
        sharpest.setTo(i, sharpness > best);
        best = cv::max(best, sharpness);
    }
    return sharpest;
}

cv::Mat stackFrames(const std::vector<cv::Mat>& frames)
{
    const cv::Size size = frames[0].size();
    const int radius = std::max(std::max(size.width, size.height) / 150, 8);
    const cv::Mat sharpest = findSharpest(frames, radius / 4.0);
    cv::Mat mean = cv::Mat::zeros(size, CV_32FC3), total = cv::Mat::zeros(size, CV_32F), weight, frame;
    for (int i = 0; i < static_cast<int>(frames.size()); ++i)
    {
        cv::epgif::createGIF(radius, 0.0001)->apply(frames[i], sharpest == i, weight, CV_32F);
        weight = cv::max(weight, 0); // A fitted line can dip below 0.
        frames[i].convertTo(frame, CV_32F);
        cv::blendLinear(mean, frame, total, weight, mean);
        total += weight;
    }
    mean.convertTo(mean, CV_8U);
    return mean;
}

// Two frames of coffee.png: one focused on the top of the cup, and one on all that lies below.
std::vector<cv::Mat> simulateStack(const cv::Mat& photo)
{
    cv::Mat cup = cv::Mat::zeros(photo.size(), CV_8U), blurred;
    cv::ellipse(cup, {290, 113}, {117, 95}, 0, 0, 360, cv::Scalar(255), cv::FILLED);
    cv::GaussianBlur(photo, blurred, {}, 3);
    std::vector<cv::Mat> frames{blurred.clone(), blurred};
    photo.copyTo(frames[0], cup);
    photo.copyTo(frames[1], ~cup);
    return frames;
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
    cv::namedWindow("focus_stacking", cv::WINDOW_NORMAL | cv::WINDOW_GUI_NORMAL);
    cv::imshow("focus_stacking", sheet);
    cv::resizeWindow("focus_stacking", 1200, std::min(1200 * sheet.rows / sheet.cols, 800));
    cv::waitKey();
}

} // namespace

int main(int argc, char** argv)
try
{
    cv::CommandLineParser parser(argc, argv, kKeys);
    parser.about("Merges a focus stack into one sharp picture.");
    if (parser.has("help"))
    {
        parser.printMessage();
        return 0;
    }
    cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT); // We report errors ourselves.
#ifdef EPGIF_SAMPLE_DATA
    cv::samples::addSamplesDataSearchPath(EPGIF_SAMPLE_DATA);
#endif
    const auto output = parser.get<std::string>("output");
    const std::string format = output.substr(output.rfind('.') + 1);
    require(output.empty() || format == "png" || format == "jpg", "-o must be -o=FILE.png or -o=FILE.jpg");

    std::vector<cv::Mat> frames;
    for (int i = 1; i < argc; ++i) // The parser has no lists.
        if (argv[i][0] != '-')
            frames.push_back(load(argv[i]));
    if (frames.empty())
    {
        frames = simulateStack(load("coffee.png"));
        std::cout << "No input: simulating a focus stack from coffee.png.\n";
    }
    require(frames.size() > 1, "give two or more frames");
    for (const cv::Mat& frame : frames)
        require(frame.size() == frames[0].size(), "the frames differ in size");

    const cv::Mat result = stackFrames(frames);
    if (output.empty())
        show({frames.front(), frames.back(), result});
    else
        require(cv::imwrite(output, result), "cannot write " + output);
    return 0;
}
catch (const cv::Exception& error)
{
    std::cerr << "focus_stacking: " << error.err << '\n';
    return 1;
}
