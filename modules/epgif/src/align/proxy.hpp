// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/motion.hpp"

namespace cv::epgif::align {

/// The reduced grey image that stands for a frame during alignment: its luma, averaged over square blocks and
/// quantised to 16-bit *codes*, which can index a histogram whatever the frame's depth and range.
class LumaProxy
{
public:
    static constexpr int kHidden = 0; ///< The code of a block that is mostly transparent.
    static constexpr int kCodes = 1 << 16;

    explicit LumaProxy(const Mat& frame);

    const Mat1w& codes() const { return codes_; }

    /// The luma of a code, in the frame's units. It rises with the code.
    double lumaAt(int code) const;

    /// The greatest luma less the least.
    double range() const { return greatest_ - least_; }

    /// From the proxy's pixels to the frame's.
    Motion toFrame() const;

    /// Orders by mean luma, and then by content, so that the order of the input cannot affect the result.
    bool operator<(const LumaProxy& other) const;

private:
    int block_; ///< The side of a block, in the frame's pixels.
    double least_ = 0, greatest_ = 0, mean_ = 0;
    Mat1w codes_;
};

} // namespace cv::epgif::align
