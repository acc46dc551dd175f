// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/box/window.hpp"
#include "guided/model/task.hpp"

#include <map>
#include <memory>

namespace cv::epgif::box {

/// The paper's F_mean: the mean of each window, in which each pixel counts with its weight.
class WindowMean
{
public:
    /// `known` is as Plane::known. `window` must outlive this.
    /// The means of the planes `kept`, and of their products, are computed only once.
    WindowMean(const Window& window, const Values& known, std::vector<Values> kept = {});

    /// The mean of each window of `u`, or of `u` times `v`; 0 in a window with no known pixel.
    Values operator()(const Values& u, const Values& v = {}) const;

    Values covariance(const Values& u, const Values& meanU, const Values& v, const Values& meanV) const
    {
        return (*this)(u, v) - meanU * meanV;
    }
    Values variance(const Values& u, const Values& meanU) const
    {
        return atLeast((*this)(u, u) - meanU * meanU, 0);
    }

    /// The share of each window that is known; empty if there are no holes or weights.
    Values coverage() const;

private:
    Values meanOf(const Values& plane) const;

    const Window& window_;
    Values known_, count_;
    std::vector<Values> kept_;
    /// The kept means, by the addresses of their factors. Copies share it.
    std::shared_ptr<std::map<std::pair<const uchar*, const uchar*>, Values>> means_;
};

/// The regression of a source on one guide channel in every window, for filters with a slope of their own.
struct Regression
{
    Regression(const WindowMean& mean, const Values& guide, const Values& source);

    /// The slope for a lambda of `strength / varG`, which smooths edges less and flat areas more.
    Values adaptiveSlope(double strength) const;
    Values intercept(const Values& slope) const;

    Values meanG, meanX, varG, cov;
};

/// A guide, seen through the 3x3 window and through the large one. var3 is 0 at a missing pixel. For a colour
/// guide the variances are means over the channels, and the difference is a root mean square.
struct TwoScales
{
    Values var3, var;
    Values meanDifference; ///< How far apart the means of the two windows are.
};

/// The guide channels of one group, and the windows over them.
class GuideWindows
{
public:
    GuideWindows(const Task& task, int group);
    GuideWindows(const GuideWindows&) = delete;

    const std::vector<Plane>& planes() const { return planes_; }
    const Window& window() const { return window_; }

    /// Where every plane is known, as Plane::known.
    const Values& known() const { return known_; }

    /// A channel of the source. One that guides itself is the guide's own plane, and so shares its means.
    Plane source(int channel) const;

    /// The window mean over the pixels that are known in both the guide and `source`.
    WindowMean meanWith(const Plane& source) const;

    /// For EdgeModel::Variance, the members other than var3 are empty.
    TwoScales twoScales() const;

private:
    const Task& task_;
    int group_;
    std::vector<Plane> planes_;
    Window window_;
    Values known_;
    WindowMean mean_; ///< Over the guide's known pixels.
};

} // namespace cv::epgif::box
