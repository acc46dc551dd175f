// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/pyramid.hpp"

/// The two steps that belong to Li 2017 alone.
namespace cv::epgif::fusion {

/// Replaces a weight pyramid by lines of the frame's luma. They are fitted at the top level and at the
/// fourth, and enlarged for the levels below each.
void smoothByAnchoredLines(const Pyramid& pyramid, const std::vector<Layer>& frame,
                           std::vector<Mat1f>& weights);

/// Gathers the well-exposed log gradients of a stack, and adds them to its fusion as detail.
class DetailStage
{
public:
    explicit DetailStage(Pyramid pyramid) : pyramid_(pyramid) {}

    void add(const Layer& frame);
    void enhance(const Layer& fused) const;

private:
    Mat1b levelsOf(const Layer& image) const;

    Pyramid pyramid_;
    /// With z a frame's weighted gradient: the sums of zx zx, zx zy and zy zy, then the largest weights in x
    /// and y.
    Mat_<Vec<float, 5>> gathered_;
};

} // namespace cv::epgif::fusion
