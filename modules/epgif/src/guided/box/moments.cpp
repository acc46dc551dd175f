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

    Values mean, variance;
};

/// One row of Moments3x3, from three consecutive rows of `stride` values that include a border of one pixel.
/// Without `Weighted`, all nine pixels count, and `known` is not read.
template <bool Weighted>
void findRow(const double* values, const double* known, int stride, Range columns, double* __restrict mean,
             double* __restrict variance)
{
    for (int x = columns.start; x < columns.end; ++x)
    {
        const double centre = values[stride + x + 1];
        double count = 0, sum = 0, squares = 0;
        for (int v = 0; v < 3; ++v)
            for (int u = 0; u < 3; ++u)
            {
                const double weight = Weighted ? known[v * stride + x + u] : 1,
                             difference = weight * (values[v * stride + x + u] - centre);
                count += weight;
                sum += difference;
                squares += difference * difference;
            }
        const double share = (Weighted ? known[stride + x + 1] : 1) / (count + DBL_MIN), shift = sum * share;
        mean[x] = centre + shift;
        variance[x] = std::max(squares * share - shift * shift, 0.0);
    }
}

Moments3x3::Moments3x3(const Plane& plane, bool reflected)
    : mean(plane.values.size()), variance(plane.values.size())
{
    const auto padded = [&](const Mat1d& inner) {
        Values outer(inner.size() + Size(2, 2));
        copyMakeBorder(inner, outer, 1, 1, 1, 1, reflected ? BORDER_REFLECT : BORDER_CONSTANT);
        return outer;
    };
    const int width = mean.cols, height = mean.rows;
    const Values values = padded(plane.values),
                 known = padded(plane.known.empty() ? Values(mean.size(), 1) : plane.known);
    for (int y = 0; y < height; ++y)
    {
        const bool isInner = plane.known.empty() && y > 0 && y + 1 < height && width > 2;
        const Range whole =
            isInner ? Range(1, width - 1) : Range(0, 0); // The pixels whose windows have nine.
        findRow<false>(values[y], known[y], values.cols, whole, mean[y], variance[y]);
        for (const Range rest : {Range(0, whole.start), Range(whole.end, width)})
            findRow<true>(values[y], known[y], values.cols, rest, mean[y], variance[y]);
    }
}

Values knownInAll(const std::vector<Plane>& planes)
{
    Values known;
    for (const Plane& plane : planes)
        known = productOf(known, plane.known);
    return known;
}

std::vector<Values> valuesOf(const std::vector<Plane>& planes)
{
    std::vector<Values> values(planes.size());
    std::transform(planes.begin(), planes.end(), values.begin(),
                   [](const Plane& plane) { return plane.values; });
    return values;
}

} // namespace

WindowMean::WindowMean(const Window& window, const Values& known, std::vector<Values> kept)
    : window_(window), known_(known), count_(known.empty() ? window.area() : window.localSum(known)),
      kept_(std::move(kept)), means_(std::make_shared<decltype(means_)::element_type>())
{
}

Values WindowMean::meanOf(const Values& plane) const
{
    if (known_.empty())
        return window_.sum(plane) / count_;
    return window_.localSum(Values(plane * known_)) / atLeast(count_, DBL_MIN);
}

Values WindowMean::operator()(const Values& u, const Values& v) const
{
    const auto isKept = [&](const Values& factor) {
        return factor.empty() || std::any_of(kept_.begin(), kept_.end(),
                                             [&](const Values& plane) { return plane.data == factor.data; });
    };
    if (!isKept(u) || !isKept(v))
        return meanOf(productOf(u, v));
    Values& mean = (*means_)[{u.data, v.data}];
    if (mean.empty())
        mean = meanOf(productOf(u, v));
    return mean;
}

Values WindowMean::coverage() const
{
    return known_.empty() ? Values() : Values(count_ / window_.area());
}

Regression::Regression(const WindowMean& mean, const Values& guide, const Values& source)
    : meanG(mean(guide)), meanX(meanG), varG(mean.variance(guide, meanG)), cov(varG)
{
    if (source.data == guide.data)
        return;
    meanX = mean(source);
    cov = mean.covariance(guide, meanG, source, meanX);
}

Values Regression::adaptiveSlope(double strength) const
{
    return cov * varG / (varG * varG + strength);
}

Values Regression::intercept(const Values& slope) const
{
    return meanX - slope * meanG;
}

GuideWindows::GuideWindows(const Task& task, int group)
    : task_(task), group_(group), planes_(guidePlanes(task.inputs, group)),
      window_(task.inputs.size(), task.recipe.radius, task.recipe.reflected), known_(knownInAll(planes_)),
      mean_(window_, known_, valuesOf(planes_))
{
}

Plane GuideWindows::source(int channel) const
{
    const Inputs& inputs = task_.inputs;
    return inputs.selfGuided && inputs.source.weights.empty()
               ? planes_[channel - inputs.guidesOf(group_).start]
               : inputs.source.plane(channel);
}

WindowMean GuideWindows::meanWith(const Plane& source) const
{
    return source.known.empty() || source.known.data == known_.data
               ? mean_
               : WindowMean(window_, productOf(known_, source.known));
}

TwoScales GuideWindows::twoScales() const
{
    const bool needsLargeWindow = task_.recipe.edges != EdgeModel::Variance;
    const auto ofPlane = [&](const Values& plane) -> TwoScales {
        const Moments3x3 small({plane, known_}, task_.recipe.reflected);
        if (!needsLargeWindow)
            return {small.variance, {}, {}};
        const Values mean = mean_(plane);
        return {small.variance, mean_.variance(plane, mean),
                mapped([](double a, double b) { return std::abs(a - b); }, small.mean, mean)};
    };
    // Running means over the channels; of the difference, its root mean square.
    TwoScales all = ofPlane(planes_[0].values);
    for (int n = 1; n < static_cast<int>(planes_.size()); ++n)
    {
        const TwoScales next = ofPlane(planes_[n].values);
        const auto joined = [=](const auto& sofar, const auto& one) -> Values {
            return (n * sofar + one) / (n + 1);
        };
        all.var3 = joined(all.var3, next.var3);
        if (!needsLargeWindow)
            continue;
        all.var = joined(all.var, next.var);
        all.meanDifference = sqrtOf(
            joined(all.meanDifference * all.meanDifference, next.meanDifference * next.meanDifference));
    }
    return all;
}

} // namespace cv::epgif::box
