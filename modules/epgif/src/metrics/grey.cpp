// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "metrics/grey.hpp"

#include "core/errors.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"

#include <algorithm>
#include <cmath>

namespace cv::epgif {

Mat1d scoredGrey(const Mat& image, const char* argument, const char* metric, int leastSide)
{
    if (std::min(image.rows, image.cols) < leastSide)
        EPGIF_REFUSE("%s is %dx%d; %s needs at least %d pixels a side", argument, image.cols, image.rows,
                     metric, leastSide);
    if (image.channels() > 4)
        EPGIF_REFUSE("%s has %d channels; %s needs 1 to 4", argument, image.channels(), metric);
    requireFinite(image, argument, metric);
    Mat bytes;
    leadingChannels(image, colorChannels(image)).convertTo(bytes, CV_8U, 255 / nominalRange(image.depth()));
    if (bytes.channels() == 1)
        return bytes;
    Mat1d grey(image.size());
    std::transform(bytes.begin<Vec3b>(), bytes.end<Vec3b>(), grey.begin(), [](const Vec3b& bgr) {
        return std::round(0.114021 * bgr[0] + 0.587043 * bgr[1] + 0.298936 * bgr[2]);
    });
    return grey;
}

} // namespace cv::epgif
