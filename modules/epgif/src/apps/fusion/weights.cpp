#include "apps/fusion/weights.hpp"

#include "apps/fusion/pyramid.hpp"
#include "core/parallel.hpp"
#include "core/simd.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace cv::epgif::fusion {
namespace {

/// Contrast below this is the rounding of floats, which differs between input depths.
constexpr float kContrastNoise = 1e-6f;
/// These two keep an all-black stack, and floats far outside [0, 1], from 0/0.
constexpr double kLeastBrightness = 1e-3;
constexpr float kLeastExponent = -40;
/// The saturation that grey frames count as. At 0, the published rules would merely average them.
constexpr float kTypicalColour = 0.1f;

/// B, G and R of a band and one pixel around it, with room to read a whole last vector. Grey counts as all
/// three.
std::vector<Mat1f> paddedColours(const Mat& frame, Range rows)
{
    const Range read(std::max(rows.start - 1, 0), std::min(rows.end + 1, frame.rows));
    std::vector<Mat> planes;
    split(unitRows(frame, read), planes);
    std::vector<Mat1f> colours(colorChannels(frame));
    for (size_t c = 0; c < colours.size(); ++c)
        copyMakeBorder(planes[c], colours[c], read.start - rows.start + 1, rows.end + 1 - read.end, 1, kLanes,
                       BORDER_REPLICATE);
    colours.resize(3, Mat1f(colours[0]));
    return colours;
}

/// Whether no pixel has any colour. It stops at the first row that does.
bool isGrey(const Mat& frame)
{
    std::vector<Mat> planes;
    for (int y = 0; frame.channels() >= 3 && y < frame.rows; ++y)
    {
        split(unitRows(frame, Range(y, y + 1)), planes);
        if (norm(planes[0], planes[1], NORM_INF) > 0 || norm(planes[1], planes[2], NORM_INF) > 0)
            return false;
    }
    return true;
}

/// Exactly the common value if all three are equal.
Floats lumaFrom(const Floats& b, const Floats& g, const Floats& r)
{
    return g + Floats::all(0.299f) * (r - g) + Floats::all(0.114f) * (b - g);
}

} // namespace

Mat1f unitLuma(const Mat& image)
{
    Mat1f luma(image.size());
    forEachBand(image.rows, kBandHeight,
                [&](Range rows) { lumaOf(unitRows(image, rows), "frame").copyTo(luma.rowRange(rows)); });
    return luma;
}

double meanLumaOf(const Mat& frame)
{
    Scalar means = Scalar::all(0);
    for (int y = 0; y < frame.rows; ++y)
        means += sum(isHalfDepth(frame.depth()) ? unitRows(frame, Range(y, y + 1)) : frame.row(y));
    means /= nominalRange(frame.depth()) * static_cast<double>(frame.total());
    return frame.channels() < 3 ? means[0] : means.dot(Scalar(0.114, 0.587, 0.299));
}

Weigher::Weigher(const Mat& frame, const WeightRule& rule) : rule_(rule), meanLuma_(meanLumaOf(frame))
{
    if (rule.colourFloor == 0 && isGrey(frame))
        rule_.colourFloor = kTypicalColour;
}

Mat1f Weigher::rows(const Mat& frame, Range rows) const
{
    const WeightRule rule = rule_;
    const auto brightness =
        static_cast<float>(std::pow(std::max(meanLuma_, kLeastBrightness), rule.brightnessPower));
    const std::vector<Mat1f> bgr = paddedColours(frame, rows);
    const int cols = frame.cols;
    Mat1f luma(bgr[0].size());
    for (int y = 0; y < luma.rows; ++y)
        for (int x = 0; x < bgr[0].cols; x += kLanes)
        {
            const int at = std::min(x, bgr[0].cols - kLanes);
            store(luma[y] + at, lumaFrom(load(bgr[0][y] + at), load(bgr[1][y] + at), load(bgr[2][y] + at)));
        }

    const Floats half = Floats::all(0.5f),
                 falloff = Floats::all(-kLog2e / (2 * rule.exposureSigma * rule.exposureSigma));
    Mat1f weights(rows.size(), cols + kLanes);
    for (int y = 1; y <= rows.size(); ++y)
    {
        const float *blue = bgr[0][y] + 1, *green = bgr[1][y] + 1, *red = bgr[2][y] + 1;
        float* row = weights[y - 1];
        const float *above = luma[y - 1] + 1, *centre = luma[y] + 1, *below = luma[y + 1] + 1;
        for (int x = 0; x < cols; x += kLanes)
        {
            const Floats b = load(blue + x), g = load(green + x), r = load(red + x), l = load(centre + x);
            const Floats laplacian = (load(above + x) - l) + (load(below + x) - l) +
                                     (load(centre + x - 1) - l) + (load(centre + x + 1) - l);
            const Floats contrast =
                larger(magnitude(laplacian) - Floats::all(kContrastNoise), Floats::all(0)) +
                Floats::all(rule.contrastFloor);
            const auto squared = [](const Floats& v) { return v * v; };
            Floats colour, offCentre;
            if (rule.yuv)
            {
                colour = magnitude(Floats::all(0.492f) * (b - l)) + magnitude(Floats::all(0.877f) * (r - l));
                offCentre = squared(l - half);
            }
            else
            {
                colour = root(squared(r - g) + squared(g - b) + squared(b - r)) * Floats::all(1.f / 3);
                offCentre = squared(b - half) + squared(g - half) + squared(r - half);
            }
            const Floats exposedness = powerOfTwo(larger(offCentre * falloff, Floats::all(kLeastExponent)));
            store(row + x, ((rule.squaresContrast ? squared(contrast) : contrast) *
                                (colour + Floats::all(rule.colourFloor)) * exposedness +
                            Floats::all(rule.tie)) *
                               Floats::all(brightness));
        }
    }
    return weights.colRange(0, cols);
}

} // namespace cv::epgif::fusion
