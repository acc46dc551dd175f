// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/box/aggregation.hpp"
#include "guided/model/destination.hpp"
#include "guided/model/task.hpp"

namespace cv::epgif::box {

/// A part of a task with a margin around it, as a task of its own. The filters in this folder treat the crop
/// as a whole image, and only their result within the part is kept.
struct Crop
{
    Crop(const Task& wholeTask, const Part& wholePart, int margin);

    const Task& whole;
    Part part;
    Task task;
    Rect own; ///< The part's area, within the crop.
};

/// Writes each finished channel of a crop to the destination.
class CropWriter
{
public:
    CropWriter(const Crop& crop, const Destination& destination) : crop_(crop), destination_(destination) {}

    /// Stores `model` or `result`, whichever the destination takes. Values that fill holes are first clamped
    /// to the range of the valid source values within two radii.
    void store(int channel, const Plane& source, const Coefficients& model, Mat1d result) const;

private:
    const Crop& crop_;
    const Destination& destination_;
};

} // namespace cv::epgif::box
