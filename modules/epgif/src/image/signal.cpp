#include "image/signal.hpp"

#include "image/arrays.hpp"
#include "image/channels.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstring>

namespace cv::epgif {
namespace {

constexpr double kLargestUsable = 1e50;
constexpr int kSampleSide = 16;

/// The valid pixels of a coarse grid, one to a row, with a column for each channel.
Mat1d samplePixels(const Mat& image, const Mat& valid)
{
    const int rows = std::min(image.rows, kSampleSide), cols = std::min(image.cols, kSampleSide);
    Mat picked(rows * cols, image.channels(), image.depth());
    int count = 0;
    for (int i = 0; i < rows * cols; ++i)
    {
        const int y = (2 * (i / cols) + 1) * image.rows / (2 * rows);
        const int x = (2 * (i % cols) + 1) * image.cols / (2 * cols);
        if (valid.empty() || valid.at<uchar>(y, x))
            std::memcpy(picked.ptr(count++), image.ptr(y, x), image.elemSize());
    }
    Mat1d sample;
    picked.rowRange(0, count).convertTo(sample, CV_64F);
    return sample;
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

} // namespace

Signal::Signal(const Mat& image, double valueRange, Mat validMask)
    : pixels(image), valid(std::move(validMask)), range(valueRange),
      origins(image.channels(), image.depth() == CV_8U ? kByteOrigin : 0)
{
    if (image.depth() == CV_8U)
        return;
    const Mat1d sample = samplePixels(image, valid);
    double widest = 0;
    for (int c = 0; c < channels(); ++c)
    {
        std::vector<double> values;
        for (int i = 0; i < sample.rows; ++i)
            if (std::abs(sample(i, c)) < kLargestUsable * range)
                values.push_back(sample(i, c));
        if (values.empty())
            continue;
        // The point of the bulk that is nearest to zero: outliers do not move it, and the dark end of
        // high-dynamic-range data keeps its relative precision.
        std::sort(values.begin(), values.end());
        const size_t tail = values.size() / 8;
        origins[c] = std::clamp(0.0, values[tail], values[values.size() - 1 - tail]);
        widest = std::max({widest, origins[c] - values.front(), values.back() - origins[c]});
    }
    if (widest > 0)
        spread = std::min(1.0, widest / range);
}

Plane Signal::plane(int channel) const
{
    Plane result{floatsOf(channelOf(pixels, channel), CV_64F), {}};
    for (int y = 0; y < pixels.rows; ++y)
    {
        double* row = result.values[y];
        for (int x = 0; x < pixels.cols; ++x)
        {
            row[x] = (row[x] - origins[channel]) / range;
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
    Mat raw, converted(values.size(), dst.depth());
    values.convertTo(raw, CV_64F, range, origins[channel]);
    storeSaturated(raw, converted);
    putChannel(converted, channel, dst);
}

double spanOf(const std::vector<Mat1d>& planes)
{
    double lowest = HUGE_VAL, highest = -HUGE_VAL;
    for (const Mat1d& plane : planes)
    {
        double low = 0, high = 0;
        minMaxLoc(plane, &low, &high);
        lowest = std::min(lowest, low);
        highest = std::max(highest, high);
    }
    return highest > lowest ? highest - lowest : 1;
}

void storeSaturated(Mat& values, Mat& dst)
{
    if (!isFloatDepth(dst.depth()))
        (values.depth() == CV_32F ? clampForIntegers<float> : clampForIntegers<double>)(values);
    values.convertTo(dst, dst.depth());
}

} // namespace cv::epgif
