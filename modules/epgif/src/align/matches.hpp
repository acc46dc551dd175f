// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/levels.hpp"

namespace cv::epgif::align {

/// A correspondence: the centre `from` of a patch in one image is found at `to` in the other.
struct Match
{
    Vec2d from, to;
    /// The information matrix (inverse covariance) of `to`, in 1 / pixels^2. It is near zero along an edge.
    Matx22d information;
    /// 1 for a corner or a spot. Less for a straight edge, whose many patches all repeat one constraint.
    double weight;

    /// The same match after a change of coordinates in each image.
    Match inCoordinates(const Motion& fromChange, const Motion& toChange) const;

    /// The squared Mahalanobis distance between `to` and where `motion` puts `from`.
    double squaredError(const Motion& motion) const
    {
        const Vec2d residual = to - moved(motion, from);
        return residual.dot(information * residual);
    }
};

/// How well the patches of a level support a motion.
struct Comparison
{
    std::vector<Match> matches; ///< From the patches that look alike and lie within kLongestMatchShift.
    int patches = 0;            ///< How many patches are at least half visible in both images.
    int agreeing = 0;           ///< How many matches are good, and lie where the motion puts them.
    double agreement = 0;       ///< The fraction of patches that agree, with flat ones counting for little.
    double score = 0;           ///< The sum of the agreeing matches' weights.
};

/// Of an information matrix: 0 for a straight edge, and 1 for a spot that is equally well located in every
/// direction. It is the product of the eigenvalues over their squared mean.
inline double isotropyOf(const Matx22d& m)
{
    const double mean = trace(m) / 2, product = determinant(m);
    return mean > 0 && product > 0 ? product / (mean * mean) : 0;
}

/// Compares a grid of patches of the first image with where `motion` puts them in the second.
Comparison comparePatches(const Level& level, const Motion& motion);

} // namespace cv::epgif::align
