// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/imgproc.hpp>

// Header-only, because epgif-fuse uses it too.
namespace cv::epgif::fusion {

/// Compares the fine detail of two exposures, which their brightness changes only by a factor.
class DetailLikeness
{
public:
    /// Takes two lumas of one size, in grey levels.
    DetailLikeness(const Mat1f& first, const Mat1f& second)
    {
        const Mat1f a = first - blurred(first, kDetailSigma), b = second - blurred(second, kDetailSigma);
        shared_ = blurred(a.mul(b), kCorrelationSigma);
        first_ = blurred(a.mul(a), kCorrelationSigma) + kRoundingEnergy;
        second_ = blurred(b.mul(b), kCorrelationSigma) + kRoundingEnergy;
    }

    /// Around each pixel, from -1 to 1. It is 0 where either exposure is flat.
    Mat1f correlation() const
    {
        Mat1f scale;
        sqrt(first_.mul(second_), scale);
        return shared_ / scale;
    }

    /// A mask of where the detail of both has a deviation above `levels`.
    Mat1b whereBothExceed(double levels) const { return cv::min(first_, second_) > levels * levels; }

private:
    /// Detail is what the first Gaussian removes, and the second is the window. Both are in pixels. The
    /// energy, in squared grey levels, is a little more than rounding leaves in a flat area.
    static constexpr double kDetailSigma = 2, kCorrelationSigma = 4, kRoundingEnergy = 0.3;

    static Mat1f blurred(const Mat& plane, double sigma)
    {
        Mat1f result;
        GaussianBlur(plane, result, {}, sigma);
        return result;
    }

    Mat1f shared_, first_, second_; ///< Local means of the products of the two details.
};

} // namespace cv::epgif::fusion
