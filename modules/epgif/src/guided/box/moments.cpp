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

Moments3x3::Moments3x3(const Plane& plane, bool reflected)
    : mean(plane.values.size()), variance(plane.values.size())
{
    const int border = reflected ? BORDER_REFLECT : BORDER_CONSTANT;
    Mat1d values, known;
    copyMakeBorder(plane.values, values, 1, 1, 1, 1, border);
    copyMakeBorder(plane.known.empty() ? Mat1d(mean.size(), 1.0) : plane.known, known, 1, 1, 1, 1, border);
    for (int y = 0; y < mean.rows; ++y)
        for (int x = 0; x < mean.cols; ++x)
        {
            const double centre = values(y + 1, x + 1);
            double count = 0, sum = 0, squares = 0;
            for (int v = y; v < y + 3; ++v)
                for (int u = x; u < x + 3; ++u)
                {
                    const double difference = known(v, u) * (values(v, u) - centre);
                    count += known(v, u);
                    sum += difference;
                    squares += difference * difference;
                }
            const double share = known(y + 1, x + 1) / std::max(count, 1.0), shift = sum * share;
            mean(y, x) = centre + shift;
            variance(y, x) = std::max(squares * share - shift * shift, 0.0);
        }
}

} // namespace

Mat1d productOf(const Mat1d& first, const Mat1d& second)
{
    if (first.empty() || second.empty())
        return first.empty() ? second : first;
    return first.mul(second);
}

WindowMean::WindowMean(const Window& window, const Mat1d& known)
    : window_(window), known_(known), count_(known.empty() ? window.area() : window.localSum(known))
{
}

Mat1d WindowMean::operator()(const Mat1d& plane) const
{
    if (known_.empty())
        return window_.sum(plane) / count_;
    return window_.localSum(plane.mul(known_)) / max(count_, DBL_MIN);
}

Mat1d WindowMean::covariance(const Mat1d& u, const Mat1d& meanU, const Mat1d& v, const Mat1d& meanV) const
{
    return (*this)(u.mul(v)) - meanU.mul(meanV);
}

Mat1d WindowMean::coverage() const
{
    return known_.empty() ? Mat1d() : Mat1d(count_ / window_.area());
}

Regression::Regression(const WindowMean& mean, const Mat1d& guide, const Mat1d& source)
    : meanG(mean(guide)), meanX(mean(source)), varG(mean.variance(guide, meanG)),
      cov(mean.covariance(guide, meanG, source, meanX))
{
}

GuideWindows::GuideWindows(const Task& task, int group)
    : planes_(guidePlanes(task.inputs, group)),
      window_(task.inputs.size(), task.recipe.radius, task.recipe.reflected),
      reflected_(task.recipe.reflected)
{
    for (const Plane& plane : planes_)
        known_ = productOf(known_, plane.known);
}

TwoScales GuideWindows::twoScales() const
{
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
