#pragma once

#include <opencv2/core.hpp>

#include <initializer_list>

namespace cv::epgif {

/// The type of a result: the channels of `src`, at `dDepth`, or at the depth of `src` if that is -1.
int resultType(const Mat& src, int dDepth);

/// Throws if `dst` cannot take an image of this size and type.
void requireRoom(OutputArray dst, Size size, int type);

/// Hands a finished image to `dst`: into its buffer if that fits, and as planes if it is a vector.
void deliver(const Mat& result, OutputArray dst);

/// Where a call puts its result. That is the caller's own buffer if it fits and overlaps no input; otherwise
/// a new image, so that `dst` stays whole until commit(). Create it once the input has been checked.
class Output
{
public:
    Output(OutputArray dst, Size size, int type, std::initializer_list<Mat> inputs);

    /// To be written in place, never reallocated.
    Mat& image() { return image_; }

    void commit();

private:
    const _OutputArray& dst_;
    Mat image_;
    bool direct_ = false;
};

} // namespace cv::epgif
