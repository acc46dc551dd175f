// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/box/aggregation.hpp"
#include "guided/model/destination.hpp"
#include "guided/model/task.hpp"

namespace cv::epgif::box {

/// A part of a task and a margin around it, as a task of its own. The filters of this folder take it for a
/// whole image, and only what they make of the part is kept.
struct Crop
{
    Crop(const Task& wholeTask, const Part& wholePart, int margin);

    const Task& whole;
    Part part;
    Task task;
    Rect own; ///< The part's area, within the crop.
};

/// Takes the channels of a crop, as a filter finishes them.
class CropWriter
{
public:
    CropWriter(const Crop& crop, const Destination& destination) : crop_(crop), destination_(destination) {}

    /// Also keeps the fills of `result` between the valid values in their reach.
    void store(int channel, const Plane& source, const Coefficients& model, Mat1d result) const;

private:
    const Crop& crop_;
    const Destination& destination_;
};

} // namespace cv::epgif::box
