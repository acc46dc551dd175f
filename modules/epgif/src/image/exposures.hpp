// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/parameters.hpp"

#include <functional>

namespace cv::epgif {

/// A frame's name in error messages, such as "frame 3".
String frameName(size_t index);

/// The index of the frame that the others are made to match. -1 chooses the middle one by brightness.
inline constexpr Parameter kReference{"reference", Parameter::Integer, -1, INT_MAX, -1};

/// Throws unless `reference` is -1, or the index of one of `count` frames that is not wholly transparent.
void requireReference(int reference, size_t count, const std::function<bool(int)>& isTransparent);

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
