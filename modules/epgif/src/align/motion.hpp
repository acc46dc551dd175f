// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <cmath>

namespace cv::epgif::align {

/// A homography between pixel coordinates. Pixel centres lie at whole numbers.
using Motion = Matx33d;

inline Vec2d moved(const Motion& motion, const Vec2d& point)
{
    const Vec3d to = motion * Vec3d(point[0], point[1], 1);
    return Vec2d(to[0], to[1]) * (1 / to[2]);
}

/// As moved(), for the pixels `columns` of row `y`.
inline void moveRow(const Motion& motion, int y, Range columns, double* __restrict toX,
                    double* __restrict toY)
{
    const Vec3d start = motion * Vec3d(0, y, 1), step(motion(0, 0), motion(1, 0), motion(2, 0));
    for (int i = 0, count = columns.size(); i < count; ++i)
    {
        const double x = columns.start + i, scale = 1 / (start[2] + step[2] * x);
        toX[i] = (start[0] + step[0] * x) * scale;
        toY[i] = (start[1] + step[1] * x) * scale;
    }
}

inline Vec2d centreOf(Size size)
{
    return {(size.width - 1) / 2.0, (size.height - 1) / 2.0};
}

inline Motion shiftBy(const Vec2d& shift)
{
    return {1, 0, shift[0], 0, 1, shift[1], 0, 0, 1};
}

/// About the origin, as is zoomBy().
inline Motion rotationBy(double radians)
{
    return {std::cos(radians), -std::sin(radians), 0, std::sin(radians), std::cos(radians), 0, 0, 0, 1};
}

inline Motion zoomBy(double factor)
{
    return {factor, 0, 0, 0, factor, 0, 0, 0, 1};
}

/// The same motion in other coordinates. `change` maps the old coordinates to the new.
inline Motion inCoordinates(const Motion& change, const Motion& motion)
{
    return change * motion * change.inv();
}

/// How much two motions differ, in pixels: the largest distance between where they put a corner of the image.
inline double cornerDistance(const Motion& a, const Motion& b, Size size)
{
    double gap = 0;
    for (const int y : {0, size.height - 1})
        for (const int x : {0, size.width - 1})
            gap = std::max(gap, norm(moved(a, Vec2d(x, y)) - moved(b, Vec2d(x, y))));
    return gap;
}

} // namespace cv::epgif::align
