#pragma once

#include "fuse/white.hpp"
#include "images/picture.hpp"

#include <opencv2/epgif.hpp>

#include <optional>

namespace sample {

/// Reads the frames of a stack from their files, each time that one is needed, in the colour profile of the
/// middle file.
class Frames
{
public:
    /// Reads every frame once, so that a bad one is found before the long work begins. Unless `linear` is
    /// given, the middle file says whether the frames are linear light.
    Frames(std::vector<std::string> paths, bool align, std::optional<bool> linear);

    bool isLinear() const { return linear_; }

    /// The value of white, or 0 for the nominal range of the frames' depth. Prints a note if it chose a value
    /// above 1, or if highlights will be lost.
    double white() const;

    /// The frame, aligned if that was asked for. It has alpha if it was aligned, or if any frame has alpha.
    cv::Mat read(size_t index) const;

    /// The fused pixels, with the depth, profile and metadata of the middle file.
    Picture pictureOf(const cv::Mat& fused) const;

private:
    /// The frame in the middle file's profile. Throws unless it has that file's size and type, alpha aside.
    cv::Mat readConverted(size_t index) const;
    /// The library needs frames of one type, so this adds an opaque alpha if another frame has alpha.
    cv::Mat withCommonType(const cv::Mat& frame) const;
    void surveyForAlignment(size_t index, const cv::Mat& frame);

    std::vector<std::string> paths_;
    Picture middle_; ///< Without its pixels.
    cv::Size size_;
    int colorType_;
    bool linear_, anyAlpha_ = false;
    std::optional<WhiteFinder> white_;
    cv::Ptr<cv::epgif::ExposureAligner> aligner_;
};

} // namespace sample
