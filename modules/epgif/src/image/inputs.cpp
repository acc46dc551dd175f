// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image/inputs.hpp"

#include "core/errors.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"

namespace cv::epgif {
namespace {

/// When an image guides itself, a range that is set for only the guide or the source serves for both.
double declaredRange(double own, double other, bool sameImage)
{
    return own == 0 && sameImage ? other : own;
}

} // namespace

int resolveGuideMode(const InputRules& rules, int guideChannels, int sourceChannels)
{
    if (guideChannels == 1)
        return GUIDE_GRAY;
    const bool paired = guideChannels == sourceChannels;
    int mode = rules.guideMode;
    if (mode == GUIDE_AUTO)
        mode = paired ? GUIDE_PER_CHANNEL : (rules.prefersColorGuide ? GUIDE_COLOR : GUIDE_GRAY);
    if (mode == GUIDE_PER_CHANNEL && !paired)
        EPGIF_REFUSE("guide has %d channels and src has %d; GUIDE_PER_CHANNEL needs equal counts",
                     guideChannels, sourceChannels);
    if (mode != GUIDE_PER_CHANNEL && guideChannels > 4)
        EPGIF_REFUSE("guide has %d channels and src has %d; a guide must have 1 to 4, unless each of its "
                     "channels steers one of src",
                     guideChannels, sourceChannels);
    return mode;
}

Inputs resolveInputs(InputArray guide, InputArray src, InputArray valid, const InputRules& rules)
{
    const Mat source = acceptImage(src, "src");
    const bool guideIsSource = !rules.upsampling && (guide.empty() || guide.getObj() == src.getObj());
    const Mat given = guideIsSource ? source : acceptImage(guide, "guide");
    if (!rules.upsampling)
        requireSameSize(given, "guide", source, "src");
    else if (given.cols < source.cols || given.rows < source.rows)
        EPGIF_REFUSE("guide is %dx%d but src is %dx%d; the guide must be at least as large", given.cols,
                     given.rows, source.cols, source.rows);
    const Mat mask = acceptMask(valid, "valid", source, "src");
    const int mode = resolveGuideMode(rules, given.channels(), source.channels());

    const bool same = haveSameContent(given, source);
    const auto rangeOf = [](const Mat& image, double range) {
        return range > 0 ? range : nominalRange(image.depth());
    };
    Inputs inputs;
    inputs.declaredGuideRange = declaredRange(rules.guideRange, rules.sourceRange, same);
    const double guideRange = rangeOf(given, inputs.declaredGuideRange);
    Mat steering = given;
    if (mode == GUIDE_GRAY)
        steering = lumaOf(given, "guide");
    else if (mode == GUIDE_COLOR)
        steering = leadingChannels(given, std::min(given.channels(), 3));

    inputs.guidesItself = same;
    inputs.guideIsMasked = same && !valid.empty();
    inputs.perChannel = mode == GUIDE_PER_CHANNEL;
    inputs.source =
        Signal(source, rangeOf(source, declaredRange(rules.sourceRange, rules.guideRange, same)), mask);
    inputs.selfGuided = same && steering.channels() == source.channels() && guideRange == inputs.source.range;
    // An image that guides itself has its holes in the guide as well.
    inputs.guide = inputs.selfGuided ? inputs.source.unweighted()
                                     : Signal(steering, guideRange, same ? inputs.source.valid : Mat());
    return inputs;
}

std::vector<double> possibleGuideRanges(const InputRules& rules)
{
    const double selfGuided = declaredRange(rules.guideRange, rules.sourceRange, true);
    if (selfGuided == rules.guideRange)
        return {selfGuided};
    return {rules.guideRange, selfGuided};
}

std::vector<Plane> guidePlanes(const Inputs& inputs, int group)
{
    std::vector<Plane> planes;
    for (int c = inputs.guidesOf(group).start; c < inputs.guidesOf(group).end; ++c)
        planes.push_back(inputs.guide.plane(c));
    return planes;
}

} // namespace cv::epgif
