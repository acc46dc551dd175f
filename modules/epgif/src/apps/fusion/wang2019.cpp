#include "apps/fusion/wang2019.hpp"

#include "apps/fusion/pyramid.hpp"
#include "apps/fusion/weights.hpp"
#include "image/channels.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::fusion {

void TopLuma::add(const Mat& top, const Mat1f& weights, bool dark)
{
    const Mat1f luma = unitLuma(top);
    Mat1f raised = weights.clone();
    if (dark)
        raised += 1.5 * abs(luma - expanded(gaussianPyramid(luma, 2)[1], luma.size()));
    GaussianBlur(raised, raised, Size(3, 3), 1, 1, BORDER_REPLICATE);
    if (total_.empty())
    {
        weighted_ = Mat1f(luma.size(), 0.f);
        total_ = Mat1f(luma.size(), 0.f);
    }
    weighted_ += raised.mul(luma);
    total_ += raised;
}

void TopLuma::replaceIn(Mat& fusedTop) const
{
    const Mat1f change = weighted_ / total_ - unitLuma(fusedTop);
    for (int y = 0; y < change.rows; ++y)
        for (int x = 0; x < change.cols; ++x)
            for (int c = 0; c < colorChannels(fusedTop); ++c)
                fusedTop.ptr<float>(y, x)[c] += change(y, x);
}

} // namespace cv::epgif::fusion
