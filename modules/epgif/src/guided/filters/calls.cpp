// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/filters/calls.hpp"

#include "core/errors.hpp"
#include "guided/filters/cubes.hpp"
#include "guided/filters/engines.hpp"
#include "guided/model/typical.hpp"
#include "guided/resample/enlarge.hpp"
#include "guided/resample/shrink.hpp"
#include "image/arrays.hpp"
#include "image/bands.hpp"
#include "image/channels.hpp"
#include "image/span.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif {
namespace {

/// The typical or frozen statistics for the task; empty if it must measure its own.
Statistics fixedStatistics(const FilterSettings& settings, const Task& task, bool upsampling)
{
    if (settings.typical)
    {
        Statistics alike(task.inputs.groups(), typicalStatistics(task.recipe));
        return alike;
    }
    if (!settings.frozen)
        return {};
    // Statistics hold for one resolution only, and upsampling fits its windows at the source's.
    if (upsampling && (settings.scale < 1 || settings.frozen->size != task.inputs.size()))
        return {};
    return settings.frozen->lookUp(task, settings.scale);
}

FrozenView measureView(const FilterSettings& settings, const Mat& image, const Mat& visible, double range)
{
    const auto measure = [&](int mode) {
        const Task task = scaledTask(settings, resolveInputs(noArray(), image, visible, {range, 0, mode}));
        return toSaved(measureStatistics(task), task.recipe);
    };
    // Measure for every guide mode: which one a later call uses depends on its source, and the mode may still
    // be changed.
    const bool isPicture = image.channels() >= 2 && image.channels() <= 4;
    return {shapingSettings(scaledRecipe(settings), settings.scale, range), !visible.empty(),
            measure(GUIDE_PER_CHANNEL), isPicture ? measure(GUIDE_GRAY) : Numbers(),
            isPicture && settings.recipe.averaging == Averaging::Box ? measure(GUIDE_COLOR) : Numbers()};
}

/// Warns of each image whose range matters to the result, was not set, and does not fit it.
void checkRanges(const FilterSettings& settings, const Inputs& inputs)
{
    const Recipe& recipe = settings.recipe;
    if (settings.shrunkGuide || recipe.radius == 0) // The drop-in has no ranges.
        return;
    if (inputs.declaredGuideRange == 0)
        warnIfMisfit(inputs.guide, inputs.guidesItself ? "the image" : "the guide");
    const bool aimsAtUnitSlope = recipe.edges >= EdgeModel::Gradient && !recipe.fittedSlope;
    if (!inputs.guidesItself && settings.rules.sourceRange == 0 && (recipe.beta > 0 || aimsAtUnitSlope))
        warnIfMisfit(inputs.source, "the source");
}

Output outputFor(const Inputs& inputs, OutputArray dst, int dDepth)
{
    return {dst,
            inputs.guide.pixels.size(),
            resultType(inputs.source.pixels, dDepth),
            {inputs.guide.pixels, inputs.source.pixels, inputs.source.valid, inputs.source.weights}};
}

} // namespace

Recipe scaledRecipe(const FilterSettings& settings)
{
    Recipe recipe = settings.recipe;
    recipe.radius = std::max(cvRound(recipe.radius * settings.scale), std::min(recipe.radius, 1));
    return recipe;
}

Size scaledSize(const FilterSettings& settings, Size size)
{
    // A window of one pixel returns the source at any scale.
    const double scale = settings.recipe.radius == 0 ? 1 : settings.scale;
    return {std::max(cvRound(size.width * scale), 1), std::max(cvRound(size.height * scale), 1)};
}

Task scaledTask(const FilterSettings& settings, const Inputs& inputs)
{
    const Signal* given = settings.shrunkGuide;
    const Size size = given ? given->pixels.size() : scaledSize(settings, inputs.size());
    Task task(shrink(inputs, size, INTER_LINEAR, given), given ? settings.recipe : scaledRecipe(settings));
    task.shrunk = size != inputs.size();
    return task;
}

void smoothImage(const FilterSettings& settings, InputArray guide, InputArray src, InputArray valid,
                 OutputArray dst, int dDepth)
{
    guardMemory([&] {
        if (exceedsOneMat(src))
            return callInBatches(settings, guide, src, valid, dst, dDepth, smoothImage);
        const Inputs inputs = resolveInputs(guide, src, valid, settings.rules);
        Output output = outputFor(inputs, dst, dDepth);
        checkRanges(settings, inputs);
        Task task = scaledTask(settings, inputs);
        task.statistics = fixedStatistics(settings, task, false);

        Destination destination = task.shrunk ? Destination(task.inputs) : Destination(output);
        runEngines(task, destination);
        if (task.shrunk)
            enlargeFiltered(destination.images(), task, inputs, rowKernels(), output);
        output.commit();
    });
}

void upsampleImage(const FilterSettings& settings, InputArray guide, InputArray src, InputArray valid,
                   OutputArray dst, int dDepth)
{
    guardMemory([&] {
        if (exceedsOneMat(src))
            return callInBatches(settings, guide, src, valid, dst, dDepth, upsampleImage);
        InputRules rules = settings.rules;
        rules.upsampling = true;
        const Inputs inputs = resolveInputs(guide, src, valid, rules);
        Output output = outputFor(inputs, dst, dDepth);
        checkRanges(settings, inputs);
        // A source pixel is a mean over its area, so the guide is shrunk by area too.
        Task task(shrink(inputs, inputs.size(), INTER_AREA), settings.recipe);
        task.shrunk = true;
        task.statistics = fixedStatistics(settings, task, true);

        Destination destination(task.inputs);
        runEngines(task, destination);
        enlargeSource(destination.images(), task, inputs.guide, rowKernels(), output);
        output.commit();
    });
}

FrozenStatistics freezeGuide(const FilterSettings& settings, InputArray guide)
{
    return guardMemory([&] {
        if (exceedsOneMat(guide))
            return freezeInBatches(settings, guide);
        const Mat image = acceptImage(guide, "guide");
        if (!usesStatistics(settings.recipe))
            return FrozenStatistics();
        FrozenStatistics frozen{{}, image.size()};
        const Mat visible = visiblePixels(image);
        for (const double range : possibleGuideRanges(settings.rules))
        {
            frozen.views.push_back(measureView(settings, image, Mat(), range));
            if (excludesAny(visible))
                frozen.views.push_back(
                    measureView(settings, leadingChannels(image, colorChannels(image)), visible, range));
        }
        return frozen;
    });
}

int tileMarginOf(const FilterSettings& settings)
{
    const int reach = reachOf(scaledRecipe(settings));
    // Interpolating the coefficients reaches one more small pixel.
    return settings.scale == 1 ? reach : cvCeil(std::min<double>((reach + 1) / settings.scale, kMaxSide));
}

} // namespace cv::epgif
