// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/levels.hpp"

namespace cv::epgif::align {

/// Where the centre of a patch of one view is found in another.
struct Match
{
    Vec2d from, to;
    /// The inverse covariance of `to`. Along an edge it is near zero.
    Matx22d certainty;
    /// Its vote: 1 for a spot, and less for a straight edge, along which many patches tell the same one
    /// thing.
    double grip;

    /// The same match in other coordinates for each view.
    Match through(const Motion& fromChange, const Motion& toChange) const;

    /// The square of how far a motion misses it, in standard deviations.
    double missOf(const Motion& motion) const
    {
        const Vec2d miss = to - moved(motion, from);
        return miss.dot(certainty * miss);
    }
};

/// What the patches of a level say about a motion.
struct Comparison
{
    std::vector<Match> matches; ///< Of the patches that look alike and lie within a pixel or two.
    int patches = 0;            ///< That both views show.
    int agreeing = 0;           ///< That look much alike just where the motion puts them.
    double agreement = 0;       ///< The share of those among the patches that have contrast.
    double grip = 0;            ///< The sum of their grips.
};

/// Of a symmetric matrix of certainty: 0 for a straight edge, and 1 for a spot that is as sharp in all
/// directions.
inline double roundnessOf(const Matx22d& m)
{
    const double mean = trace(m) / 2, product = determinant(m);
    return mean > 0 && product > 0 ? product / (mean * mean) : 0;
}

/// Compares a grid of patches of the first view with where `motion` puts them in the second.
Comparison comparePatches(const Level& level, const Motion& motion);

} // namespace cv::epgif::align
