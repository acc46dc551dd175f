// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Label refinement: clears the speckle from a classification, and moves its boundaries to the photo's edges.
//
// A classifier that looks at one pixel at a time makes scattered mistakes. refineLabels filters the map of
// each class with the photo as the guide, and gives each pixel the class with the largest response (Kang, Li
// and Benediktsson, 2014). The filter is plain GIF, which is more accurate than EPGIF on the Indian Pines
// benchmark.

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/epgif.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <cstdlib>
#include <iostream>

namespace {

const char* const kKeys =
    "{help h   |       | print this message}"
    "{@photo   |       | the photo}"
    "{@labels  |       | a grey image with one value for each class; it may be smaller than the photo}"
    "{radius   | 6     | of the window for a full-size map; larger patches need a larger one}"
    "{lambda   | 0.001 | a larger value ignores weaker edges}"
    "{output o |       | write the labels to this PNG file, and open no window}";

cv::Mat refine(const cv::Mat& photo, const cv::Mat& labels, int radius, double lambda)
{
    cv::Mat refined;
    if (labels.size() == photo.size())
        cv::epgif::refineLabels(photo, labels, refined, cv::epgif::createGIF(radius, lambda));
    else // A network's small map: without a filter, each class is enlarged as a matte.
        cv::epgif::refineLabels(photo, labels, refined);
    return refined;
}

// A poor classification of coffee.png: in blocks of 5 pixels, and with a third of the pixels guessed.
cv::Mat simulateLabels(cv::Size size)
{
    const int step = 100; // Between the classes, so that the file can be viewed. The table is class 0.
    cv::Mat labels = cv::Mat::zeros(size, CV_8U), guesses(size, CV_8U), dice(size, CV_8U);
    cv::ellipse(labels, {278, 225}, {202, 163}, 0, 0, 360, cv::Scalar(step), cv::FILLED);    // The saucer.
    cv::ellipse(labels, {290, 113}, {117, 95}, 0, 0, 360, cv::Scalar(2 * step), cv::FILLED); // The cup's top.
    cv::resize(labels, labels, size / 5, 0, 0, cv::INTER_NEAREST_EXACT);
    cv::resize(labels, labels, size, 0, 0, cv::INTER_NEAREST_EXACT);
    cv::randu(guesses, 0, 3);
    cv::randu(dice, 0, 3);
    guesses *= step;
    guesses.copyTo(labels, dice == 0);
    return labels;
}

// `highest` is the label that gets the last colour.
cv::Mat colorize(const cv::Mat& labels, double highest, cv::Size size)
{
    cv::Mat levels, colors;
    labels.convertTo(levels, CV_8U, 255 / std::max(highest, 1.0));
    cv::resize(levels, levels, size, 0, 0, cv::INTER_NEAREST_EXACT);
    cv::applyColorMap(levels, colors, cv::COLORMAP_VIRIDIS);
    return colors;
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
    cv::namedWindow("labels", cv::WINDOW_NORMAL | cv::WINDOW_GUI_NORMAL);
    cv::imshow("labels", sheet);
    cv::resizeWindow("labels", 1200, std::min(1200 * sheet.rows / sheet.cols, 800));
    cv::waitKey();
}

} // namespace

int main(int argc, char** argv)
try
{
    cv::CommandLineParser parser(argc, argv, kKeys);
    parser.about("Cleans a label map along the edges of its photo.");
    if (parser.has("help"))
    {
        parser.printMessage();
        return 0;
    }
    cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT); // We report errors ourselves.
#ifdef EPGIF_SAMPLE_DATA
    cv::samples::addSamplesDataSearchPath(EPGIF_SAMPLE_DATA);
#endif
    const auto photoName = parser.get<std::string>("@photo"), labelsName = parser.get<std::string>("@labels");
    const auto output = parser.get<std::string>("output");
    const auto radius = parser.get<int>("radius");
    const auto lambda = parser.get<double>("lambda");
    require(parser.check(), "-radius must be a whole number, and -lambda a number");
    require(photoName.empty() == labelsName.empty(), "give both a photo and a label map");
    require(output.empty() || output.substr(output.rfind('.') + 1) == "png",
            "-o must name a .png file, to keep the labels exact");

    const cv::Mat photo = load(photoName.empty() ? "coffee.png" : photoName);
    const cv::Mat labels =
        labelsName.empty() ? simulateLabels(photo.size()) : load(labelsName, cv::IMREAD_UNCHANGED);
    if (labelsName.empty())
        std::cout << "No input: simulating a noisy classification of coffee.png.\n";
    require(labels.cols <= photo.cols && labels.rows <= photo.rows, labelsName + " is larger than the photo");
    require(labels.type() == CV_8UC1 || labels.type() == CV_16UC1,
            labelsName + " must be grey, of 8 or 16 bits");

    const cv::Mat refined = refine(photo, labels, radius, lambda);
    const double highest = cv::norm(labels, cv::NORM_INF);
    if (output.empty())
        show({photo, colorize(labels, highest, photo.size()), colorize(refined, highest, photo.size())});
    else
        require(cv::imwrite(output, refined), "cannot write " + output);
    return 0;
}
catch (const cv::Exception& error)
{
    std::cerr << "labels: " << error.err << '\n';
    return 1;
}
