// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/model/row_kernels.hpp"

#include <opencv2/core.hpp>

#include <vector>

namespace cv::epgif {

/// The tables with which rows are interpolated linearly to a greater width, as by cv::resize.
class Widener
{
public:
    Widener(int smallWidth, int width, int channels, const RowKernels& kernels);

private:
    friend class WideRows;

    const RowKernels& kernels_;
    int channels_, count_;
    bool near_ = true;
    std::vector<int> bases_, indices_;
    std::vector<float> shares_;
};

/// The rows of a small image of floats, widened when they are asked for. It holds the last two.
class WideRows
{
public:
    /// `band` holds the small image's rows from number `first` on.
    WideRows(const Widener& widener, Mat band, int first);

    /// Row `y`, which must be in the band, padded to a multiple of kVectorSlack. It stays valid until another
    /// row of the same parity is asked for.
    const float* operator[](int y);

private:
    const Widener& widener_;
    Mat band_;
    int first_, held_[2] = {-1, -1};
    std::vector<float> padded_;
    Mat1f wide_;
};

} // namespace cv::epgif
