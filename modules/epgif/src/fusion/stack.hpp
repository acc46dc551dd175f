// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/blender.hpp"
#include "fusion/ghosts/thumbnail.hpp"
#include "image/exposures.hpp"

#include <exception>
#include <memory>

namespace cv::epgif::fusion {

/// All the parameters of ExposureFusion.
struct StackOptions
{
    Preset preset;
    Encoding encoding;
    bool wraps = false, deghosts = false;
    int reference = -1;
};

/// One stack of exposures on its way through the two passes. The first, survey(), checks each frame and sums
/// the weights. The second, blend(), needs that sum to normalise them. No frame is held between calls, and a
/// frame that is refused leaves the stack unchanged.
class Stack
{
public:
    explicit Stack(StackOptions options) : options_(std::move(options)), pyramid_(options_.wraps) {}

    bool empty() const { return exposures_.empty(); }

    void survey(const Mat& image);
    void blend(const Mat& image);

    /// Writes the result to `dst`. The stack cannot be used again.
    void finish(OutputArray dst);

    /// survey(), blend() and finish() in one call, with the same result. With every frame at hand it often
    /// needs less working memory (see FinestLevel).
    void fuse(const std::vector<Mat>& images, OutputArray dst);

private:
    /// What the survey keeps of a frame.
    struct Exposure
    {
        FrameStatistics statistics;
        Weigher weigher;
        AlphaSummary alpha;
        Thumbnail thumbnail; ///< Only for deghosting.
        PaintedShare paintedShare{};
    };

    /// Checks and measures a frame. A blank one whose colours would be refused is replaced by zeros.
    std::pair<Frame, FrameStatistics> accept(const Mat& image, size_t index);
    bool isUsed(const Exposure& exposure) const { return !exposure.alpha.blank || allBlank_; }
    bool isAmongDarkest(const Exposure& exposure) const;
    bool removeGhosts();
    void beginBlending(bool framesInMemory);
    BlendInput blendInputOf(const Frame& frame, const Exposure& exposure) const;
    void complete(OutputArray dst);

    StackOptions options_;
    PyramidOps pyramid_;
    StackShape shape_;
    std::vector<Exposure> exposures_;
    /// Whether every frame's alpha is 0 throughout, which makes it padding. Otherwise a blank frame is wholly
    /// transparent, and is left out.
    bool allBlank_ = true;
    /// Why the colours of a blank frame were refused. That matters only if its alpha proves to be padding.
    std::exception_ptr refusalOfBlank_;
    Mat1f total_; ///< The sum of the weights, on WeightRule::level. The blender takes it over.
    size_t blended_ = 0;
    std::unique_ptr<Blender> blender_;
};

} // namespace cv::epgif::fusion
