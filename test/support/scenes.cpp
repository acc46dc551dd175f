#include "support/scenes.hpp"

#include "reference/reference.hpp"
#include "support/images.hpp"

#include <opencv2/imgproc.hpp>

namespace support {

using namespace cv;

Composite::Composite(Size size) : foreground(support::photo("chelsea.png", CV_8UC3, size)), alpha(size)
{
    const double radius = 0.3 * std::min(size.width, size.height);
    alpha.forEach([&](float& share, const int* at) {
        const double x = at[1] - size.width / 2.0, y = at[0] - size.height / 2.0;
        const double edge = radius + 3 * std::sin(23 * std::atan2(y, x));
        share = static_cast<float>(std::clamp((edge - std::hypot(x, y)) / 2 + 0.5, 0.0, 1.0));
    });
    foreground = foreground * 0.7 + Scalar(0, 20, 70);
    const Mat sky = support::photo("rocket.jpg", CV_8UC3)(Rect({}, size)) + Scalar(60, 30, 0);
    blendLinear(foreground, sky, alpha, Mat1f(1 - alpha), photo);
}

Mat Composite::trimap(int width) const
{
    Mat unknown;
    dilate((alpha > 0) & (alpha < 1), unknown, Mat::ones(2 * width + 1, 2 * width + 1, CV_8U));
    return Mat(alpha > 0.5).setTo(128, unknown);
}

Discs::Discs(Size size)
    : image(photo("coffee.png", CV_8UC3, size) / 5),
      depth(reference::tabulate(size, [](int y, int x) { return 3000 + x - 2 * y; }))
{
    for (int i = 0; i < 6; ++i)
    {
        const Mat inside =
            disc(size, {size.width * (2 * (i % 3) + 1) / 6 + i, size.height * (2 * (i / 3) + 1) / 4 - i},
                 size.height / 7 + i);
        add(image, Scalar(30 * i, 180 - 30 * i, 90 + i % 2 * 90), image, inside);
        depth.setTo(1000 + 150 * i, inside);
    }
}

Mat1f Discs::means(int factor) const
{
    return resizedTo(depth, depth.size() / factor, INTER_AREA);
}

double Discs::errorOf(const Mat& result) const
{
    return meanDifference(result, depth);
}

double Discs::errorOfBilinear(const Mat& small) const
{
    return errorOf(resizedTo(small, depth.size(), INTER_LINEAR));
}

Mat withNoise(const Mat& image, double deviation)
{
    Mat draws(image.size(), CV_32FC(image.channels())), noisy;
    RNG(3).fill(draws, RNG::NORMAL, 0, deviation);
    add(image, draws, noisy, noArray(), image.depth());
    return noisy;
}

Mat someOf(Size size, double share)
{
    return noise(size, CV_32F, 4) < share;
}

Mat1f pointsOf(const Mat1f& map, int factor, int offset)
{
    return reference::tabulate(map.size() / factor,
                               [&](int y, int x) { return map(y * factor + offset, x * factor + offset); });
}

Mat disc(Size size, Point centre, int radius)
{
    Mat mask = Mat::zeros(size, CV_8U);
    circle(mask, centre, radius, 255, FILLED);
    return mask;
}

Mat resizedTo(const Mat& image, Size size, int interpolation)
{
    Mat result;
    resize(image, result, size, 0, 0, interpolation);
    return result;
}

double meanDifference(const Mat& a, const Mat& b)
{
    const Mat1d first = a.reshape(1), second = b.reshape(1);
    return norm(first, second, NORM_L1) / static_cast<double>(first.total());
}

} // namespace support
