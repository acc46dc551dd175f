// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "enhance/photo/photo_rows.hpp"

namespace cv::epgif::photo {

/// One band of a Laplacian pyramid, computed in rows as they are asked for.
struct Band
{
    Strip rows(Range rows) const;

    Mat1f fine, coarse; ///< The band is `fine` less the expanded `coarse`.
};

/// The detail of a photo's luma that is worth amplifying: its texture, without its edges and its noise.
class CleanDetail
{
public:
    /// `noise` is the deviation of white noise in the luma, or negative to have the noise measured.
    CleanDetail(const PhotoRows& photo, float noise);

    /// Signed, in luma.
    Strip rows(Range rows) const;

private:
    /// Collapsing goes from coarse to fine. These are of the band that it has reached, in the end band 0.
    Band band_;
    Mat1f gate_;  ///< The share of the band that passes, kEnergyLevels above it.
    Mat1f above_; ///< What has passed of all coarser bands, one level above it.
};

} // namespace cv::epgif::photo
