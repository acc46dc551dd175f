#include "matte/masks.hpp"

#include "batch/batch.hpp"
#include "common/pixels.hpp"
#include "images/images.hpp"
#include "video/video.hpp"

#include <filesystem>

namespace sample {
namespace {

/// Compression leaves values up to this share of white in a black area.
constexpr double kCompressionNoise = 0.02;

cv::Vec2d extentOf(const cv::Mat& plane)
{
    cv::Vec2d extent;
    cv::minMaxIdx(plane, &extent[0], &extent[1]);
    return extent;
}

/// The name with each number padded by zeros, so that 9.png sorts before 10.png.
std::string sortingKey(const std::string& name)
{
    constexpr size_t kDigits = 20;
    std::string key;
    size_t digits = 0; // Of the number that ends the key.
    for (const char letter : name + '.')
    {
        const bool isDigit = letter >= '0' && letter <= '9';
        if (!isDigit && digits > 0)
            key.insert(key.size() - digits, kDigits - std::min(digits, kDigits), '0');
        digits = isDigit ? digits + 1 : 0;
        key += letter;
    }
    return key;
}

} // namespace

cv::Mat maskIn(const cv::Mat& image)
{
    if (cv::Mat alpha = alphaOf(image); !alpha.empty() && extentOf(alpha)[0] < extentOf(alpha)[1])
        return alpha;
    std::vector<cv::Mat> channels;
    cv::split(colorOf(image), channels);
    if (channels.size() == 1)
        return channels[0];
    cv::Mat brightest = cv::max(cv::max(channels[0], channels[1]), channels[2]);
    const cv::Mat darkest = cv::min(cv::min(channels[0], channels[1]), channels[2]);
    // Paint on black shows in the brightest channel, and paint on white in the darkest. In grey they are
    // equal.
    const cv::Vec2d bright = extentOf(brightest), dark = extentOf(darkest);
    const bool onWhite = dark[1] - dark[0] > 1.25 * (bright[1] - bright[0]);
    return onWhite ? cv::Mat((dark[1] - darkest) * (dark[1] / (dark[1] - dark[0]))) : brightest;
}

std::string maskNamedLike(const std::string& photo, const std::vector<std::string>& masks)
{
    const std::string stem = std::filesystem::path(photo).stem();
    // Not a number, which would make 1_2.png a mask of 1.jpg.
    const auto isSuffix = [](const std::string& rest) {
        return rest.find_first_of("-_.") == 0 && rest.find_first_of("0123456789") == std::string::npos;
    };
    std::vector<std::string> exact, suffixed;
    for (const std::string& mask : masks)
        if (const std::string own = std::filesystem::path(mask).stem(); own == stem)
            exact.push_back(mask);
        else if (startsWith(own, stem) && isSuffix(own.substr(stem.size())))
            suffixed.push_back(mask);
    const std::vector<std::string>& found = exact.empty() ? suffixed : exact;
    if (found.empty())
        SAMPLE_FAIL("has no mask; that must be named like %s.png or %s_mask.png", stem.c_str(), stem.c_str());
    if (found.size() > 1)
        SAMPLE_FAIL("has more than one mask: %s and %s", found[0].c_str(), found[1].c_str());
    return found[0];
}

std::function<cv::Mat()> maskSequence(const std::vector<std::string>& files)
{
    if (files.size() == 1 && isVideo(files[0]))
        return [frames = framesOf(files[0])] {
            const cv::Mat frame = frames();
            cv::Mat mask = frame.empty() ? frame : maskIn(frame);
            // Or the noise in a frame without a subject would be read as a mask of small values.
            return mask.empty() ? mask : mask.setTo(0, mask < kCompressionNoise * whiteLevel(mask.depth()));
        };
    std::vector<std::pair<std::string, std::string>> sorted;
    sorted.reserve(files.size());
    for (const std::string& file : files)
        sorted.emplace_back(sortingKey(file), file);
    std::sort(sorted.begin(), sorted.end());
    return [sorted, next = size_t{0}]() mutable {
        return next < sorted.size() ? maskIn(readImage(sorted[next++].second)) : cv::Mat();
    };
}

} // namespace sample
