// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/box/window.hpp"
#include "image/signal.hpp"

namespace cv::epgif::box {

/// The local linear model of one source channel, in working units: the sum of a[i] G[i], plus b.
struct Coefficients
{
    std::vector<Values> a;
    Values b;
};

/// Equation 25: the model's value at each pixel of the guide.
Values evaluate(const Coefficients& model, const std::vector<Plane>& guides);

/// The weighted average over all the windows that hold a pixel: equations 14 and 24. It is NaN where none has
/// any weight.
class WeightedAverage
{
public:
    /// `weight` holds each window's weight at its centre pixel, and is empty if all are equal. The weights
    /// may span any number of orders of magnitude. `window` must outlive this object.
    WeightedAverage(const Window& window, Values weight);

    Values operator()(const Values& plane) const;

private:
    Values sum(const Values& plane) const;

    const Window& window_;
    Values weight_, total_;
    bool runningSums_ = true;
};

/// Where the guide is missing there is nothing to apply a slope to, so the result there becomes the averaged
/// mean of the source. `guideKnown` is as Plane::known.
void useMeanWithoutGuide(Coefficients& averaged, const Values& sourceMean, const Values& guideKnown);

} // namespace cv::epgif::box
