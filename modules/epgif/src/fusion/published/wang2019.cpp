// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Wang, Chen, Wu and Li, "Detail-Enhanced Multi-Scale Exposure Fusion in YUV Color Space", 2019: its
// treatment of the top level, with the authors' constants. Its weights are WeightRule::Yuv.

#include "fusion/published/wang2019.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::fusion {

void TopLuma::add(const Layer& top, const Mat1f& weights, bool dark)
{
    const Mat1f luma = top.wholeLuma();
    Mat raised = weights.clone();
    if (dark)
        raised += 1.5 * abs(luma - pyramid_.expanded(pyramid_.reduced(luma), luma.size()));
    GaussianBlur(pyramid_.wrapPadded(raised, 1), raised, Size(3, 3), 1, 1, BORDER_REPLICATE);
    raised = PyramidOps::unpadded(raised, luma.cols);
    if (!top.coverage.empty())
        raised = raised.mul(top.coverage.held + FLT_EPSILON);
    if (total_.empty())
    {
        weighted_ = Mat1f(luma.size(), 0.f);
        total_ = Mat1f(luma.size(), 0.f);
    }
    weighted_ += raised.mul(luma);
    total_ += raised;
}

void TopLuma::replaceIn(const Layer& fusedTop) const
{
    const Mat1f change = weighted_ / total_ - fusedTop.wholeLuma();
    for (const Strip& color : fusedTop.colors)
        mapRows(color.range(), color, std::plus(), color, change);
}

} // namespace cv::epgif::fusion
