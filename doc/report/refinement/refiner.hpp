#pragma once

#include "report/refinement/tasks.hpp"

#include <opencv2/epgif/refine.hpp>

namespace report {

/// The function for `kind`, with its defaults. It is inline, so that the tuner can link it to its own
/// build of these functions.
inline Method refinerOf(MapKind kind)
{
    return [kind](const Given& given) {
        cv::Mat1f result;
        if (kind == MapKind::Depth)
            cv::epgif::refineDepth(given.photo, given.map, result, given.valid);
        else if (kind == MapKind::Sensor)
            cv::epgif::createDepthRefiner(cv::epgif::DEPTH_SENSOR)
                ->apply(given.photo, given.map, result, given.valid);
        else
            cv::epgif::refineMatte(given.photo, given.map, result,
                                   kind == MapKind::Coverage ? cv::epgif::MASK_COVERAGE
                                                             : cv::epgif::MASK_AUTO);
        return result;
    };
}

/// The mean absolute error of refinerOf(kind) over the inputs.
inline double refinedError(MapKind kind, const std::vector<Given>& inputs)
{
    return meanScores(refinerOf(kind), inputs, {kind >= MapKind::Depth ? depthError : matteError})[0];
}

} // namespace report
