// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Exposure fusion: merges a bracket into one picture with detail in both the shadows and the highlights.
//
// Each pixel of each frame gets a weight for how well it is exposed, and the frames are blended as Laplacian
// pyramids (Mertens, Kautz and Van Reeth, "Exposure fusion", 2009). No exposure times are needed. A guided
// filter makes the weights follow the edges of their frame, which limits halos (Kou et al., 2017). The
// module's default method uses EPGIF for that, and scores best of its methods on MEF-SSIM.

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/epgif.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <cstdlib>
#include <iostream>

namespace {

const char* const kKeys = "{help h   | | print this message}"
                          "{@frames  | | two or more exposures of one size, in any order}"
                          "{align    | | the camera was hand-held}"
                          "{deghost  | | take whatever moved from one frame}"
                          "{output o | | write the result to this file, and open no window}";

cv::Mat fuse(const std::vector<cv::Mat>& frames, bool align, bool deghost)
{
    // Aligned frames have alpha, which tells the fusion what part of the picture each one covers.
    std::vector<cv::Mat> aligned;
    if (align && !cv::epgif::createExposureAligner()->process(frames, aligned))
        std::cout << "Some frames could not be aligned, and stay where they are.\n";

    const cv::Ptr<cv::epgif::ExposureFusion> fusion = cv::epgif::createExposureFusion();
    fusion->setDeghosting(deghost);
    cv::Mat result;
    fusion->process(align ? aligned : frames, result);
    result.convertTo(result, CV_8U, 255);
    if (align)
        cv::cvtColor(result, result, cv::COLOR_BGRA2BGR);
    return result;
}

// Three exposures, 3 stops apart, of the photo under a light that fades by 6 stops from right to left.
std::vector<cv::Mat> simulateBracket(const cv::Mat& photo)
{
    std::vector<cv::Mat> frames;
    for (const int exposure : {-3, 0, 3})
    {
        cv::Mat frame = photo.clone();
        for (int x = 0; x < frame.cols; ++x)
        {
            const double stops = exposure + 6.0 * x / frame.cols - 4;
            frame.col(x) *= std::pow(2, stops / 2.2); // Pixel values are light to the power 1 / 2.2.
        }
        frames.push_back(frame);
    }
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
    cv::namedWindow("fusion", cv::WINDOW_NORMAL | cv::WINDOW_GUI_NORMAL);
    cv::imshow("fusion", sheet);
    cv::resizeWindow("fusion", 1200, std::min(1200 * sheet.rows / sheet.cols, 800));
    cv::waitKey();
}

} // namespace

int main(int argc, char** argv)
try
{
    cv::CommandLineParser parser(argc, argv, kKeys);
    parser.about("Merges the exposures of a bracket into one picture.");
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
        frames = simulateBracket(load("coffee.png"));
        std::cout << "No input: simulating a bracket from coffee.png.\n";
    }
    require(frames.size() > 1, "give two or more frames");
    for (const cv::Mat& frame : frames)
        require(frame.size() == frames[0].size(), "the frames differ in size");

    const cv::Mat result = fuse(frames, parser.has("align"), parser.has("deghost"));
    if (output.empty())
        show({frames.front(), frames.back(), result});
    else
        require(cv::imwrite(output, result), "cannot write " + output);
    return 0;
}
catch (const cv::Exception& error)
{
    std::cerr << "fusion: " << error.err << '\n';
    return 1;
}
