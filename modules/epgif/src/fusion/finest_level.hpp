// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/canvas.hpp"
#include "fusion/corrections.hpp"

namespace cv::epgif::fusion {

/// What holds for all the frames of a stack.
struct StackTraits
{
    bool opaque;     ///< No frame has a transparent pixel.
    bool asSurveyed; ///< No frame was deghosted after the survey.
    bool inMemory;   ///< The frames stay readable until Blender::finish().
};

/// Level 0 of the blend, and its schedule. This level has three quarters of a pyramid's pixels, so it decides
/// the peak memory. It does the arithmetic of the other levels, but in bands and in the result's own memory.
class FinestLevel
{
public:
    FinestLevel(const Preset& preset, PyramidOps pyramid, int top, Canvas canvas, StackTraits stack,
                const Mat1f& surveyTotal);

    const Canvas& canvas() const { return canvas_; }

    void add(const BlendInput& frame, const FramePyramids& pyramids);

    /// Collapses the level onto `above`, which is level 1 of the result if there is one. Returns the image.
    Mat finish(std::optional<Layer> above, Corrections& corrections);

private:
    /// From most memory to least.
    enum class Schedule
    {
        /// Adds each frame as it comes, and sums its weights in a full-size plane. Right for any stack, and
        /// the only schedule under which Corrections::adjust() sees level 0.
        General,
        /// The weights are still those of the survey, so its total serves and no such plane is needed.
        SurveyTotal,
        /// Also, the frames can be read again. finish() then adds them all, band by band, so the result is
        /// not allocated until the frames' pyramids have been freed.
        Deferred
    };

    static Schedule scheduleFor(const Preset& preset, int top, StackTraits stack);

    Strip addRows(const BlendInput& frame, const Layer& fine, const Layer* half, Strip weights,
                  Range rows) const;
    Strip addDeferredRows(Range rows) const;

    Schedule schedule_;
    PyramidOps pyramid_;
    int weightLevel_; ///< WeightRule::level.
    Canvas canvas_;
    LevelSums sums_;                   ///< On the canvas. It has a total only under Schedule::General.
    Mat1f surveyTotal_;                ///< Only under Schedule::SurveyTotal.
    std::vector<BlendInput> deferred_; ///< Only under Schedule::Deferred.
};

} // namespace cv::epgif::fusion
