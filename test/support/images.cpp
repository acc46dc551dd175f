#include "support/images.hpp"

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <cstdlib>
#include <map>

namespace support {
namespace {

double whiteOf(int depth)
{
    return depth == CV_8U ? 255 : (depth == CV_16U ? 65535 : 1);
}

} // namespace

std::string sourcePath(const std::string& relative)
{
    return EPGIF_SOURCE_DIR "/" + relative;
}

std::string dataPath(const std::string& relative)
{
    const char* folder = std::getenv("EPGIF_DATA");
    return folder && *folder ? folder + ("/" + relative) : std::string();
}

cv::Mat photo(const std::string& name, int type, cv::Size crop)
{
    // Decoding on every call would take a fifth of the tests' time.
    thread_local std::map<std::string, cv::Mat> decoded;
    if (decoded[name].empty())
        decoded[name] = cv::imread(sourcePath("samples/data/" + name));
    cv::Mat image = decoded[name];
    CV_Assert(!image.empty());
    if (CV_MAT_CN(type) == 1)
        cv::cvtColor(image, image, cv::COLOR_BGR2GRAY);
    if (!crop.empty())
        image = image(cv::Rect(cv::Point((image.size() - crop) / 2), crop));
    return atDepth(image, CV_MAT_DEPTH(type));
}

cv::Mat atDepth(const cv::Mat& bytes, int depth)
{
    cv::Mat image;
    bytes.convertTo(image, depth, whiteOf(depth) / 255);
    return image;
}

cv::Mat toUnit(const cv::Mat& image)
{
    cv::Mat unit;
    image.convertTo(unit, CV_64F, 1 / whiteOf(image.depth()));
    return unit;
}

cv::Mat drawing(cv::Size size)
{
    const int w = size.width, h = size.height;
    cv::Mat image(size, CV_8U, cv::Scalar(231));
    cv::rectangle(image, cv::Rect(w / 8, h / 6, w / 3, h / 2), 17, cv::FILLED);
    cv::circle(image, {2 * w / 3, h / 2}, std::min(w, h) / 4, 120, cv::FILLED, cv::LINE_AA);
    cv::rectangle(image, cv::Rect(0, 5 * h / 6, w / 2, h), 230, cv::FILLED);
    cv::line(image, {0, h - 1}, {w - 1, 0}, 255);
    return image;
}

cv::Mat noise(cv::Size size, int type, int seed)
{
    cv::Mat image(size, type);
    cv::RNG(seed).fill(image.reshape(1), cv::RNG::UNIFORM, 0, whiteOf(image.depth()));
    return image;
}

} // namespace support
