// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/canvas.hpp"
#include "fusion/headroom.hpp"
#include "fusion/hues.hpp"
#include "fusion/lone_frames.hpp"
#include "fusion/published/li2017.hpp"
#include "fusion/published/wang2019.hpp"
#include "fusion/weights.hpp"

#include <optional>

namespace cv::epgif::fusion {

/// A frame, ready to be blended.
struct Ingredient
{
    LayerRows rows;
    Weigher weigher;
    bool dark; ///< Whether it is in the darker half of the stack.
};

/// Adds up the weighted Laplacian pyramids of the frames, and collapses the sum. Level 0 lives on the canvas,
/// and is worked on in bands.
class Blender
{
public:
    /// What holds for all the frames.
    struct Frames
    {
        bool opaque;
        bool asSurveyed;
        bool stay; ///< So that finish() can be given them again.
    };

    /// `total` is the sum of the weights in the survey.
    Blender(Preset preset, Pyramid pyramid, Canvas canvas, Frames frames, Mat1f total);

    /// Whether level 0 waits for finish(), so that the canvas is never held beside the pyramids.
    bool defersFinest() const { return defersFinest_; }

    void add(const Ingredient& frame);

    /// `deferred` holds all the frames if defersFinest(), and otherwise none.
    Mat finish(const std::vector<Ingredient>& deferred);

private:
    std::vector<Layer> levelsOf(const Ingredient& frame, const Layer& second) const;
    std::vector<Mat1f> weightsOf(const Ingredient& frame, const Layer& second) const;
    void smooth(std::vector<Mat1f>& weights, const std::vector<Layer>& levels) const;
    Strip addFinest(const Ingredient& frame, const Layer* second, const Mat1f& weights, const Sums& sums,
                    Range rows) const;
    void collapseRows(int level, const Sums& sums, Range rows) const;
    void collapseFinest(const std::vector<Ingredient>& deferred, Range rows) const;
    void adjust(int level) const;

    Preset preset_;
    Pyramid pyramid_;
    Canvas canvas_;
    Mat1f total_;
    int top_;
    bool smoothsFinest_, defersFinest_;
    std::vector<Sums> sums_; ///< For each level.
    std::optional<Headroom> headroom_;
    TrueHues hues_;
    std::optional<LoneFrames> loneFrames_;
    TopLuma topLuma_;
    DetailStage detail_;
};

} // namespace cv::epgif::fusion
