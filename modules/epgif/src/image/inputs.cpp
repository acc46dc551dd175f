#include "image/inputs.hpp"

#include "core/errors.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"

namespace cv::epgif {
namespace {

int resolveGuideMode(const InputOptions& options, int guideChannels, int sourceChannels)
{
    if (guideChannels == 1)
        return GUIDE_GRAY;
    const bool paired = guideChannels == sourceChannels;
    int mode = options.guideMode;
    if (mode == GUIDE_AUTO)
        mode = paired ? GUIDE_PER_CHANNEL : (options.takesColorGuide ? GUIDE_COLOR : GUIDE_GRAY);
    if (mode == GUIDE_PER_CHANNEL && !paired)
        EPGIF_REFUSE("guide has %d channels and src has %d; GUIDE_PER_CHANNEL needs equal counts",
                     guideChannels, sourceChannels);
    if (mode != GUIDE_PER_CHANNEL && guideChannels > 4)
        EPGIF_REFUSE("guide has %d channels and src has %d; a guide must have 1 to 4, unless each of its "
                     "channels steers one of src",
                     guideChannels, sourceChannels);
    return mode;
}

} // namespace

Problem acceptProblem(InputArray guide, InputArray src, InputArray valid, const InputOptions& options)
{
    const Mat source = acceptImage(src, "src");
    const bool guideIsSource = !options.upsampling && (guide.empty() || guide.getObj() == src.getObj());
    const Mat given = guideIsSource ? source : acceptImage(guide, "guide");
    if (!options.upsampling)
        requireSameSize(given, "guide", source, "src");
    else if (given.cols < source.cols || given.rows < source.rows)
        EPGIF_REFUSE("guide is %dx%d but src is %dx%d; the guide must be at least as large", given.cols,
                     given.rows, source.cols, source.rows);
    const Mat mask = acceptMask(valid, "valid", source, "src");
    const int mode = resolveGuideMode(options, given.channels(), source.channels());

    const bool same = isSameView(given, source);
    const auto declared = [&](double own, double other) { return own == 0 && same ? other : own; };
    const auto rangeOf = [](const Mat& image, double range) {
        return range > 0 ? range : nominalRange(image.depth());
    };
    Problem problem;
    problem.declaredGuideRange = declared(options.guideRange, options.sourceRange);
    const double guideRange = rangeOf(given, problem.declaredGuideRange);
    Mat steering = given;
    if (mode == GUIDE_GRAY)
        steering = lumaOf(given, "guide");
    else if (mode == GUIDE_COLOR)
        steering = leadingChannels(given, std::min(given.channels(), 3));

    problem.perChannel = mode == GUIDE_PER_CHANNEL;
    problem.source = Signal(source, rangeOf(source, declared(options.sourceRange, options.guideRange)), mask);
    problem.selfGuided = isSameView(steering, source) && guideRange == problem.source.range;
    // An image that guides itself has its holes in the guide as well.
    problem.guide = problem.selfGuided ? problem.source : Signal(steering, guideRange, same ? mask : Mat());
    return problem;
}

std::vector<Plane> guidePlanes(const Problem& problem, int group)
{
    std::vector<Plane> planes;
    for (int c = problem.guidesOf(group).start; c < problem.guidesOf(group).end; ++c)
        planes.push_back(problem.guide.plane(c));
    return planes;
}

} // namespace cv::epgif
