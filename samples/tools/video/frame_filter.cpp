#include "video/frame_filter.hpp"

#include "common/filter_options.hpp"
#include "common/pixels.hpp"

namespace sample {
namespace {

using cv::epgif::LocalLinearFilter;

/// Whether the filter can work on the stored YCbCr planes, without converting the frame to BGR. It cannot if
/// a guide, range, missing value or saved statistic refers to BGR values, or if luma is to follow colour
/// edges.
bool canFilterStoredPlanes(const Treatment& treatment, const Planes& planes)
{
    const auto guided = treatment.filter.dynamicCast<LocalLinearFilter>();
    if (!guided || !treatment.guide.empty() || treatment.missing || planes.isRgb() || planes.hasAlpha())
        return false;
    if (guided->hasFrozenStatistics() || guided->getGuideRange() != 0 || guided->getSourceRange() != 0 ||
        guided->getGuideMode() == cv::epgif::GUIDE_COLOR)
        return false;
    return treatment.lumaOnly || planes.components.size() == 1 || planes.chromaStep() == cv::Size(2, 2);
}

/// Luma spans less than its type, such as 16 to 235. Setting that range keeps the meaning of lambda.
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

FrameFilter::FrameFilter(const Treatment& treatment, const AVFrame& exampleFrame, int orientation,
                         bool interlaced, bool freezing)
    : operation_(treatment.operation), guide_(asStored(treatment.guide, orientation)),
      fields_(interlaced && canSplitFields(exampleFrame) ? 2 : 1)
{
    if (!guide_.empty() && guide_.size() != cv::Size(exampleFrame.width, exampleFrame.height))
        SAMPLE_FAIL("the guide is %dx%d but the video is %dx%d", treatment.guide.cols, treatment.guide.rows,
                    orientation > 4 ? exampleFrame.height : exampleFrame.width,
                    orientation > 4 ? exampleFrame.width : exampleFrame.height);
    const Planes planes(exampleFrame, fields_);
    const auto frozenIfAsked = [&](const cv::Ptr<cv::epgif::Filter>& filter, const cv::Mat& image) {
        return freezing ? frozenOn(filter, image) : filter;
    };
    if (!canFilterStoredPlanes(treatment, planes))
    {
        bgrFilter_ =
            frozenIfAsked(treatment.filter, guide_.empty() ? planes.image() : fieldOf(guide_, fields_, 0));
        return;
    }
    lumaFilter_ = frozenIfAsked(filterForLuma(*treatment.filter, planes), planes.components[0]);
    if (!treatment.lumaOnly && planes.components.size() > 1)
        bgrFilter_ = frozenIfAsked(filterForHalfSize(*treatment.filter), planes.atChromaSize().image());
}

void FrameFilter::apply(AVFrame& frame) const
{
    for (int field = 0; field < fields_; ++field)
    {
        Planes planes(frame, fields_, field);
        if (bgrFilter_ || !lumaFilter_)
        {
            Planes colors = lumaFilter_ ? planes.atChromaSize() : planes;
            const cv::Mat image = colors.image();
            colors.applyChange(image, operation_(bgrFilter_, fieldOf(guide_, fields_, field), image));
        }
        if (lumaFilter_)
            planes.set(0, operation_(lumaFilter_, {}, planes.components[0]));
    }
}

} // namespace sample
