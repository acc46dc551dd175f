#pragma once

#include "classify/scene.hpp"

namespace sample {

/// What pcaGuide() gives, for a cube that is never held whole: its first principal component, scaled to [0,
/// 1] over the pixels that have data.
class CubeGuide
{
public:
    /// Each band counts with its factor in `scales`. Reads the cube through.
    CubeGuide(const Scene& scene, const cv::Mat1d& scales);

    /// An image of the part's size.
    cv::Mat1f of(const Spectra::Part& part) const;

private:
    double project(const float* spectrum) const;

    cv::Mat1d weights_;
    double low_ = HUGE_VAL, high_ = -HUGE_VAL;
};

} // namespace sample
