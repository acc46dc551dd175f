#include "video/frame_filter.hpp"

#include "common/filter_options.hpp"
#include "common/pixels.hpp"

namespace sample {
namespace {

using cv::epgif::LocalLinearFilter;

/// Not if anything given speaks of BGR values, or if luma is to follow edges of colour.
bool suitsOwnPlanes(const Treatment& treatment, const Planes& planes)
{
    const auto guided = treatment.filter.dynamicCast<LocalLinearFilter>();
    if (!guided || !treatment.guide.empty() || treatment.missing || planes.isRgb() || planes.hasAlpha())
        return false;
    if (guided->hasFrozenStatistics() || guided->getGuideRange() != 0 || guided->getSourceRange() != 0 ||
        guided->getGuideMode() == cv::epgif::GUIDE_COLOR)
        return false;
    return treatment.lumaOnly || planes.components.size() == 1 || planes.chromaStep() == cv::Size(2, 2);
}

cv::Ptr<cv::epgif::Filter> filterForLuma(const cv::epgif::Filter& filter, const Planes& planes)
{
    const auto copy = copyOf(filter).dynamicCast<LocalLinearFilter>();
    copy->setGuideRange(planes.limits(0)[1] - planes.limits(0)[0]);
    return copy;
}

cv::Ptr<cv::epgif::Filter> filterForHalfSize(const cv::epgif::Filter& filter)
{
    const auto copy = copyOf(filter).dynamicCast<LocalLinearFilter>();
    copy->setRadius(copy->getRadius() == 1 ? 1 : copy->getRadius() / 2);
    return copy;
}

} // namespace

FrameFilter::FrameFilter(const Treatment& treatment, const AVFrame& typical, int orientation, bool interlaced,
                         bool freezing)
    : operation_(treatment.operation),
      guide_(upright(treatment.guide, orientation == 6 || orientation == 8 ? 14 - orientation : orientation)),
      fields_(interlaced && typical.height % 4 == 0 ? 2 : 1)
{
    if (!guide_.empty() && guide_.size() != cv::Size(typical.width, typical.height))
        SAMPLE_FAIL("the guide is %dx%d but the video is %dx%d", treatment.guide.cols, treatment.guide.rows,
                    orientation > 4 ? typical.height : typical.width,
                    orientation > 4 ? typical.width : typical.height);
    const Planes planes(typical, fields_);
    const auto steadied = [&](const cv::Ptr<cv::epgif::Filter>& filter, const cv::Mat& image) {
        return freezing ? frozenOn(filter, image) : filter;
    };
    if (!suitsOwnPlanes(treatment, planes))
    {
        ofBgr_ = steadied(treatment.filter, guide_.empty() ? planes.image() : fieldOf(guide_, fields_, 0));
        return;
    }
    ofLuma_ = steadied(filterForLuma(*treatment.filter, planes), planes.components[0]);
    if (!treatment.lumaOnly && planes.components.size() > 1)
        ofBgr_ = steadied(filterForHalfSize(*treatment.filter), planes.atChromaSize().image());
}

void FrameFilter::apply(AVFrame& frame) const
{
    checked(av_frame_make_writable(&frame), "cannot be filtered");
    for (int field = 0; field < fields_; ++field)
    {
        Planes planes(frame, fields_, field);
        if (ofBgr_)
        {
            Planes colors = ofLuma_ ? planes.atChromaSize() : planes;
            const cv::Mat image = colors.image();
            colors.change(image, operation_(ofBgr_, fieldOf(guide_, fields_, field), image));
        }
        if (ofLuma_)
            planes.set(0, operation_(ofLuma_, {}, planes.components[0]));
    }
}

} // namespace sample
