// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "pyramid/pyramid.hpp"

namespace cv::epgif::fusion {

/// Replaces each level of the weights by a * luma + b, as a guided filter would. a and b are fitted only at
/// the top level and at level 3, and are expanded for the levels below each.
void smoothByLinearModels(const PyramidOps& pyramid, const std::vector<Layer>& frame,
                          std::vector<Mat1f>& weights);

/// Gathers the log-luma gradients of the frames where they are well exposed, integrates them into a detail
/// layer, and multiplies the fusion by it.
class DetailStage
{
public:
    explicit DetailStage(PyramidOps pyramid) : pyramid_(pyramid) {}

    void add(const Layer& frame);
    void enhance(const Layer& fused) const;

private:
    Mat1b greyLevelsOf(const Layer& image) const;

    PyramidOps pyramid_;
    /// With z a frame's weighted gradient: the sums of zx zx, zx zy and zy zy, then the largest weights in x
    /// and y.
    Mat_<Vec<float, 5>> gathered_;
};

} // namespace cv::epgif::fusion
