#include "common/tones.hpp"

#include "common/pixels.hpp"

namespace sample {
namespace {

/// A pure power, unlike sRGB's curve, keeps the ratios of a pixel's channels when they are scaled alike.
constexpr double kDisplayGamma = 2.2;

/// In place. A negative value, as of a colour outside the gamut, keeps its sign.
void raise(cv::Mat1d values, double power)
{
    for (double& value : values)
        value = std::copysign(std::pow(std::abs(value), power), value);
}

} // namespace

cv::Mat asDisplayed(const cv::Mat& image, Tones tones,
                    const std::function<cv::Mat(const cv::Mat&)>& operation)
{
    const double span = tones.white - tones.black;
    cv::Mat colors;
    colorOf(image).convertTo(colors, CV_64F, 1 / span, -tones.black / span);
    if (tones.linear)
        raise(colors.reshape(1), 1 / kDisplayGamma);
    if (colors.channels() < image.channels())
        cv::merge(std::vector{colors, rescaled(alphaOf(image), CV_64F)}, colors);
    colors = colorOf(operation(colors));
    if (tones.linear)
        raise(colors.reshape(1), kDisplayGamma);
    colors.convertTo(colors, image.depth(), span, tones.black);
    return withAlphaOf(colors, image);
}

} // namespace sample
