#pragma once

#include "fuse/layout.hpp"
#include "fuse/white.hpp"

#include <opencv2/epgif.hpp>

#include <optional>

namespace sample {

/// Reads the frames of a stack from their files, each time that one is needed: on one canvas, and in the
/// colour profile of the middle file as listed.
class Frames
{
public:
    /// Reads every frame, so that a bad one is found before the long work begins. Unless `linear` is given,
    /// the middle file says whether the frames are linear light.
    Frames(std::vector<std::string> paths, std::optional<size_t> reference, bool align,
           std::optional<bool> linear);

    const std::vector<std::string>& paths() const { return paths_; }
    size_t reference() const { return layout_.reference(); }
    bool isLinear() const { return linear_; }
    bool isGeoreferenced() const { return model_.pages[0].geo.isLocated; }
    /// Whether some frame could not be aligned. That has had a note.
    bool alignmentFailed() const { return alignmentFailed_; }

    /// The value of white, or 0 for the nominal range of the frames' depth. Prints a note if it chose a value
    /// above 1, or if highlights will be lost.
    double white() const;

    /// The frame, aligned if that was asked for. It has alpha if it was aligned, or if any frame has alpha.
    cv::Mat read(size_t index) const;

    /// The fused floats, with the reference's metadata.
    Picture pictureOf(const cv::Mat& fused) const;
    /// Of the files' pixels.
    int depth() const { return layout_.depth(); }

private:
    cv::Mat readUnaligned(size_t index) const;

    std::vector<std::string> paths_;
    Layout layout_;
    Picture model_; ///< The reference, without its pixels.
    bool linear_, alignmentFailed_ = false;
    std::optional<WhiteFinder> white_;
    cv::Ptr<cv::epgif::ExposureAligner> aligner_;
};

} // namespace sample
