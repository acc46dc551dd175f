// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/box/aggregation.hpp"

#include "guided/box/moments.hpp"

namespace cv::epgif::box {
namespace {

/// If the least weight is below this share of the largest, a running sum would lose it to rounding.
constexpr double kRunningSumWeightRatio = 1e-4;

} // namespace

Mat1d evaluate(const Coefficients& model, const std::vector<Plane>& guides)
{
    const auto plusTerm = [](double sum, double a, double guide) { return sum + a * guide; };
    Mat1d result = model.b;
    for (size_t i = 0; i < guides.size(); ++i)
        result = mapped(plusTerm, result, model.a[i], guides[i].values);
    return result;
}

WeightedAverage::WeightedAverage(const Window& window, Mat1d weight)
    : window_(window), weight_(std::move(weight)), total_(window.area())
{
    if (weight_.empty())
        return;
    double lightest = 0, heaviest = 0;
    minMaxLoc(weight_, &lightest, &heaviest);
    runningSums_ = lightest > kRunningSumWeightRatio * heaviest;
    total_ = sum(weight_);
}

Mat1d WeightedAverage::sum(const Mat1d& plane) const
{
    return runningSums_ ? window_.sum(plane) : window_.localSum(plane);
}

Mat1d WeightedAverage::operator()(const Mat1d& plane) const
{
    return mapped(std::divides<>(), sum(productOf(plane, weight_)), total_);
}

void useMeanWithoutGuide(Coefficients& averaged, const Mat1d& sourceMean, const Mat1d& guideKnown)
{
    const Mat unguided = guideKnown == 0;
    sourceMean.copyTo(averaged.b, unguided);
    for (Mat1d& slope : averaged.a)
        slope.setTo(0, unguided);
}

} // namespace cv::epgif::box
