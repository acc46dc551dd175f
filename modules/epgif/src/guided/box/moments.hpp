// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/planes.hpp"
#include "guided/box/window.hpp"
#include "guided/model/task.hpp"

namespace cv::epgif::box {

/// The plane of f(first, others...) at each pixel, in one pass where cv::MatExpr would take several.
template <class F, class... Planes>
Mat1d mapped(F f, const Mat1d& first, const Planes&... others)
{
    Mat1d result(first.size());
    for (int y = 0; y < first.rows; ++y)
        mapRow(first.cols, result[y], f, first[y], others[y]...);
    return result;
}

/// The product of two planes, of which an empty one stands for 1 everywhere.
Mat1d productOf(const Mat1d& first, const Mat1d& second);

/// The paper's F_mean: the mean of each window, in which each pixel counts with its weight.
class WindowMean
{
public:
    /// `known` is as Plane::known. `window` must outlive this.
    WindowMean(const Window& window, const Mat1d& known);

    /// The mean of each window of `plane`; 0 in a window with no known pixel.
    Mat1d operator()(const Mat1d& plane) const;

    Mat1d covariance(const Mat1d& u, const Mat1d& meanU, const Mat1d& v, const Mat1d& meanV) const;
    Mat1d variance(const Mat1d& u, const Mat1d& meanU) const
    {
        return max(covariance(u, meanU, u, meanU), 0);
    }

    /// The share of each window that is known; empty if there are no holes or weights.
    Mat1d coverage() const;

private:
    const Window& window_;
    Mat1d known_, count_;
};

/// The regression of a source on one guide channel in every window, for filters with a slope of their own.
struct Regression
{
    Regression(const WindowMean& mean, const Mat1d& guide, const Mat1d& source);

    /// The slope for a lambda of `strength / varG`, which smooths edges less and flat areas more.
    Mat1d adaptiveSlope(double strength) const;
    Mat1d intercept(const Mat1d& slope) const;

    Mat1d meanG, meanX, varG, cov;
};

/// A guide, seen through the 3x3 window and through the large one. var3 is 0 at a missing pixel. For a colour
/// guide the variances are means over the channels, and the difference is a root mean square.
struct TwoScales
{
    Mat1d var3, var;
    Mat1d meanDifference; ///< How far apart the means of the two windows are.
};

/// The guide channels of one group, and the windows over them.
class GuideWindows
{
public:
    GuideWindows(const Task& task, int group);

    const std::vector<Plane>& planes() const { return planes_; }
    const Window& window() const { return window_; }

    /// Where every plane is known, as Plane::known.
    const Mat1d& known() const { return known_; }

    /// The window mean over the pixels that are known in both the guide and `source`.
    WindowMean meanWith(const Plane& source) const { return {window_, productOf(known_, source.known)}; }

    /// For EdgeModel::Variance, the members other than var3 may be empty.
    TwoScales twoScales() const;

private:
    std::vector<Plane> planes_;
    Window window_;
    bool reflected_, needsLargeWindow_;
    Mat1d known_;
};

} // namespace cv::epgif::box
