// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace cv::epgif {

/// As Mat::create, for a plane that will be written whole. Linux is asked to back a large one with huge
/// pages, since faulting in small ones can take longer than the pass that fills them.
void createPlane(Mat& plane, Size size, int type = CV_32F);

/// Keeps the planes of one frame of a stream, or of one tile, for the next. The C library returns large
/// blocks to the system, and faulting them in again takes a third of a frame's time.
class PlanePool
{
public:
    /// While it lives, createPlane() on this thread draws on the pool. At its end, the pool frees the planes
    /// that were neither asked for nor in use.
    class Scope
    {
    public:
        explicit Scope(PlanePool& pool);
        Scope(const Scope&) = delete;
        ~Scope();

    private:
        PlanePool &pool_, *outer_;
    };

    /// A plane that nobody else refers to. Its memory may be that of one up to half as large again.
    Mat take(Size size, int type);

private:
    struct Entry
    {
        Mat plane;
        bool wanted; ///< Whether it has been taken or was in use in this scope.
    };

    std::vector<Entry> entries_;
};

inline Mat newPlane(Size size, int type = CV_32F)
{
    Mat plane;
    createPlane(plane, size, type);
    return plane;
}

inline Mat1f zerosOf(Size size)
{
    return newPlane(size).setTo(0);
}

} // namespace cv::epgif
