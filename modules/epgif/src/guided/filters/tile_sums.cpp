// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Whole-image statistics from sums over tiles.

#include "opencv2/epgif/tiles.hpp"

#include "core/errors.hpp"
#include "guided/filters/calls.hpp"
#include "guided/filters/engines.hpp"
#include "guided/model/typical.hpp"
#include "image/arrays.hpp"
#include "image/bands.hpp"
#include "image/output.hpp"

#include <array>

namespace cv::epgif {
namespace {

/// A row of the matrix of sums. There is one for each group, under each of possibleGuideRanges().
struct SumsRow
{
    GuideSums sums;
    double sigmaBars; ///< The guess with which the sums were taken.
    double isColor;
    double pixels; ///< The pixels in the tile's own area, holes included.
};

constexpr int kSumsColumns = 15;

/// The fields of a row, in the order of the matrix's columns. Callers may store the matrix, so that order is
/// fixed.
std::array<double*, kSumsColumns> columnsOf(SumsRow& row)
{
    static_assert(kSeriesTerms == 6);
    GuideSums& sums = row.sums;
    double* const series = sums.series;
    return {&sums.count, &sums.sigma3,    &sums.sigmaG,   &sums.edge,   &sums.leastEdge,
            series,      series + 1,      series + 2,     series + 3,   series + 4,
            series + 5,  &sums.roughness, &row.sigmaBars, &row.isColor, &row.pixels};
}

Freezable& freezableOf(const Ptr<LocalLinearFilter>& filter)
{
    auto* own = dynamic_cast<Freezable*>(filter.get());
    if (!own)
        EPGIF_REFUSE("filter is %s; it must be one of this module's",
                     filter ? "a subclass of yours" : "empty");
    return *own;
}

/// The first guess for the groups from `firstGroup` on: what the last freezeFromTiles() found, or else the
/// typical statistics.
Statistics guessesFor(const FilterSettings& settings, const Task& task, int firstGroup)
{
    Statistics guesses(task.inputs.groups(), typicalStatistics(task.recipe));
    const Numbers shaping = shapingSettings(task.recipe, settings.scale, task.inputs.declaredGuideRange);
    for (const FrozenView& view : settings.frozen->views)
    {
        const Statistics last =
            fromSaved(task.inputs.guidesOf(0).size() > 1 ? view.color : view.channels, task.recipe);
        if (view.settings == shaping && last.size() >= firstGroup + guesses.size())
            std::copy_n(last.begin() + firstGroup, guesses.size(), guesses.begin());
    }
    return guesses;
}

std::vector<SumsRow> sumRows(const FilterSettings& settings, const Bands& tile, const Rect& own,
                             InputArray valid)
{
    const auto scaled = [&](Point corner) { return Point(Point2d(corner) * settings.scale); };
    std::vector<SumsRow> rows;
    for (const double range : possibleGuideRanges(settings.rules))
        for (size_t i = 0; i < tile.batches.size(); ++i)
        {
            const Task task = scaledTask(settings, resolveInputs(noArray(), tile.batches[i], valid,
                                                                 {range, 0, settings.rules.guideMode}));
            const bool shrunk = task.inputs.size() != tile.size();
            const Statistics guesses = guessesFor(settings, task, tile.runs[i].start);
            const std::vector<GuideSums> sums =
                sumArea(task, shrunk ? Rect(scaled(own.tl()), scaled(own.br())) : own, guesses);
            for (size_t group = 0; group < sums.size(); ++group)
                rows.push_back({sums[group], guesses[group].sigmaBars,
                                task.inputs.guidesOf(0).size() > 1 ? 1.0 : 0.0,
                                static_cast<double>(own.area())});
        }
    return rows;
}

std::vector<SumsRow> mergedRows(InputArrayOfArrays sums, size_t ranges)
{
    std::vector<SumsRow> total;
    const std::vector<Mat> tiles = acceptStack(sums, "sums");
    for (size_t i = 0; i < tiles.size(); ++i)
    {
        const Mat& tile = tiles[i];
        if (tile.type() != CV_64FC1 || tile.size() != Size(kSumsColumns, tiles[0].rows) ||
            tile.rows % ranges != 0 || !checkRange(tile))
            EPGIF_REFUSE("sums[%zu] is not what sumTile() gives for this filter and guide", i);
        for (int y = 0; y < tile.rows; ++y)
        {
            SumsRow row{};
            const auto* value = tile.ptr<double>(y);
            for (double* column : columnsOf(row))
                *column = *value++;
            if (i == 0)
                total.push_back({{}, row.sigmaBars, row.isColor, 0});
            if (row.sigmaBars != total[y].sigmaBars || row.isColor != total[y].isColor)
                EPGIF_REFUSE("sums[%zu] is of another round or guide mode than sums[0]", i);
            total[y].sums += row.sums;
            total[y].pixels += row.pixels;
        }
    }
    return total;
}

} // namespace

void sumTile(const Ptr<LocalLinearFilter>& filter, InputArray tile, const Rect& own, OutputArray sums,
             InputArray valid)
{
    guardMemory([&] {
        const FilterSettings settings = freezableOf(filter).settings();
        const Bands bands(tile, "tile");
        const Size size = bands.size();
        if (own.empty() || (own & Rect({}, size)) != own)
            EPGIF_REFUSE("own is %dx%d at (%d, %d); it must be a part of tile, which is %dx%d", own.width,
                         own.height, own.x, own.y, size.width, size.height);
        std::vector<SumsRow> rows = sumRows(settings, bands, own, valid);
        Mat1d matrix(static_cast<int>(rows.size()), kSumsColumns);
        double* value = matrix[0];
        for (SumsRow& row : rows)
            for (const double* column : columnsOf(row))
                *value++ = *column;
        deliver(matrix, sums);
    });
}

bool freezeFromTiles(const Ptr<LocalLinearFilter>& filter, InputArrayOfArrays sums, Size size)
{
    return guardMemory([&] {
        Freezable& freezable = freezableOf(filter);
        const FilterSettings settings = freezable.settings();
        const Recipe recipe = scaledRecipe(settings);
        const std::vector<double> ranges = possibleGuideRanges(settings.rules);
        const std::vector<SumsRow> rows = mergedRows(sums, ranges.size());
        if (size.empty() || rows[0].pixels != static_cast<double>(size.width) * size.height)
            EPGIF_REFUSE("the sums are of %.0f pixels but size is %dx%d; each pixel must be in one tile",
                         rows[0].pixels, size.width, size.height);
        if (!usesStatistics(recipe))
            return true;

        FrozenStatistics frozen{{}, size};
        bool settled = true;
        auto row = rows.begin();
        for (const double range : ranges)
        {
            Statistics statistics(rows.size() / ranges.size());
            for (GuideStatistics& each : statistics)
            {
                const GuideStatistics guess{recipe.edges == EdgeModel::Perceptual ? row->sigmaBars : 1};
                each = statisticsFrom(row++->sums, guess, recipe, scaledSize(settings, size));
                settled &= seriesError(guess, each) <= kStreamingSeriesError;
            }
            FrozenView& view = frozen.views.emplace_back();
            view.settings = shapingSettings(recipe, settings.scale, range);
            (rows[0].isColor != 0 ? view.color : view.channels) = toSaved(statistics, recipe);
        }
        freezable.freeze(std::move(frozen));
        return settled;
    });
}

} // namespace cv::epgif
