#include "fuse/frames.hpp"
#include "image/alpha.hpp"

#include "common/errors.hpp"
#include "common/pixels.hpp"
#include "images/color.hpp"
#include "images/images.hpp"

namespace sample {
namespace {

std::string shapeOf(cv::Size size, int type)
{
    return cv::format("%dx%d %s", size.width, size.height, cv::typeToString(type).c_str());
}

int colorTypeOf(const Page& page)
{
    return CV_MAKETYPE(page.pixels.depth(), colorChannels(page.model));
}

} // namespace

Frames::Frames(std::vector<std::string> paths, bool align, std::optional<bool> linear)
    : paths_(std::move(paths)), middle_(readPhoto(paths_[paths_.size() / 2]))
{
    Page& model = middle_.pages[0];
    size_ = model.pixels.size();
    colorType_ = colorTypeOf(model);
    model.pixels.release();
    linear_ = linear.value_or(sample::isLinear(model));
    if (linear_ && CV_MAT_DEPTH(colorType_) >= CV_32F)
        white_.emplace();
    if (align)
        aligner_ = cv::epgif::createExposureAligner();
    for (size_t i = 0; i < paths_.size(); ++i)
    {
        const cv::Mat frame = readConverted(i);
        if (!anyAlpha_ && cv::epgif::hasAlpha(frame))
        {
            anyAlpha_ = true;
            // The aligner has seen the earlier frames without alpha, so it starts again.
            if (align)
                aligner_->clear();
            for (size_t earlier = 0; align && earlier < i; ++earlier)
                surveyForAlignment(earlier, readConverted(earlier));
        }
        if (white_)
            white_->add(frame);
        if (align)
            surveyForAlignment(i, frame);
    }
    for (size_t i = 0; align && i < paths_.size(); ++i)
        if (!aligner_->isAligned(static_cast<int>(i)))
            note(paths_[i],
                 "cannot be aligned with " + paths_[aligner_->getReference()] + ", and is fused as it lies");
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

cv::Mat Frames::readConverted(size_t index) const
{
    const Page& model = middle_.pages[0];
    Page page = readPhoto(paths_[index]).pages[0];
    if (page.pixels.size() != size_ || colorTypeOf(page) != colorType_)
        throw NamedFailure(cv::format("%s: is %s but %s is %s; frames must have the same size and type",
                                      paths_[index].c_str(),
                                      shapeOf(page.pixels.size(), colorTypeOf(page)).c_str(),
                                      paths_[paths_.size() / 2].c_str(), shapeOf(size_, colorType_).c_str()));
    if (page.profile != model.profile)
        naming(paths_[index], [&] { convertColorAtDepth(page, model.transfer, model.profile); });
    return page.pixels;
}

cv::Mat Frames::withCommonType(const cv::Mat& frame) const
{
    if (!anyAlpha_ || cv::epgif::hasAlpha(frame))
        return frame;
    cv::Mat joined;
    cv::merge(std::vector{frame, cv::Mat(frame.size(), frame.depth(), cv::Scalar(whiteLevel(frame.depth())))},
              joined);
    return joined;
}

void Frames::surveyForAlignment(size_t index, const cv::Mat& frame)
{
    naming(paths_[index], [&] { aligner_->survey(withCommonType(frame)); });
}

cv::Mat Frames::read(size_t index) const
{
    cv::Mat frame = withCommonType(readConverted(index));
    if (aligner_)
        aligner_->warp(static_cast<int>(index), frame, frame);
    return frame;
}

Picture Frames::pictureOf(const cv::Mat& fused) const
{
    // Alpha that only the aligner added is dropped: the reference frame covers the whole picture.
    const cv::Mat pixels = rescaled(fused, CV_MAT_DEPTH(colorType_));
    Picture picture = middle_;
    picture.pages[0].pixels = anyAlpha_ ? pixels : colorOf(pixels);
    return picture;
}

} // namespace sample
