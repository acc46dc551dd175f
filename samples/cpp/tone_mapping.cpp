// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Tone mapping: fits a high dynamic range (HDR) image on an ordinary display, and keeps its texture.
//
// One curve for the whole image flattens the texture along with the range. So a filter splits the logarithm
// of the luminance into a base, which is mostly the lighting, and the detail, and only the base is compressed
// (He, Sun and Tang, "Guided image filtering", 2013). Any part of a lighting edge that the filter blurs stays
// uncompressed, and shows as a halo. The filter is plain GIF. WGIF scored a little better on simulated
// lighting, but on real scenes it drew a band in the sky, and EPGIF drew dark rims in windows.

#include <opencv2/core/utils/logger.hpp>
#include <opencv2/epgif.hpp>
#include <opencv2/highgui.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <cstdlib>
#include <iostream>

namespace {

const char* const kKeys = "{help h   |   | print this message}"
                          "{@image   |   | linear light as floats: a .hdr, .exr, .pfm or .tif file}"
                          "{stops    | 4 | the contrast that the base keeps; less gives brighter shadows}"
                          "{output o |   | write the result to this file, and open no window}";

double quantile(const cv::Mat& image, double share)
{
    std::vector<float> values(image.begin<float>(), image.end<float>());
    const auto nth = values.begin() + cvRound(share * (values.size() - 1));
    std::nth_element(values.begin(), nth, values.end());
    return *nth;
}

// Linear light, with white at 1, as bytes with a display's gamma.
cv::Mat forDisplay(const cv::Mat& light)
{
    cv::Mat result;
    cv::pow(cv::min(light, 1), 1 / 2.2, result);
    result.convertTo(result, CV_8U, 255);
    return result;
}

cv::Mat toneMap(const cv::Mat& hdr, double stops)
{
    cv::Mat luminance, level, base;
    cv::transform(hdr, luminance, cv::Matx13f(0.0722f, 0.7152f, 0.2126f));
    // Black has no logarithm, so the luminance gets a floor 20 stops below the highlights.
    cv::log(cv::max(luminance, std::max(1e-6 * quantile(luminance, 0.99), 1e-30)), level);
    level /= std::log(2.0); // In stops.

    const auto filter = cv::epgif::createGIF(std::max(std::max(hdr.cols, hdr.rows) / 100, 4), 0.01);
    filter->setSourceRange(10); // Lambda is for data in [0, 1]. Let 10 stops count as that range.
    filter->apply(level, level, base);

    // Quantiles, so that the sun or a few black pixels do not set the range.
    const double low = quantile(base, 0.01), high = quantile(base, 0.99);
    const double compression = stops / std::max(high - low, stops);
    const cv::Mat newBase = compression * (base - high) - 0.7; // Leaves room for detail below white.
    // Colours look too vivid in lifted shadows, so each channel's ratio to the luminance gets a power of 0.8.
    cv::Mat colors, gain;
    cv::pow(hdr, 0.8, colors);
    cv::exp((newBase - base + (1 - 0.8) * level) * std::log(2.0), gain);
    cv::cvtColor(gain, gain, cv::COLOR_GRAY2BGR);
    return forDisplay(colors.mul(gain));
}

// The photo in linear light, with a shadow on the left that is 8 stops darker than the sunlight.
cv::Mat simulateHdr(const cv::Mat& photo)
{
    cv::Mat hdr, light(photo.size(), CV_32FC3, cv::Scalar::all(1.0 / 256));
    photo.convertTo(hdr, CV_32F, 1 / 255.0);
    cv::pow(hdr, 2.2, hdr);
    const std::vector<cv::Point> sunlight{{260, 0}, {451, 0}, {451, 300}, {150, 300}};
    cv::fillConvexPoly(light, sunlight, cv::Scalar::all(1));
    return hdr.mul(light);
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
    cv::namedWindow("tone_mapping", cv::WINDOW_NORMAL | cv::WINDOW_GUI_NORMAL);
    cv::imshow("tone_mapping", sheet);
    cv::resizeWindow("tone_mapping", 1200, std::min(1200 * sheet.rows / sheet.cols, 800));
    cv::waitKey();
}

} // namespace

int main(int argc, char** argv)
try
{
    cv::CommandLineParser parser(argc, argv, kKeys);
    parser.about("Compresses an HDR image for display.");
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
    const auto stops = parser.get<double>("stops");
    require(parser.check() && stops > 0, "-stops must be a number above 0");
    const std::string format = output.substr(output.rfind('.') + 1);
    require(output.empty() || format == "png" || format == "jpg", "-o must be -o=FILE.png or -o=FILE.jpg");

    const std::string file = name.empty() ? "chelsea.png" : name;
    cv::Mat hdr = cv::imread(cv::samples::findFile(file, false), cv::IMREAD_ANYDEPTH | cv::IMREAD_ANYCOLOR);
    require(!hdr.empty(), "cannot read an image from " + file);
    if (name.empty())
    {
        hdr = simulateHdr(hdr);
        std::cout << "No input: simulating sunlight and shade on chelsea.png.\n";
    }
    require(hdr.depth() == CV_32F, file + " is not an HDR image: it must hold floats");
    if (hdr.channels() == 1)
        cv::cvtColor(hdr, hdr, cv::COLOR_GRAY2BGR);
    cv::patchNaNs(hdr);
    hdr = cv::min(cv::max(hdr, 0), 1e30); // Renderers leave negative and infinite values.

    const cv::Mat result = toneMap(hdr, stops);
    if (output.empty())
        show({forDisplay(hdr / quantile(hdr.reshape(1), 0.99)), result});
    else
        require(cv::imwrite(output, result), "cannot write " + output);
    return 0;
}
catch (const cv::Exception& error)
{
    std::cerr << "tone_mapping: " << error.err << '\n';
    return 1;
}
