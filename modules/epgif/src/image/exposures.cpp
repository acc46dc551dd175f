// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image/exposures.hpp"

#include "core/errors.hpp"
#include "image/depths.hpp"

namespace cv::epgif {

String frameName(size_t index)
{
    return format("frame %zu", index);
}

void requireReference(int reference, size_t count, const std::function<bool(int)>& isTransparent)
{
    if (reference >= static_cast<int>(count))
        EPGIF_REFUSE("reference is %d; it must be the index of a frame, from 0 to %zu", reference, count - 1);
    if (reference >= 0 && isTransparent(reference))
        EPGIF_REFUSE("the reference, %s, is wholly transparent", frameName(reference).c_str());
}

void StackShape::check(const Mat& frame, size_t index) const
{
    const String name = frameName(index), actual = typeToString(frame.type());
    const int depth = frame.depth();
    if ((depth != CV_8U && depth != CV_16U && !isFloatDepth(depth)) || frame.channels() > 4)
        EPGIF_REFUSE("%s is %s; it must be CV_8U, CV_16U or floats, with 1 to 4 channels", name.c_str(),
                     actual.c_str());
    if (type >= 0 && (frame.size() != size || frame.type() != type))
        EPGIF_REFUSE("%s is %dx%d %s but frame 0 is %dx%d %s; they must have the same size and type",
                     name.c_str(), frame.cols, frame.rows, actual.c_str(), size.width, size.height,
                     typeToString(type).c_str());
}

} // namespace cv::epgif
