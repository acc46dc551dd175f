#pragma once

#include "fuse/preview.hpp"
#include "images/picture.hpp"

namespace sample {

/// How the files of a stack lie on one canvas, and which of them is the reference.
///
/// TIFFs that give a position are placed there, and the canvas is the least that holds them all. A camera
/// that points down tags one framing with different orientations, so a tag that differs from the usual one is
/// followed only if the frame then matches the others better.
class Layout
{
public:
    /// Reads every file once. Throws unless all have one type, alpha aside, and fit the canvas. By default
    /// the reference is the middle frame by brightness.
    Layout(const std::vector<std::string>& paths, std::optional<size_t> reference);

    size_t reference() const { return reference_; }
    /// In the pixels that the TIFFs' positions count; at 0, 0 if they give none.
    cv::Rect canvas() const { return canvas_; }
    /// Whether a file has alpha, or leaves a part of the canvas empty.
    bool hasAlpha() const { return hasAlpha_; }
    /// The file in the middle of the list, without its pixels.
    const Page& middle() const { return middle_.pages[0]; }
    /// The reference without its pixels. It is read again only if it is not the middle file.
    Picture referencePicture(const std::vector<std::string>& paths) const;
    /// Whether the canvas is the reference's own rectangle, as its tags turn it.
    bool fitsReference() const { return fitsReference_; }
    int depth() const { return CV_MAT_DEPTH(files_[0].colorType); }

    /// Brings the pixels of a file, as readPhoto() gives them, onto the canvas. They get alpha if hasAlpha().
    cv::Mat onCanvas(size_t index, cv::Mat pixels) const;

private:
    struct File
    {
        cv::Rect area; ///< On the canvas.
        int colorType; ///< Without alpha.
        int tagged;    ///< Its EXIF orientation.
        int taken;     ///< The orientation that it gets here.
    };

    void chooseOrientations(const std::vector<std::string>& paths, const std::vector<Preview>& previews);

    std::vector<File> files_;
    Picture middle_;
    cv::Rect canvas_;
    size_t reference_ = 0;
    bool hasAlpha_ = false, fitsReference_ = true;
};

} // namespace sample
