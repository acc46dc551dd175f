// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image/signal.hpp"

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/weights.hpp"

#include <algorithm>
#include <bitset>
#include <climits>
#include <cmath>

namespace cv::epgif {
namespace {

/// The origins are chosen from one sample in each cell of a grid with this many cells a side.
constexpr int kSampleSide = 16;

/// For each channel, adds the first usable value of `cell` to its sample, searching from the middle on.
void sampleCell(const Signal& signal, const Rect& cell, std::vector<std::vector<double>>& samples)
{
    const int channels = signal.channels();
    std::bitset<CV_CN_MAX> found;
    int missing = channels;
    const auto visit = [&](int y, int x) {
        if (!signal.valid.empty() && !signal.valid.at<uchar>(y, x))
            return;
        for (int c = 0; c < channels; ++c)
            if (const double value = valueAt(signal.pixels, y, x * channels + c);
                !found[c] && std::abs(value) < kLargestUsable * signal.range)
            {
                samples[c].push_back(value);
                found[c] = true;
                --missing;
            }
    };
    for (int i = 0; i < cell.height && missing > 0; ++i)
        for (int j = 0; j < cell.width && missing > 0; ++j)
            visit(cell.y + (cell.height / 2 + i) % cell.height, cell.x + (cell.width / 2 + j) % cell.width);
}

/// For each channel, one usable value from every cell of a coarse grid that has any. Cells are searched, so
/// no pattern of holes can hide the data from the sample.
std::vector<std::vector<double>> sampleChannels(const Signal& signal)
{
    const Size size = signal.pixels.size(),
               grid(std::min(size.width, kSampleSide), std::min(size.height, kSampleSide));
    const auto corner = [&](int column, int row) {
        return Point(column * size.width / grid.width, row * size.height / grid.height);
    };
    std::vector<std::vector<double>> samples(signal.channels());
    for (int row = 0; row < grid.height; ++row)
        for (int column = 0; column < grid.width; ++column)
            sampleCell(signal, {corner(column, row), corner(column + 1, row + 1)}, samples);
    return samples;
}

template <class T>
void clampForIntegers(Mat& values)
{
    // The largest T that still rounds to an int.
    const T highest = std::is_same_v<T, float> ? std::nextafter(T(INT_MAX), T(0)) : T(INT_MAX);
    const int count = values.cols * values.channels();
    for (int y = 0; y < values.rows; ++y)
    {
        T* row = values.ptr<T>(y);
        for (int x = 0; x < count; ++x)
        {
            // Independent selections, which the compiler vectorises.
            const T value = row[x];
            const T within = std::abs(value) <= highest ? value : 0;
            row[x] = within + (value > highest ? highest : 0) + (value < -highest ? T(INT_MIN) : 0);
        }
    }
}

/// For integer types wider than an int. cv::Mat::convertTo would round through an int.
template <class T>
void storeBeyondInt(const Mat1d& values, Mat& dst)
{
    using Limits = std::numeric_limits<T>;
    const auto saturated = [](double value) {
        const double whole = std::nearbyint(value);
        if (whole >= static_cast<double>(Limits::max()))
            return Limits::max();
        return whole > static_cast<double>(Limits::min()) ? static_cast<T>(whole)
               : std::isnan(whole)                        ? T{}
                                                          : Limits::min();
    };
    for (int y = 0; y < values.rows; ++y)
        mapRow(values.cols, dst.ptr<T>(y), saturated, values[y]);
}

#if CV_VERSION_MAJOR == 4 && CV_VERSION_MINOR < 10
using Half = float16_t;
#else
using Half = hfloat;
#endif

} // namespace

double valueAt(const Mat& image, int y, int element)
{
    switch (image.depth())
    {
    case CV_8U:
        return image.ptr<uchar>(y)[element];
    case CV_8S:
        return image.ptr<schar>(y)[element];
    case CV_16U:
        return image.ptr<ushort>(y)[element];
    case CV_16S:
        return image.ptr<short>(y)[element];
    case CV_16F:
        return static_cast<float>(image.ptr<Half>(y)[element]);
    case CV_32F:
        return image.ptr<float>(y)[element];
    case CV_64F:
        return image.ptr<double>(y)[element];
#ifdef CV_16BF
    case CV_16BF:
        return static_cast<float>(image.ptr<bfloat>(y)[element]);
#endif
    default:
        double value = 0;
        visitWideInteger(image.depth(), [&](auto zero) {
            value = static_cast<double>(image.ptr<decltype(zero)>(y)[element]);
        });
        return value;
    }
}

Signal::Signal(const Mat& image, double valueRange, const Mat& mask)
    : pixels(image), valid(mask), range(valueRange),
      origins(image.channels(), image.depth() == CV_8U ? kByteOrigin : 0)
{
    if (!mask.empty() && mask.depth() == CV_32F)
    {
        weights = mask;
        valid = Mat(weights > kLightestPixel);
    }
    if (image.depth() == CV_8U)
        return;
    std::vector<std::vector<double>> samples = sampleChannels(*this);
    double widest = 0;
    for (int c = 0; c < channels(); ++c)
    {
        std::vector<double>& values = samples[c];
        if (values.empty())
            continue;
        // The origin is the value nearest to zero within the middle three quarters of the sample. So outliers
        // do not move it, and the dark end of high-dynamic-range data keeps its relative precision.
        std::sort(values.begin(), values.end());
        const size_t tail = values.size() / 8;
        origins[c] = std::clamp(0.0, values[tail], values[values.size() - 1 - tail]);
        widest = std::max({widest, origins[c] - values.front(), values.back() - origins[c]});
        if (const size_t outliers = values.size() / 64; c < colorChannels(image))
            spread = std::max(spread, values[values.size() - 1 - outliers] - values[outliers]);
    }
    peak = widest / range;
}

Signal Signal::unweighted() const
{
    Signal guide = *this;
    guide.weights.release();
    return guide;
}

Plane Signal::plane(int channel) const
{
    checkpoint();
    Plane result{newPlane(pixels.size(), CV_64F), weights.empty() ? Mat() : floatsOf(weights, CV_64F)};
    convertToFloats(channelOf(pixels, channel), result.values);
    const auto toWorkingUnits = [origin = origins[channel], unit = range](double value) {
        return (value - origin) / unit;
    };
    const bool mayHaveHoles = !valid.empty() || isFloatDepth(pixels.depth()) ||
                              nominalRange(pixels.depth()) / range >= kLargestUsable;
    for (int y = 0; y < pixels.rows; ++y)
    {
        double* row = result.values[y];
        mapRow(pixels.cols, row, toWorkingUnits, row);
        for (int x = 0; mayHaveHoles && x < pixels.cols; ++x)
        {
            if (std::abs(row[x]) < kLargestUsable && (valid.empty() || valid.at<uchar>(y, x)))
                continue;
            if (result.known.empty())
                result.known = Mat1d(pixels.size(), 1.0);
            row[x] = result.known(y, x) = 0;
        }
    }
    return result;
}

std::vector<Mat1d> Signal::planes() const
{
    std::vector<Mat1d> all(channels());
    for (int c = 0; c < channels(); ++c)
        all[c] = plane(c).values;
    return all;
}

void Signal::store(const Mat1d& values, int channel, Mat& dst) const
{
    // In bands, whose temporaries stay in the cache.
    Mat raw, converted;
    for (int y = 0, height = divUp(1 << 15, values.cols); y < values.rows; y += height)
    {
        const Range rows(y, std::min(y + height, values.rows));
        Mat band = dst.rowRange(rows);
        values.rowRange(rows).convertTo(raw, CV_64F, range, origins[channel]);
        converted.create(raw.size(), dst.depth());
        storeSaturated(raw, converted);
        putChannel(converted, channel, band);
    }
}

Mat1f weightsOf(const Mat& image, const Mat& mask)
{
    const auto ofFlag = [](uchar valid) { return valid ? 1.f : 0.f; };
    const auto ofWeight = [](float weight) { return weight > kLightestPixel ? weight : 0; };
    const auto ifUsable = [](float weight, double value) {
        return std::abs(value) < kLargestUsable ? weight : 0;
    };
    const auto ifFinite = [](float weight, float value) { return std::abs(value) <= FLT_MAX ? weight : 0; };
    Mat1f weights = newPlane(image.size());
    forEachRow(image.size(), [&](int y) {
        float* row = weights[y];
        if (mask.empty())
            std::fill_n(row, image.cols, 1.f);
        else if (mask.depth() == CV_8U)
            mapRow(image.cols, row, ofFlag, mask.ptr(y));
        else
            mapRow(image.cols, row, ofWeight, mask.ptr<float>(y));
        if (image.depth() == CV_32F)
            mapRow(image.cols, row, ifFinite, row, image.ptr<float>(y));
        else if (isFloatDepth(image.depth()))
            mapRow(image.cols, row, ifUsable, row, floatsOf(image.row(y), CV_64F).ptr<double>());
    });
    return weights;
}

void storeSaturated(Mat& values, Mat& dst)
{
    const auto storeWide = [&](auto zero) { storeBeyondInt<decltype(zero)>(values.reshape(1), dst); };
    if (dst.depth() != CV_32S && visitWideInteger(dst.depth(), storeWide))
        return;
    if (!isFloatDepth(dst.depth()))
        (values.depth() == CV_32F ? clampForIntegers<float> : clampForIntegers<double>)(values);
    values.convertTo(dst, dst.depth());
}

} // namespace cv::epgif
