// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/arena.hpp"
#include "guided/streaming/survey.hpp"

#include <optional>

namespace cv::epgif::streaming {

/// One thread's way through some parts, with a Pipeline or a StatisticsPipeline. Where a piece lies right
/// below the last, that pipeline carries on and is spared the overlap. Either way, a part's result depends on
/// its data alone.
template <class RowPipeline, class Context>
class TileScheduler
{
public:
    /// A RowPipeline looks as far as `reach`, and is made with `context`.
    TileScheduler(const Plan& plan, Arena& arena, Size reach, const Context& context)
        : plan_(plan), arena_(arena), reach_(reach), context_(context)
    {
    }

    /// Runs pieces that cover the part, passing them `extras`. Returns those that it must leave out.
    template <class... Extras>
    std::vector<Part> cover(const Part& part, Extras&... extras)
    {
        Survey survey(plan_, part, reach_);
        // Holes seldom come alone, and looking is cheaper than a pipeline that gives up.
        const bool surveysFirst = pipeline_ && holes_;
        if (surveysFirst)
            survey.readValues();
        if ((survey.findingsNear(part.area) & kHoles) == 0 &&
            run(part, 0, RowPipeline::kCanUseFixedPoint && plan_.fixedPoint, extras...))
            return {};
        if (!surveysFirst)
            survey.readValues();
        // Starting a pipeline costs about two reaches of rows, and a narrow one is slow. Holes cost less than
        // that saves in a small gap, but the other engine far more.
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
                const bool finished = run(part.at(piece), survey.findingsNear(piece), false, extras...);
                CV_Assert(finished);
            }
        }
        return leftOver;
    }

private:
    static constexpr int kHoles = kGuideHoles | kSourceHoles | kMasked;

    template <class... Extras>
    bool run(const Part& piece, int holes, bool inFixedPoint, Extras&... extras)
    {
        const Rect& area = piece.area;
        const int reached = last_.area.br().y;
        const bool follows =
            area.y == reached ? plan_.startsBand(area.y) : RowPipeline::kSkipsRows && area.y > reached;
        const bool continues = pipeline_ && follows && holes == holes_ && inFixedPoint == inFixedPoint_ &&
                               piece.groups == last_.groups && piece.sources == last_.sources &&
                               area.x == last_.area.x && area.width == last_.area.width;
        if (!continues)
        {
            pipeline_.reset();
            arena_.reset();
            pipeline_.emplace(plan_, arena_, piece, holes, inFixedPoint, context_);
        }
        last_ = piece;
        holes_ = holes;
        inFixedPoint_ = inFixedPoint;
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
    bool inFixedPoint_ = false;
};

} // namespace cv::epgif::streaming
