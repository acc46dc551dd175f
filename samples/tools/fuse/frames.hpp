#pragma once

#include "fuse/white.hpp"
#include "images/picture.hpp"

#include <opencv2/epgif.hpp>

#include <optional>

namespace sample {

/// Reads the frames of a stack, each as often as it is needed, in the colours of the middle one.
class Frames
{
public:
    /// Reads them all, so that a bad one is found before the long work begins. Unless `linear` is given, the
    /// middle file says whether they are.
    Frames(std::vector<std::string> paths, bool align, std::optional<bool> linear);

    bool isLinear() const { return linear_; }

    /// What counts as white, or 0 if their depth says so. Tells of a choice that it made.
    double white() const;

    /// Aligned, if that was asked for. It has alpha if any frame has.
    cv::Mat read(size_t index) const;

    /// The middle frame, with its profile and metadata, around the fused pixels.
    Picture pictureOf(const cv::Mat& fused) const;

private:
    /// Without regard to alpha.
    cv::Mat readAlike(size_t index) const;

    std::vector<std::string> paths_;
    Picture middle_; ///< Without its pixels.
    cv::Size size_;
    int colorType_;
    bool linear_, anyAlpha_ = false;
    std::optional<WhiteFinder> white_;
    cv::Ptr<cv::epgif::ExposureAligner> aligner_;
};

} // namespace sample
