// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/filters/cubes.hpp"

#include "core/errors.hpp"
#include "image/bands.hpp"
#include "image/output.hpp"

#include <optional>

namespace cv::epgif {

void callInBatches(const FilterSettings& settings, InputArray guide, InputArray src, InputArray valid,
                   OutputArray dst, int dDepth, decltype(smoothImage)& call)
{
    const Bands sources(src, "src");
    std::optional<Bands> guides;
    if (!guide.empty())
        guides.emplace(guide, "guide");
    const bool paired = !guides || guides->count == sources.count;
    if (!paired) // Called only to throw, with the full channel counts rather than a batch's.
        resolveGuideMode(settings.rules, guides->count, sources.count);

    if (paired && settings.recipe.averaging != Averaging::Box)
        EPGIF_REFUSE(
            "the guide has %d channels; the limit is %d for SKWGIF and AnisGF, which weigh them together",
            sources.count, CV_CN_MAX);

    requirePlanes(dst, sources.count, CV_MAT_DEPTH(resultType(sources.batches[0], dDepth)));

    std::vector<Mat> results(sources.batches.size());
    for (size_t i = 0; i < results.size(); ++i)
    {
        FilterSettings own = settings;
        FrozenStatistics share;
        if (paired && settings.frozen && !settings.typical)
        {
            share = settings.frozen->ofChannels(sources.runs[i], sources.count, settings.recipe);
            own.frozen = &share;
        }
        call(own, guides ? guides->batches[paired ? i : 0] : Mat(), sources.batches[i], valid, results[i],
             dDepth);
    }
    deliverAsPlanes(results, dst);
}

FrozenStatistics freezeInBatches(const FilterSettings& settings, InputArray guide)
{
    const Bands bands(guide, "guide");
    FrozenStatistics frozen = freezeGuide(settings, bands.batches[0]);
    for (size_t i = 1; i < bands.batches.size(); ++i)
    {
        const FrozenStatistics next = freezeGuide(settings, bands.batches[i]);
        for (size_t v = 0; v < next.views.size(); ++v)
            frozen.views[v].channels.insert(frozen.views[v].channels.end(), next.views[v].channels.begin(),
                                            next.views[v].channels.end());
    }
    return frozen;
}

} // namespace cv::epgif
