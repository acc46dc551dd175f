// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/arena.hpp"
#include "guided/streaming/survey.hpp"

#include <optional>

namespace cv::epgif::streaming {

/// Takes one thread through a sequence of parts. RowPipeline is Pipeline or StatisticsPipeline. When a part
/// lies right below the last one, the same pipeline continues, and need not compute the margin rows again.
/// The result is the same, bit for bit, whether a pipeline continues or starts anew.
template <class RowPipeline, class Context>
class TileScheduler
{
public:
    /// A RowPipeline reads up to `reach` pixels beyond its part, and its constructor takes `context`.
    TileScheduler(const Plan& plan, Arena& arena, Size reach, const Context& context)
        : plan_(plan), arena_(arena), reach_(reach), context_(context)
    {
    }

    /// Processes the part, passing `extras` to RowPipeline::run(). It first tries the whole part as clean
    /// data, and if that fails, cuts the part around its holes. Returns the pieces near huge values, which it
    /// cannot process.
    template <class... Extras>
    std::vector<Part> cover(const Part& part, Extras&... extras)
    {
        Survey survey(plan_, part, reach_);
        // If the last piece had holes, this part probably has too. Surveying it first is then cheaper than
        // starting a pipeline that gives up.
        const bool surveysFirst = pipeline_ && holes_;
        if (surveysFirst)
            survey.readValues();
        if ((survey.findingsNear(part.area) & kHoles) == 0 &&
            run(part, 0, RowPipeline::fixedPointFor(plan_, part, 0, context_), extras...))
            return {};
        if (!surveysFirst)
            survey.readValues();
        // Starting a pipeline costs about two reaches of rows, and a narrow one is slow. So a small clean gap
        // between holes is not cut out. Between huge values nearly every gap is, since the cv::boxFilter
        // engine is far slower.
        const Size gapBetweenHoles(std::max(12 * reach_.width, 192), std::max(4 * reach_.height, 16));
        std::vector<Part> leftOver;
        for (const Rect& area : survey.carve(part.area, kHugeValues, reach_))
        {
            if (survey.findingsNear(area) & kHugeValues)
            {
                leftOver.push_back(part.at(area));
                continue;
            }
            for (const Rect& piece : survey.carve(area, kHoles, gapBetweenHoles))
            {
                const int holes = survey.findingsNear(piece);
                const FixedPoint* fixedPoint =
                    holes ? RowPipeline::fixedPointFor(plan_, part, holes, context_) : nullptr;
                const bool finished = (fixedPoint && run(part.at(piece), holes, fixedPoint, extras...)) ||
                                      run(part.at(piece), holes, nullptr, extras...);
                CV_Assert(finished);
            }
        }
        return leftOver;
    }

private:
    static constexpr int kHoles = kGuideHoles | kSourceHoles | kMasked;

    /// Runs one piece, on the last pipeline if that can continue. Returns false if the pipeline gave up.
    template <class... Extras>
    bool run(const Part& piece, int holes, const FixedPoint* fixedPoint, Extras&... extras)
    {
        const Rect& area = piece.area;
        const int reached = last_.area.br().y;
        const bool follows =
            area.y == reached ? plan_.startsBand(area.y) : RowPipeline::kSkipsRows && area.y > reached;
        const bool continues = pipeline_ && follows && holes == holes_ && fixedPoint == fixedPoint_ &&
                               piece.groups == last_.groups && piece.sources == last_.sources &&
                               area.x == last_.area.x && area.width == last_.area.width;
        if (!continues)
        {
            pipeline_.reset();
            arena_.reset();
            pipeline_.emplace(plan_, arena_, piece, holes, fixedPoint, context_);
        }
        last_ = piece;
        holes_ = holes;
        fixedPoint_ = fixedPoint;
        if (!pipeline_->run(Range(area.y, area.br().y), extras...))
            pipeline_.reset();
        return pipeline_.has_value();
    }

    const Plan& plan_;
    Arena& arena_;
    Size reach_;
    const Context& context_;
    std::optional<RowPipeline> pipeline_;
    Part last_;
    int holes_ = 0;
    const FixedPoint* fixedPoint_ = nullptr;
};

} // namespace cv::epgif::streaming
