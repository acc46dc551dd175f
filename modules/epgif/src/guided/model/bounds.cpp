// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/model/bounds.hpp"

#include <algorithm>
#include <cmath>

namespace cv::epgif {
namespace {

/// The maximum within `reach` rows of each pixel. Each round about triples the rows covered, so the time
/// grows with the logarithm of the reach, where cv::dilate's grows with the reach.
Mat1d maximaDownColumns(Mat1d plane, int reach)
{
    Mat1d wider(plane.size());
    for (int covered = 0; covered < std::min(reach, plane.rows - 1); std::swap(plane, wider))
    {
        const int shift = std::min(2 * covered + 1, reach - covered);
        for (int y = 0; y < plane.rows; ++y)
        {
            const double *above = plane[std::max(y - shift, 0)],
                         *below = plane[std::min(y + shift, plane.rows - 1)];
            for (int x = 0; x < plane.cols; ++x)
                wider(y, x) = std::max(plane(y, x), std::max(above[x], below[x]));
        }
        covered += shift;
    }
    return plane;
}

/// The largest known value within `reach` of each pixel if `sign` is 1, and the smallest if it is -1.
Mat1d maxima(const Plane& plane, int reach, double sign)
{
    Mat1d values = sign * plane.values;
    if (!plane.known.empty())
        values.setTo(-HUGE_VAL, plane.known == 0);
    values = Mat1d(maximaDownColumns(Mat1d(maximaDownColumns(values, reach).t()), reach).t());
    for (double& value : values)
        value = std::isinf(value) ? NAN : sign * value;
    return values;
}

} // namespace

Bounds::Bounds(const Plane& plane, int reach)
    : lowest(maxima(plane, reach, -1)), highest(maxima(plane, reach, 1))
{
}

} // namespace cv::epgif
