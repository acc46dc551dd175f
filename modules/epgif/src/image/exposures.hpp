// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

namespace cv::epgif {

/// A frame's name in error messages, such as "frame 3".
String frameName(size_t index);

/// The size and type that the frames of a stack share.
struct StackShape
{
    /// Throws unless the frame has a type that is allowed for exposures, and the size and type of the frames
    /// added so far.
    void check(const Mat& frame, size_t index) const;

    void add(const Mat& frame)
    {
        size = frame.size();
        type = frame.type();
    }

    Size size;
    int type = -1;
};

} // namespace cv::epgif
