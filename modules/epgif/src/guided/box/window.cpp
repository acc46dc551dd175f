#include "guided/box/window.hpp"

#include "guided/model/borders.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::box {
namespace {

/// Up to this magnitude, the drift of a running sum stays below the smallest lambda.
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

} // namespace

Window::Window(Size size, int radius, bool reflected) : radius_(radius), reflected_(reflected), area_(size)
{
    for (int y = 0; y < size.height; ++y)
    {
        const double height = windowSpan(y, size.height, radius, reflected);
        for (int x = 0; x < size.width; ++x)
            area_(y, x) = height * windowSpan(x, size.width, radius, reflected);
    }
}

Mat1d Window::sum(const Mat1d& plane) const
{
    // cv::boxFilter's time and memory grow with a window that exceeds the image.
    if (radius_ >= std::min(plane.rows, plane.cols) || norm(plane, NORM_INF) > kRunningSumPeak)
        return localSum(plane);
    Mat1d sums;
    boxFilter(plane, sums, CV_64F, Size(2 * radius_ + 1, 2 * radius_ + 1), Point(-1, -1), false,
              (reflected_ ? BORDER_REFLECT : BORDER_CONSTANT) | BORDER_ISOLATED);
    return sums;
}

Mat1d Window::localSum(const Mat1d& plane) const
{
    const Mat1d turned = sumDownColumns(plane, radius_, reflected_).t();
    return sumDownColumns(turned, radius_, reflected_).t();
}

} // namespace cv::epgif::box
