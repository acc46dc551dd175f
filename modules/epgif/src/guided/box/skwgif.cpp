// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// SKWGIF (Sun et al., "Weighted Guided Image Filtering with Steering Kernel"): the coefficients of WGIF,
// averaged under Gaussians that are stretched along the guide's edges.

#include "core/planes.hpp"
#include "guided/box/aggregation.hpp"
#include "guided/box/algorithm1.hpp"
#include "guided/box/anisotropic.hpp"
#include "guided/box/steering.hpp"

#include <utility>

namespace cv::epgif::box {
namespace {

/// How many channels share one evaluation of the steering kernels.
constexpr size_t kSteeredTogether = 4;

struct FittedChannel
{
    int channel;
    Plane guide, source;
    Values a, b, meanX;
    Values coverage; ///< Empty without holes.
};

void steer(const SteeringKernels& kernels, const std::vector<FittedChannel>& fits, const Rect& own,
           const RowKernels& rowKernels, const CropWriter& writer)
{
    std::vector<Mat1f> planes;
    const auto add = [&](const Values& plane) {
        plane.convertTo(planes.emplace_back(newPlane(plane.size())), CV_32F);
    };
    for (const FittedChannel& fit : fits)
    {
        add(productOf(fit.a, fit.coverage));
        add(productOf(fit.b, fit.coverage));
        if (fit.coverage.empty())
            continue;
        add(productOf(fit.meanX, fit.coverage));
        add(fit.coverage);
    }
    const std::vector<Mat1f> sums = kernels.sum(planes, own, rowKernels);
    size_t first = 0;
    for (const FittedChannel& fit : fits)
    {
        const bool holes = !fit.coverage.empty();
        const Mat1f& total = holes ? sums[first + 3] : sums.back();
        const auto average = [&](size_t i) {
            Values ratio(total.size());
            for (int y = 0; y < ratio.rows; ++y)
                mapRow(ratio.cols, ratio[y], std::divides<>(), sums[first + i][y], total[y]);
            return ratio;
        };
        Coefficients bar{{average(0)}, average(1)};
        if (!fit.guide.known.empty())
            useMeanWithoutGuide(bar, average(2), fit.guide.known);
        writer.store(fit.channel, fit.source, bar, evaluate(bar, {fit.guide}));
        first += holes ? 4 : 2;
    }
}

} // namespace

void skwgif(const Task& task, const Rect& own, const RowKernels& rowKernels, const CropWriter& writer)
{
    const Inputs& inputs = task.inputs;
    const SteeringKernels kernels(inputs.guide, task.recipe.radius, task.recipe.bandwidth);
    std::vector<FittedChannel> waiting;
    for (int group = 0; group < inputs.groups(); ++group)
    {
        const GuideWindows guide(task, group);
        const Values penalty = task.recipe.lambda / edgeConstraint(task, group, guide).psi;
        for (int channel = inputs.sourcesOf(group).start; channel < inputs.sourcesOf(group).end; ++channel)
        {
            const Plane source = guide.source(channel);
            const WindowMean mean = guide.meanWith(source);
            const Regression fit(mean, guide.planes()[0].values, source.values);
            const Values a = fit.cov / (fit.varG + penalty);
            waiting.push_back(
                {channel, guide.planes()[0], source, a, fit.intercept(a), fit.meanX, mean.coverage()});
            if (waiting.size() == kSteeredTogether || channel + 1 == inputs.source.channels())
                steer(kernels, std::exchange(waiting, {}), own, rowKernels, writer);
        }
    }
}

} // namespace cv::epgif::box
