// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/box/moments.hpp"

#include <cfloat>

namespace cv::epgif::box {
namespace {

/// The mean and variance of the known pixels of each 3x3 window. They are built on differences from the
/// centre, so a flat patch has a variance of exactly 0. At a missing pixel it is 0 too.
struct Moments3x3
{
    Moments3x3(const Plane& plane, bool reflected);

    Mat1d mean, variance;
};

/// One row of Moments3x3, from three consecutive rows of `stride` values that include a border of one pixel.
void findRow(const double* values, const double* known, int stride, double* __restrict mean,
             double* __restrict variance)
{
    for (int x = 0; x < stride - 2; ++x)
    {
        const double centre = values[stride + x + 1];
        double count = 0, sum = 0, squares = 0;
        for (int v = 0; v < 3; ++v)
            for (int u = 0; u < 3; ++u)
            {
                const double weight = known[v * stride + x + u],
                             difference = weight * (values[v * stride + x + u] - centre);
                count += weight;
                sum += difference;
                squares += difference * difference;
            }
        const double share = known[stride + x + 1] / (count + DBL_MIN), shift = sum * share;
        mean[x] = centre + shift;
        variance[x] = std::max(squares * share - shift * shift, 0.0);
    }
}

Moments3x3::Moments3x3(const Plane& plane, bool reflected)
    : mean(plane.values.size()), variance(plane.values.size())
{
    const int border = reflected ? BORDER_REFLECT : BORDER_CONSTANT;
    Mat1d values, known;
    copyMakeBorder(plane.values, values, 1, 1, 1, 1, border);
    copyMakeBorder(plane.known.empty() ? Mat1d(mean.size(), 1.0) : plane.known, known, 1, 1, 1, 1, border);
    for (int y = 0; y < mean.rows; ++y)
        findRow(values[y], known[y], values.cols, mean[y], variance[y]);
}

} // namespace

Mat1d productOf(const Mat1d& first, const Mat1d& second)
{
    if (first.empty() || second.empty())
        return first.empty() ? second : first;
    return mapped(std::multiplies<>(), first, second);
}

WindowMean::WindowMean(const Window& window, const Mat1d& known)
    : window_(window), known_(known), count_(known.empty() ? window.area() : window.localSum(known))
{
}

Mat1d WindowMean::operator()(const Mat1d& plane) const
{
    if (known_.empty())
        return mapped(std::divides<>(), window_.sum(plane), count_);
    return window_.localSum(plane.mul(known_)) / max(count_, DBL_MIN);
}

Mat1d WindowMean::covariance(const Mat1d& u, const Mat1d& meanU, const Mat1d& v, const Mat1d& meanV) const
{
    return mapped([](double uv, double a, double b) { return uv - a * b; }, (*this)(productOf(u, v)), meanU,
                  meanV);
}

Mat1d WindowMean::coverage() const
{
    return known_.empty() ? Mat1d() : Mat1d(count_ / window_.area());
}

Regression::Regression(const WindowMean& mean, const Mat1d& guide, const Mat1d& source)
    : meanG(mean(guide)), meanX(meanG), varG(mean.variance(guide, meanG)), cov(varG)
{
    if (source.data == guide.data)
        return;
    meanX = mean(source);
    cov = mean.covariance(guide, meanG, source, meanX);
}

Mat1d Regression::adaptiveSlope(double strength) const
{
    return mapped([=](double c, double v) { return c * v / (v * v + strength); }, cov, varG);
}

Mat1d Regression::intercept(const Mat1d& slope) const
{
    return mapped([](double x, double a, double g) { return x - a * g; }, meanX, slope, meanG);
}

GuideWindows::GuideWindows(const Task& task, int group)
    : planes_(guidePlanes(task.inputs, group)),
      window_(task.inputs.size(), task.recipe.radius, task.recipe.reflected),
      reflected_(task.recipe.reflected), needsLargeWindow_(task.recipe.edges != EdgeModel::Variance)
{
    for (const Plane& plane : planes_)
        known_ = productOf(known_, plane.known);
}

TwoScales GuideWindows::twoScales() const
{
    if (!needsLargeWindow_ && planes_.size() == 1)
        return {Moments3x3(planes_[0], reflected_).variance, Mat1d(), Mat1d()};
    const WindowMean large(window_, known_);
    const Size size = window_.area().size();
    const double share = 1.0 / static_cast<double>(planes_.size());
    TwoScales scales{Mat1d(size, 0.0), Mat1d(size, 0.0), Mat1d(size, 0.0)};
    for (const Plane& plane : planes_)
    {
        const Moments3x3 small({plane.values, known_}, reflected_);
        const Mat1d mean = large(plane.values), difference = small.mean - mean;
        scaleAdd(small.variance, share, scales.var3, scales.var3);
        scaleAdd(large.variance(plane.values, mean), share, scales.var, scales.var);
        scales.meanDifference += difference.mul(difference, share);
    }
    sqrt(scales.meanDifference, scales.meanDifference);
    return scales;
}

} // namespace cv::epgif::box
