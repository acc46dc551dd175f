// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The drop-in replacement for cv::ximgproc's guided filter: its interface and conventions, on plain GIF.

#include "core/errors.hpp"
#include "guided/filters/local_linear.hpp"
#include "guided/resample/shrink.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"

#include "opencv2/epgif/guided_filter.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif {
namespace {

constexpr Parameter kEps{"eps", Parameter::Real, 0, 1e100};

Mat acceptColorGuide(InputArray guide)
{
    const Mat image = acceptImage(guide, "guide");
    return leadingChannels(image, std::min(image.channels(), 3));
}

/// Keeps the guide, and its shrunken copy. Its moments are not kept: they would take up to nine float planes,
/// where the streaming engine needs only rows.
class GuidedFilterImpl final : public Parameterized<GuidedFilter>
{
public:
    GuidedFilterImpl(const Mat& guide, int radius, double eps, double scale)
        : Parameterized("GuidedFilter", {{kRadius, radius}, {kEps, eps}, {kScale, scale}}),
          guide_(guide, nominalRange(guide.depth()))
    {
        shrinkGuide();
    }

    void read(const FileNode& node) override
    {
        Parameterized::read(node);
        shrinkGuide();
    }

    void filter(InputArray src, OutputArray dst, int dDepth) override
    {
        FilterSettings settings;
        settings.rules.guideMode = GUIDE_COLOR;
        settings.recipe.radius = parameters_.getInt(kRadius);
        settings.recipe.lambda = parameters_.get(kEps) / (guide_.range * guide_.range);
        settings.recipe.reflected = true;
        settings.shrunkGuide = &smallGuide_;
        smoothImage(settings, guide_.pixels, src, noArray(), dst, dDepth < 0 ? dDepth : CV_MAT_DEPTH(dDepth));
    }

private:
    void shrinkGuide()
    {
        const auto scaled = [&](int side) {
            return std::max(static_cast<int>(side * parameters_.get(kScale)), 1);
        };
        smallGuide_ =
            shrink(guide_, Size(scaled(guide_.pixels.cols), scaled(guide_.pixels.rows)), INTER_LINEAR);
    }

    Signal guide_, smallGuide_;
};

} // namespace

Ptr<GuidedFilter> createGuidedFilter(InputArray guide, int radius, double eps, double scale)
{
    return guardMemory([&]() -> Ptr<GuidedFilter> {
        return makePtr<GuidedFilterImpl>(acceptColorGuide(guide).clone(), radius, eps, scale);
    });
}

void guidedFilter(InputArray guide, InputArray src, OutputArray dst, int radius, double eps, int dDepth,
                  double scale)
{
    guardMemory(
        [&] { GuidedFilterImpl(acceptColorGuide(guide), radius, eps, scale).filter(src, dst, dDepth); });
}

} // namespace cv::epgif
