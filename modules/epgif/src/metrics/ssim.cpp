// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The image quality metrics of the EPGIF paper's tables, one to a file: SSIM here, then MEF-SSIM, NIQE and
// BIQI. Their scores are meant to be compared with published ones, so they follow MATLAB's conventions for
// grey conversion, borders and resampling, even where OpenCV's differ.
//
// SSIM: Wang, Bovik, Sheikh and Simoncelli, "Image Quality Assessment: From Error Visibility to Structural
// Similarity", 2004. It compares the local means, variances and covariance of two images. The window and the
// two constants are the paper's.

#include "core/errors.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"

#include "opencv2/epgif/metrics.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif {
namespace {

Mat1d unitChannel(const Mat& image, int channel)
{
    return floatsOf(channelOf(image, channel), CV_64F, 1 / nominalRange(image.depth()));
}

double planeSsim(const Mat1d& a, const Mat1d& b)
{
    constexpr double c1 = 0.01 * 0.01, c2 = 0.03 * 0.03;
    const auto local = [](const Mat1d& plane) {
        Mat1d blurred;
        GaussianBlur(plane, blurred, Size(11, 11), 1.5, 1.5, BORDER_REPLICATE);
        return blurred;
    };
    const Mat1d meanA = local(a), meanB = local(b);
    const Mat1d product = meanA.mul(meanB), squares = meanA.mul(meanA) + meanB.mul(meanB);
    const Mat1d luminance = (2 * product + c1) / (squares + c1);
    const Mat1d structure =
        (2 * (local(a.mul(b)) - product) + c2) / (local(a.mul(a) + b.mul(b)) - squares + c2);
    return mean(luminance.mul(structure))[0];
}

} // namespace

double ssim(InputArray first, InputArray second)
{
    return guardMemory([&] {
        const Mat a = acceptImage(first, "first"), b = acceptImage(second, "second");
        requireSameSize(a, "first", b, "second");
        if (a.channels() != b.channels())
            EPGIF_REFUSE("first has %d channels and second has %d; they must have the same", a.channels(),
                         b.channels());
        requireFinite(a, "first", "SSIM");
        requireFinite(b, "second", "SSIM");
        double total = 0;
        for (int c = 0; c < a.channels(); ++c)
            total += planeSsim(unitChannel(a, c), unitChannel(b, c));
        return total / a.channels();
    });
}

} // namespace cv::epgif
