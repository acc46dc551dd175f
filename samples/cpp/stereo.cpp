// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Stereo: from a rectified pair of photos to a dense disparity map with clean edges.
//
// A matcher such as cv::StereoSGBM leaves holes where only one camera sees the background, makes near objects
// too wide, and mismatches in blobs. DepthRefiner with DEPTH_STEREO fills those holes from the background,
// and lets the pixels of like colour outvote the rest. It needs no second match from the right view.

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/epgif.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>
#if CV_VERSION_MAJOR < 5
#include <opencv2/calib3d.hpp>
#else
#include <opencv2/stereo.hpp>
#endif

#include <cstdlib>
#include <iostream>

namespace {

const char* const kKeys =
    "{help h      |    | print this message}"
    "{@left       |    | the left photo}"
    "{@right      |    | the right photo, rectified with the left}"
    "{disparities | 64 | the matcher's range in pixels, a multiple of 16}"
    "{output o    |    | write the disparity to this PNG or TIFF file, in 1/16 pixel, and open no window}";

// In 1/16 pixel, and negative in the holes.
cv::Mat match(const cv::Mat& left, const cv::Mat& right, int disparities)
{
    const int block = 3, area = 3 * block * block;
    const auto matcher = cv::StereoSGBM::create(0, disparities, block, 8 * area, 32 * area, 1, 63, 10, 100, 2,
                                                cv::StereoSGBM::MODE_SGBM_3WAY);
    cv::Mat found;
    matcher->compute(left, right, found);
    return found;
}

cv::Mat refine(const cv::Mat& left, const cv::Mat& found)
{
    cv::Mat refined;
    cv::epgif::createDepthRefiner(cv::epgif::DEPTH_STEREO)->apply(left, found, refined, found >= 0, CV_16U);
    return refined;
}

// A round cut of one photo before another, as a camera sees them from 0 or 1 baseline to the right.
cv::Mat simulateView(const cv::Mat& back, const cv::Mat& front, int baselines)
{
    const cv::Size size(440, 300);
    cv::Mat view = back(cv::Rect({8 * baselines, 0}, size)).clone(), cut = cv::Mat::zeros(size, CV_8U);
    cv::circle(cut, {260 - 30 * baselines, 150}, 90, cv::Scalar(255), cv::FILLED);
    front(cv::Rect({30 * baselines, 0}, size)).copyTo(view, cut);
    return view;
}

// Holes are black.
cv::Mat colorize(const cv::Mat& disparity, int disparities)
{
    cv::Mat levels, colors;
    disparity.convertTo(levels, CV_8U, 255.0 / (16 * disparities));
    cv::applyColorMap(levels, colors, cv::COLORMAP_TURBO);
    return colors.setTo(0, disparity < 0);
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
    cv::namedWindow("stereo", cv::WINDOW_NORMAL | cv::WINDOW_GUI_NORMAL);
    cv::imshow("stereo", sheet);
    cv::resizeWindow("stereo", 1200, std::min(1200 * sheet.rows / sheet.cols, 800));
    cv::waitKey();
}

} // namespace

int main(int argc, char** argv)
try
{
    cv::CommandLineParser parser(argc, argv, kKeys);
    parser.about("Matches a rectified stereo pair, and refines the disparity along the left photo's edges.");
    if (parser.has("help"))
    {
        parser.printMessage();
        return 0;
    }
    cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT); // We report errors ourselves.
#ifdef EPGIF_SAMPLE_DATA
    cv::samples::addSamplesDataSearchPath(EPGIF_SAMPLE_DATA);
#endif
    const auto leftName = parser.get<std::string>("@left"), rightName = parser.get<std::string>("@right");
    const auto output = parser.get<std::string>("output"), format = output.substr(output.rfind('.') + 1);
    const auto disparities = parser.get<int>("disparities");
    require(parser.check() && disparities > 0 && disparities % 16 == 0, "-disparities must be 16, 32, ...");
    require(leftName.empty() == rightName.empty(), "give both a left and a right photo");
    require(output.empty() || format == "png" || format == "tif" || format == "tiff",
            "-o must name a .png or a .tif file, which hold 16 bits");

    const bool simulates = leftName.empty();
    const cv::Mat first = load(simulates ? "coffee.png" : leftName),
                  second = load(simulates ? "astronaut.png" : rightName);
    const cv::Mat left = simulates ? simulateView(first, second, 0) : first,
                  right = simulates ? simulateView(first, second, 1) : second;
    if (simulates)
        std::cout << "No input: simulating a disc before a flat picture.\n";
    require(left.size() == right.size(), "the photos differ in size");
    require(left.cols > disparities + 2, "the photos must be wider than -disparities");

    const cv::Mat found = match(left, right, disparities), refined = refine(left, found);
    if (output.empty())
        show({left, colorize(found, disparities), colorize(refined, disparities)});
    else
        require(cv::imwrite(output, refined), "cannot write " + output);
    return 0;
}
catch (const cv::Exception& error)
{
    std::cerr << "stereo: " << error.err << '\n';
    return 1;
}
