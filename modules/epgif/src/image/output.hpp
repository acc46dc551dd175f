// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <initializer_list>
#include <vector>

namespace cv::epgif {

/// The type of a result: the channels of `src`, at `dDepth`, or at the depth of `src` if `dDepth` is -1.
/// `dDepth` may also be the result's full type, such as CV_32FC3.
int resultType(const Mat& src, int dDepth);

/// Throws if `dst` cannot take an image of this size and type.
void requireRoom(OutputArray dst, Size size, int type);

/// Throws unless `dst` is a vector that can take that many planes.
void requirePlanes(OutputArray dst, int count, int depth);

/// Hands a finished image to `dst`: into its buffer if that fits, and as planes if it is a vector.
void deliver(const Mat& result, OutputArray dst);

/// Hands the channels of all `parts` to `dst`, which must be a vector, as one plane each.
void deliverAsPlanes(const std::vector<Mat>& parts, OutputArray dst);

/// Where a call puts its result, so that `dst` stays as it was if the call fails. Write into either staged()
/// or direct(), and then call commit().
class Output
{
public:
    Output(OutputArray dst, Size size, int type, std::initializer_list<Mat> inputs);

    /// A temporary image, which commit() delivers to `dst`.
    Mat& staged();

    int type() const { return type_; }

    /// The caller's own buffer if it fits and overlaps no input, and otherwise staged(). This saves a copy,
    /// but only a writer that cannot fail halfway may use it.
    Mat& direct();

    bool isStaged() const { return !staged_.empty(); }

    void commit();

private:
    const _OutputArray& dst_;
    Size size_;
    int type_;
    Mat buffer_, staged_;
};

} // namespace cv::epgif
