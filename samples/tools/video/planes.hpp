#pragma once

#include "video/ffmpeg.hpp"

namespace sample {

/// cv::Mat views of the planes of a frame from VideoReader, with conversion to and from BGR.
class Planes
{
public:
    /// If `fields` is 2, the views hold only the rows of `field`, which is 0 or 1.
    explicit Planes(const AVFrame& frame, int fields = 1, int field = 0);

    bool isRgb() const { return format_.flags & AV_PIX_FMT_FLAG_RGB; }
    bool hasAlpha() const { return components.size() == 4; }
    /// How many luma pixels share one of chroma, across and down.
    cv::Size chromaStep() const { return chromaStep_; }
    /// The nominal range of a component, such as 16 to 235 for 8-bit limited-range luma.
    cv::Vec2d limits(size_t component) const;

    /// Views of the same chroma planes, with a copy of the luma shrunk to their size.
    Planes atChromaSize() const;

    /// The frame as a new grey or BGR image, with any alpha, stretched to the full range of 8 or 16 bits.
    cv::Mat image() const;

    /// Adds `after - before` to the planes, where `before` came from image(). Converting only the difference
    /// keeps the colours that lie outside the BGR gamut.
    void applyChange(const cv::Mat& before, const cv::Mat& after);

    /// Replaces the picture with one like image(). Unlike applyChange(), it leaves no trace of the old one.
    void replace(const cv::Mat& image);

    /// Sets a component, clamped to limits(). A pixel that was already beyond a limit may stay as far beyond
    /// it.
    void set(size_t component, const cv::Mat& values);

    std::vector<cv::Mat> components; ///< Y, Cb and Cr, or R, G and B, and then alpha; or Y alone.

private:
    /// The affine map from the components to the B, G and R of image(). The last column holds the offsets.
    cv::Matx34d toBgr() const;
    cv::Mat shrunkToChroma(const cv::Mat& plane) const;

    const AVPixFmtDescriptor& format_;
    cv::Size chromaStep_;
    bool isFullRange_;
    AVColorSpace matrix_;
};

/// A view of every `fields`-th row of the image, starting at row `field`.
cv::Mat fieldOf(const cv::Mat& image, int fields, int field);

/// The YCbCr matrix that players assume for an untagged video: BT.709 for HD, and otherwise BT.601.
inline AVColorSpace assumedMatrix(const AVFrame& frame)
{
    return frame.width >= 1280 || frame.height > 576 ? AVCOL_SPC_BT709 : AVCOL_SPC_SMPTE170M;
}

} // namespace sample
