#include "fuse/frames.hpp"

#include "common/errors.hpp"
#include "common/pixels.hpp"
#include "images/color.hpp"
#include "images/images.hpp"
#include "images/metadata.hpp"

namespace sample {

Frames::Frames(std::vector<std::string> paths, std::optional<size_t> reference, bool align,
               std::optional<bool> linear)
    : paths_(std::move(paths)), layout_(paths_, reference), model_(layout_.referencePicture(paths_)),
      linear_(linear.value_or(sample::isLinear(layout_.middle())))
{
    Page& page = model_.pages[0];
    page.profile = layout_.middle().profile;
    page.transfer = layout_.middle().transfer;
    if (linear_ && depth() >= CV_32F)
        white_.emplace();
    if (align)
    {
        aligner_ = cv::epgif::createExposureAligner();
        aligner_->setReference(static_cast<int>(layout_.reference()));
    }
    for (size_t i = 0; (white_ || align) && i < paths_.size(); ++i)
        naming(paths_[i], [&] {
            const cv::Mat frame = readUnaligned(i);
            if (white_)
                white_->add(frame);
            if (align)
                aligner_->survey(frame);
        });
    for (size_t i = 0; align && i < paths_.size(); ++i)
        if (!aligner_->isAligned(static_cast<int>(i)))
        {
            note(paths_[i],
                 "cannot be aligned with " + paths_[layout_.reference()] + ", and is fused as it lies");
            alignmentFailed_ = true;
        }
}

double Frames::white() const
{
    if (!white_)
        return 0;
    const double white = white_->white();
    if (white > 1 || white_->losesHighlights())
        note(paths_[paths_.size() / 2],
             cv::format("light of %g becomes white%s; --range sets another", white,
                        white_->losesHighlights() ? ", though the darkest frame has more" : ""));
    return white;
}

cv::Mat Frames::readUnaligned(size_t index) const
{
    const Page& model = model_.pages[0];
    Page page = readPhoto(paths_[index]).pages[0];
    if (page.profile != model.profile)
        convertColorAtDepth(page, model.transfer, model.profile);
    return layout_.onCanvas(index, page.pixels);
}

cv::Mat Frames::read(size_t index) const
{
    cv::Mat frame = readUnaligned(index);
    if (aligner_)
        aligner_->warp(static_cast<int>(index), frame, frame);
    return frame;
}

Picture Frames::pictureOf(const cv::Mat& fused) const
{
    Picture picture = model_;
    Page& page = picture.pages[0];
    // Alpha that only the aligner added is dropped: the reference frame covers the whole picture.
    page.pixels = layout_.hasAlpha() ? fused : colorOf(fused);
    if (!layout_.fitsReference())
    {
        if (page.tiff.offset)
            page.tiff.offset = layout_.canvas().tl();
        if (page.geo.isLocated)
            note(paths_[reference()], "its georeferencing is left out, since the result covers another area");
        page.geo = {};
        updateGeometry(picture);
    }
    return picture;
}

} // namespace sample
