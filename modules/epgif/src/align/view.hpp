// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "align/motion.hpp"

namespace cv::epgif::align {

/// All that is kept of a frame: its luma, averaged over square cells and coded in 16 bits.
class View
{
public:
    static constexpr int kHidden = 0; ///< The code of a cell that is mostly transparent.
    static constexpr int kCodes = 1 << 16;

    explicit View(const Mat& frame);

    const Mat1w& codes() const { return codes_; }

    /// The luma of a code, in the frame's units. It rises with the code.
    double lumaAt(int code) const;

    /// The greatest luma less the least.
    double range() const { return greatest_ - least_; }

    /// From the view's pixels to the frame's.
    Motion toFrame() const;

    /// By brightness, and then by content, so that only equal views tie.
    bool operator<(const View& other) const;

private:
    int cell_;
    double least_ = 0, greatest_ = 0, mean_ = 0;
    Mat1w codes_;
};

} // namespace cv::epgif::align
