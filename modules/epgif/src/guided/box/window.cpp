// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/box/window.hpp"

#include "core/planes.hpp"
#include "core/simd.hpp"

#include <opencv2/imgproc.hpp>

#include <functional>

namespace cv::epgif::box {
namespace {

/// Up to this magnitude, the rounding error of a running sum stays below the smallest lambda.
constexpr double kRunningSumPeak = 16;

/// Whether any magnitude exceeds kRunningSumPeak. cv::norm() would tell, but is scalar code for doubles.
bool hasLargeValues(const Mat1d& plane)
{
    const Doubles zero = Doubles::all(0);
    double peaks[kLanes] = {};
    for (int y = 0; y < plane.rows; ++y)
    {
        Doubles peak = load(peaks);
        int x = 0;
        for (; x + kLanes <= plane.cols; x += kLanes)
            peak = larger(peak, larger(load(plane[y] + x), zero - load(plane[y] + x)));
        store(peaks, peak);
        for (; x < plane.cols; ++x)
            peaks[0] = std::max(peaks[0], std::abs(plane(y, x)));
    }
    return *std::max_element(peaks, peaks + kLanes) > kRunningSumPeak;
}

/// The rows of a plane that is extended by a border.
class BorderedRows
{
public:
    BorderedRows(const Mat1d& plane, int border) : plane_(plane), border_(border) {}

    void add(std::vector<double>& total, int y, double times = 1) const
    {
        // cv::borderInterpolate would walk through every copy of a mirrored image.
        y = borderInterpolate(border_ == BORDER_REFLECT ? y % (2 * plane_.rows) : y, plane_.rows, border_);
        if (y >= 0 && times > 0)
            mapRow(
                plane_.cols, total.data(), [=](double sum, double value) { return sum + times * value; },
                total.data(), plane_[y]);
    }

    /// The sum of `rows`. Those that repeat are counted, rather than walked.
    std::vector<double> sumOf(Range rows) const
    {
        std::vector<double> total(plane_.cols);
        const int height = plane_.rows;
        if (border_ == BORDER_REFLECT)
        {
            const int periods = rows.size() / (2 * height);
            for (int y = 0; periods > 0 && y < height; ++y)
                add(total, y, 2.0 * periods);
            rows.end -= periods * 2 * height;
        }
        else
        {
            add(total, -1, std::min(rows.end, 0) - rows.start);
            add(total, height, rows.end - std::max(rows.start, height));
            rows = rows & Range(0, height);
        }
        for (int y = rows.start; y < rows.end; ++y)
            add(total, y);
        return total;
    }

private:
    const Mat1d& plane_;
    int border_;
};

/// The sums down the columns of the windows around the rows `centres`. Those are cut into blocks no higher
/// than a window. Each window is then the rows that its whole block shares, a tail above them and a head
/// below (van Herk's scheme).
Values sumDownColumns(const Mat1d& plane, int radius, int border, Range centres)
{
    const BorderedRows rows(plane, border);
    Values sums(Size(plane.cols, centres.size()));
    for (int first = centres.start; first < centres.end; first += 2 * radius + 1)
    {
        checkpoint();
        const int last = std::min(first + 2 * radius, centres.end - 1);
        std::vector<double> running = rows.sumOf(Range(last - radius, first + radius + 1));
        for (int y = last; y >= first; --y)
        {
            if (y < last)
                rows.add(running, y - radius);
            std::copy(running.begin(), running.end(), sums[y - centres.start]);
        }
        running.assign(plane.cols, 0.0);
        for (int y = first + 1; y <= last; ++y)
        {
            rows.add(running, y + radius);
            mapRow(plane.cols, sums[y - centres.start], std::plus<>(), sums[y - centres.start],
                   running.data());
        }
    }
    return sums;
}

Values transposed(const Mat1d& plane)
{
    Values result(Size(plane.rows, plane.cols));
    transpose(plane, result);
    return result;
}

/// Up to this radius, adding up a window's pixels is faster than a running sum.
constexpr int kLargestDirectRadius = 2;

bool isSummedDirectly(int radius)
{
    return radius > 0 && radius <= kLargestDirectRadius;
}

template <int Radius>
Values sumDirectly(const Mat1d& plane, int border, const Rect& centres)
{
    const int width = plane.cols, left = std::min(centres.x - Radius, 0),
              right = std::max(centres.br().x + Radius, width);
    const std::vector<double> zeros(width);
    std::vector<double> padded(right - left);
    double* const columns = padded.data() - left;
    const auto addUp = [](const double* const* terms, double* __restrict out, int count) {
        for (int x = 0; x < count; ++x)
        {
            double sum = terms[0][x];
            for (int k = 1; k <= 2 * Radius; ++k)
                sum += terms[k][x];
            out[x] = sum;
        }
    };
    Values sums(centres.size());
    for (int y = 0; y < centres.height; ++y)
    {
        const double *rows[2 * Radius + 1], *shifted[2 * Radius + 1];
        for (int k = -Radius; k <= Radius; ++k)
        {
            const int row = borderInterpolate(centres.y + y + k, plane.rows, border);
            rows[Radius + k] = row < 0 ? zeros.data() : plane[row];
            shifted[Radius + k] = columns + centres.x + k;
        }
        addUp(rows, columns, width);
        for (const Range outside : {Range(left, 0), Range(width, right)})
            for (int x = outside.start; border != BORDER_CONSTANT && x < outside.end; ++x)
                columns[x] = columns[borderInterpolate(x, width, border)];
        addUp(shifted, sums[y], centres.width);
    }
    return sums;
}

} // namespace

Window::Window(Size size, int radius, int border, const Rect& centres)
    : radius_(radius), border_(border), centres_(centres), area_(centres.size())
{
    const auto span = [=](int centre, int length) -> double {
        const Range all(centre - radius, centre + radius + 1);
        return (border == BORDER_CONSTANT ? all & Range(0, length) : all).size();
    };
    std::vector<double> widths(centres.width);
    for (int x = 0; x < centres.width; ++x)
        widths[x] = span(centres.x + x, size.width);
    for (int y = 0; y < centres.height; ++y)
        mapRow(
            centres.width, area_[y],
            [height = span(centres.y + y, size.height)](double width) { return height * width; },
            widths.data());
}

Values Window::sum(const Mat1d& plane) const
{
    checkpoint();
    // cv::boxFilter's time and memory grow with a window that exceeds the image.
    if (isSummedDirectly(radius_) || radius_ >= std::min(plane.rows, plane.cols) ||
        centres_ != Rect({}, plane.size()) || hasLargeValues(plane))
        return localSum(plane);
    Values sums(plane.size());
    boxFilter(plane, sums, CV_64F, Size(2 * radius_ + 1, 2 * radius_ + 1), Point(-1, -1), false,
              border_ | BORDER_ISOLATED);
    return sums;
}

Values Window::localSum(const Mat1d& plane) const
{
    if (isSummedDirectly(radius_))
        return (radius_ == 1 ? sumDirectly<1> : sumDirectly<kLargestDirectRadius>)(plane, border_, centres_);
    Values sums = sumDownColumns(plane, radius_, border_, Range(centres_.y, centres_.br().y));
    sums = transposed(sums);
    sums = sumDownColumns(sums, radius_, border_, Range(centres_.x, centres_.br().x));
    return transposed(sums);
}

} // namespace cv::epgif::box
