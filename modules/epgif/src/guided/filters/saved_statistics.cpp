// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/filters/saved_statistics.hpp"

#include "core/errors.hpp"

#include <cmath>

namespace cv::epgif {
namespace {

/// Files define psi as (gain m + 1e-6) times a mean reciprocal, where the edge measure m has no constant
/// factors. Returns that gain for a sigmaBars of 1.
double unitGain(const Recipe& recipe)
{
    const bool fromAlpha = recipe.edges == EdgeModel::Perceptual && !recipe.printedWeighting;
    return (fromAlpha ? kContrastGain : 1) * kEpsilon / recipe.epsilon;
}

/// The constant factor of the edge strength, which the files' edge strength lacks.
double edgeGain(const GuideStatistics& statistics, const Recipe& recipe)
{
    return recipe.edges == EdgeModel::Perceptual ? kContrastGain / statistics.sigmaBars : 1;
}

} // namespace

int savedWidth(const Recipe& recipe)
{
    return recipe.averaging == Averaging::Flatness ? 1 : 4;
}

Numbers toSaved(const Statistics& statistics, const Recipe& recipe)
{
    Numbers numbers;
    for (const GuideStatistics& each : statistics)
    {
        const bool flat = each.edgeSpread == 0;
        if (recipe.averaging == Averaging::Flatness)
            numbers.push_back(each.noiseVariance);
        else
            numbers.insert(numbers.end(), {unitGain(recipe) / each.sigmaBars,
                                           each.meanReciprocal * (recipe.epsilon / kEpsilon),
                                           flat ? 0 : edgeGain(each, recipe) / each.edgeSpread,
                                           flat ? -1 : -each.edgeMean / each.edgeSpread});
    }
    return numbers;
}

Statistics fromSaved(const Numbers& numbers, const Recipe& recipe)
{
    Statistics statistics;
    for (size_t first = 0; first < numbers.size(); first += savedWidth(recipe))
    {
        const double* saved = &numbers[first];
        GuideStatistics& each = statistics.emplace_back();
        if (recipe.averaging == Averaging::Flatness)
        {
            each.noiseVariance = saved[0];
            continue;
        }
        if (recipe.edges == EdgeModel::Perceptual)
            each.sigmaBars = unitGain(recipe) / std::max(saved[0], 1e-200);
        each.meanReciprocal = saved[1] * (kEpsilon / recipe.epsilon);
        each.edgeSpread = saved[2] == 0 ? 0 : edgeGain(each, recipe) / saved[2];
        each.edgeMean = -saved[3] * each.edgeSpread;
    }
    return statistics;
}

Numbers readNumbers(const FileNode& parent, const char* key)
{
    Numbers numbers;
    for (const FileNode& item : parent[key])
    {
        if (!(item.isInt() || item.isReal()) || !std::isfinite(item.real()))
            EPGIF_REFUSE("item %zu of statistics.%s must be a finite number", numbers.size(), key);
        numbers.push_back(item.real());
    }
    return numbers;
}

Numbers readSaved(const FileNode& parent, const char* key, const Recipe& recipe)
{
    Numbers numbers = readNumbers(parent, key);
    const size_t width = savedWidth(recipe);
    if (numbers.size() % width != 0)
        EPGIF_REFUSE("statistics.%s has %zu numbers; it must have %zu for each channel", key, numbers.size(),
                     width);
    // A negative magnitude would turn into NaN pixels.
    for (size_t first = 0; first < numbers.size(); first += width)
        if (numbers[first] < 0 || (width > 1 && numbers[first + 1] <= 0))
            EPGIF_REFUSE("statistics.%s has a magnitude that is not positive for channel %zu", key,
                         first / width);
    return numbers;
}

} // namespace cv::epgif
