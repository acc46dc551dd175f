// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/box/aggregation.hpp"

namespace cv::epgif::box {
namespace {

/// If the least weight is below this share of the largest, a running sum would lose it to rounding.
constexpr double kRunningSumWeightRatio = 1e-4;

} // namespace

Values evaluate(const Coefficients& model, const std::vector<Plane>& guides)
{
    Values result = model.b;
    for (size_t i = 0; i < guides.size(); ++i)
        result = result + model.a[i] * guides[i].values;
    return result;
}

WeightedAverage::WeightedAverage(const Window& window, Values weight)
    : window_(window), weight_(std::move(weight)), total_(window.area())
{
    if (weight_.empty())
        return;
    double lightest = 0, heaviest = 0;
    minMaxLoc(weight_, &lightest, &heaviest);
    runningSums_ = lightest > kRunningSumWeightRatio * heaviest;
    total_ = sum(weight_);
}

Values WeightedAverage::sum(const Values& plane) const
{
    return runningSums_ ? window_.sum(plane) : window_.localSum(plane);
}

Values WeightedAverage::operator()(const Values& plane) const
{
    return sum(productOf(plane, weight_)) / total_;
}

void useMeanWithoutGuide(Coefficients& averaged, const Values& sourceMean, const Values& guideKnown)
{
    const Mat unguided = guideKnown == 0;
    sourceMean.copyTo(averaged.b, unguided);
    for (Values& slope : averaged.a)
        slope.setTo(0, unguided);
}

} // namespace cv::epgif::box
