// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/blender.hpp"
#include "fusion/ghosts/view.hpp"
#include "image/exposures.hpp"

#include <memory>

namespace cv::epgif::fusion {

/// All the parameters of ExposureFusion.
struct Settings
{
    Preset preset;
    Encoding encoding;
    bool wraps = false, deghosts = false;
};

/// One stack on its way through the two passes of ExposureFusion. It checks and weighs the frames, and holds
/// none of them. A frame that it refuses changes nothing.
class Stack
{
public:
    explicit Stack(Settings settings) : settings_(std::move(settings)), pyramid_(settings_.wraps) {}

    bool empty() const { return exposures_.empty(); }

    void survey(const Mat& image);
    void blend(const Mat& image);

    /// Hands the result to `dst`, after which the stack is spent.
    void finish(OutputArray dst);

    /// All three, with the same result. With every frame at hand, it can often leave the finest level for
    /// last, and never hold that beside the others.
    void fuse(const std::vector<Mat>& images, OutputArray dst);

private:
    /// What the survey keeps of a frame.
    struct Exposure
    {
        Tones tones;
        Weigher weigher;
        bool opaque, blank;
        View view; ///< Only for deghosting.
    };

    Frame accept(const Mat& image, size_t index) const;
    bool counts(const Exposure& exposure) const { return !exposure.blank || allBlank_; }
    bool isAmongDarkest(const Exposure& exposure) const;
    bool removeGhosts();
    void beginBlending(bool framesStay);
    Ingredient ingredientOf(const Frame& frame, const Exposure& exposure) const;
    void complete(const std::vector<Ingredient>& deferred, OutputArray dst);

    Settings settings_;
    Pyramid pyramid_;
    StackShape shape_;
    std::vector<Exposure> exposures_;
    bool allBlank_ = true; ///< Then alpha is padding. Otherwise a blank frame is transparent.
    Mat1f total_; ///< Of the weights, at the level that they are measured on. The blender takes it over.
    size_t blended_ = 0;
    std::unique_ptr<Blender> blender_;
};

} // namespace cv::epgif::fusion
