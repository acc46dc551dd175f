#pragma once

#include "video/ffmpeg.hpp"

namespace sample {

/// The components of a frame that VideoReader gave, as Mats on its memory.
class Planes
{
public:
    /// With two `fields`, only the lines of one of them.
    explicit Planes(const AVFrame& frame, int fields = 1, int field = 0);

    bool isRgb() const { return format_.flags & AV_PIX_FMT_FLAG_RGB; }
    bool hasAlpha() const { return components.size() == 4; }
    /// How many luma pixels share one of chroma, across and down.
    cv::Size chromaStep() const { return chromaStep_; }
    /// The lowest and highest value that a component is meant to have.
    cv::Vec2d limits(size_t component) const;

    /// The same chroma, with a copy of the luma shrunk to its size.
    Planes atChromaSize() const;

    /// Grey or BGR with any alpha, stretched to 8 bits or to 16.
    cv::Mat image() const;

    /// Applies the change from `before`, which is image(), to `after`. So what BGR cannot show is kept.
    void change(const cv::Mat& before, const cv::Mat& after);

    /// Sets a component, though not beyond its limits where it was within them.
    void set(size_t component, const cv::Mat& values);

    std::vector<cv::Mat> components; ///< Y, Cb and Cr, or R, G and B, and then alpha; or Y alone.

private:
    /// From the components to B, G and R at the image's depth, with the offsets as its last column.
    cv::Matx34d toBgr() const;
    cv::Mat shrunkToChroma(const cv::Mat& plane) const;

    const AVPixFmtDescriptor& format_;
    cv::Size chromaStep_;
    bool isFullRange_;
    AVColorSpace matrix_;
};

/// The lines of one of `fields`.
cv::Mat fieldOf(const cv::Mat& image, int fields, int field);

/// The matrix that players assume of a video without a tag.
inline AVColorSpace assumedMatrix(const AVFrame& frame)
{
    return frame.width >= 1280 || frame.height > 576 ? AVCOL_SPC_BT709 : AVCOL_SPC_SMPTE170M;
}

} // namespace sample
