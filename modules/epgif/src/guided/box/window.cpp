// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/box/window.hpp"

#include "core/parallel.hpp"
#include "guided/model/borders.hpp"

#include <opencv2/imgproc.hpp>

#include <functional>

namespace cv::epgif::box {
namespace {

/// Up to this magnitude, the rounding error of a running sum stays below the smallest lambda.
constexpr double kRunningSumPeak = 16;

/// Window sums down the columns. Cut into blocks as high as a window, each window is the tail of one block
/// plus the head of the next (van Herk's scheme).
Mat1d sumDownColumns(const Mat1d& plane, int fullRadius, bool reflected)
{
    // A mirrored image repeats every 2 * rows, so whole periods are counted rather than walked.
    const int period = 2 * plane.rows;
    const int periods = reflected ? 2 * (fullRadius / period) : 0;
    const int radius = reflected ? fullRadius % period : std::min(fullRadius, plane.rows - 1);
    std::vector<double> base(plane.cols, 0.0), running;
    const auto addRow = [&](std::vector<double>& total, int y, double times) {
        y = borderInterpolate(y, plane.rows, reflected ? BORDER_REFLECT : BORDER_CONSTANT);
        for (int x = 0; y >= 0 && x < plane.cols; ++x)
            total[x] += times * plane(y, x);
    };
    for (int y = 0; periods > 0 && y < plane.rows; ++y)
        addRow(base, y, 2.0 * periods);

    Mat1d sums(plane.size());
    for (int first = 0; first < plane.rows; first += 2 * radius + 1)
    {
        checkpoint();
        running = base;
        for (int y = first + 2 * radius; y >= first; --y)
        {
            addRow(running, y - radius, 1);
            if (y < plane.rows)
                std::copy(running.begin(), running.end(), sums[y]);
        }
        running.assign(plane.cols, 0.0);
        for (int y = first + 1; y <= first + 2 * radius && y < plane.rows; ++y)
        {
            addRow(running, y + radius, 1);
            std::transform(running.begin(), running.end(), sums[y], sums[y], std::plus<>());
        }
    }
    return sums;
}

/// Up to this radius, adding up a window's pixels is faster than a running sum.
constexpr int kLargestDirectRadius = 2;

bool isSummedDirectly(int radius)
{
    return radius > 0 && radius <= kLargestDirectRadius;
}

template <int Radius>
Mat1d sumDirectly(const Mat1d& plane, bool reflected)
{
    const int width = plane.cols, border = reflected ? BORDER_REFLECT : BORDER_CONSTANT;
    const std::vector<double> zeros(width);
    std::vector<double> padded(width + 2 * Radius);
    double* const columns = padded.data() + Radius;
    const auto addUp = [width](const double* const* terms, double* __restrict out) {
        for (int x = 0; x < width; ++x)
        {
            double sum = terms[0][x];
            for (int k = 1; k <= 2 * Radius; ++k)
                sum += terms[k][x];
            out[x] = sum;
        }
    };
    Mat1d sums(plane.size());
    for (int y = 0; y < plane.rows; ++y)
    {
        const double *rows[2 * Radius + 1], *shifted[2 * Radius + 1];
        for (int k = -Radius; k <= Radius; ++k)
        {
            const int row = borderInterpolate(y + k, plane.rows, border);
            rows[Radius + k] = row < 0 ? zeros.data() : plane[row];
            shifted[Radius + k] = columns + k;
        }
        addUp(rows, columns);
        for (int k = 1; reflected && k <= Radius; ++k)
            for (const int x : {-k, width - 1 + k})
                columns[x] = columns[borderInterpolate(x, width, border)];
        addUp(shifted, sums[y]);
    }
    return sums;
}

} // namespace

Window::Window(Size size, int radius, bool reflected) : radius_(radius), reflected_(reflected), area_(size)
{
    std::vector<double> widths(size.width);
    for (int x = 0; x < size.width; ++x)
        widths[x] = windowSpan(x, size.width, radius, reflected);
    for (int y = 0; y < size.height; ++y)
    {
        const double height = windowSpan(y, size.height, radius, reflected);
        std::transform(widths.begin(), widths.end(), area_[y], [=](double width) { return height * width; });
    }
}

Mat1d Window::sum(const Mat1d& plane) const
{
    checkpoint();
    // cv::boxFilter's time and memory grow with a window that exceeds the image.
    if (isSummedDirectly(radius_) || radius_ >= std::min(plane.rows, plane.cols) ||
        norm(plane, NORM_INF) > kRunningSumPeak)
        return localSum(plane);
    Mat1d sums;
    boxFilter(plane, sums, CV_64F, Size(2 * radius_ + 1, 2 * radius_ + 1), Point(-1, -1), false,
              (reflected_ ? BORDER_REFLECT : BORDER_CONSTANT) | BORDER_ISOLATED);
    return sums;
}

Mat1d Window::localSum(const Mat1d& plane) const
{
    if (isSummedDirectly(radius_))
        return (radius_ == 1 ? sumDirectly<1> : sumDirectly<kLargestDirectRadius>)(plane, reflected_);
    const Mat1d transposed = sumDownColumns(plane, radius_, reflected_).t();
    return sumDownColumns(transposed, radius_, reflected_).t();
}

} // namespace cv::epgif::box
