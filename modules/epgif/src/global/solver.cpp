// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "global/solver.hpp"

#include "core/errors.hpp"
#include "core/parallel.hpp"
#include "core/simd.hpp"
#include "global/stencil.hpp"
#include "image/span.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace cv::epgif {
namespace {

using PerLane = std::array<double, kLanes>;

/// Sums `term(element offset)` over a field (stencil.hpp): in floats within a row, and in doubles across
/// rows.
template <class Term>
PerLane sumOverField(Size size, const Term& term)
{
    PerLane totals{};
    for (size_t y = 0, width = static_cast<size_t>(size.width) * kLanes; y < static_cast<size_t>(size.height);
         ++y)
    {
        Floats sum = Floats::all(0);
        for (size_t at = y * width; at < (y + 1) * width; at += kLanes)
            sum = sum + term(at);
        float lanes[kLanes];
        store(lanes, sum);
        for (int i = 0; i < kLanes; ++i)
            totals[i] += lanes[i];
    }
    return totals;
}

PerLane dotOf(const Mat& a, const Mat& b)
{
    return sumOverField(a.size(), [u = a.ptr<float>(), v = b.ptr<float>()](size_t at) {
        return load(u + at) * load(v + at);
    });
}

/// top / bottom in each lane, or 0 for a lane that has nothing left to solve.
Floats ratioOf(const PerLane& top, const PerLane& bottom)
{
    float lanes[kLanes];
    for (int i = 0; i < kLanes; ++i)
        lanes[i] = bottom[i] > 0 ? static_cast<float>(top[i] / bottom[i]) : 0;
    return load(lanes);
}

/// Replaces a field of targets, each with a span of at most 1, by the solutions. The targets are also the
/// initial guess.
void conjugateGradients(const SmoothingSystem& system, const Stencil& stencil, Mat& field,
                        const SolverLimits& limits)
{
    const Size size = field.size();
    Mat residual(size, field.type()), direction = Mat::zeros(size, field.type()), work(size, field.type());
    auto *u = field.ptr<float>(), *r = residual.ptr<float>(), *p = direction.ptr<float>(),
         *w = work.ptr<float>();
    const float* fidelity = system.fidelity[0];
    const double meanFidelity = mean(system.fidelity)[0];

    stencil.multiply(field, work);
    PerLane previous{},
        squares = sumOverField(size, [=](size_t at) {
            const Floats value = Floats::all(fidelity[at / kLanes]) * load(u + at) - load(w + at);
            store(r + at, value);
            return value * value;
        });
    for (int step = 0;; ++step)
    {
        checkpoint();
        const double worst =
            std::sqrt(*std::max_element(squares.begin(), squares.end()) / size.area()) / meanFidelity;
        if (worst <= limits.tolerance)
            return;
        if (step == limits.maxSteps || !std::isfinite(worst))
            CV_Error(Error::StsNoConv,
                     format("%s did not converge: the residual is %.3g after %d steps and the tolerance is "
                            "%.3g; raise maxSteps or the tolerance, or lower lambda",
                            limits.owner, worst, step, limits.tolerance));

        stencil.precondition(residual, work);
        const PerLane current = dotOf(residual, work);
        const Floats beta = ratioOf(current, previous);
        previous = current;
        for (size_t at = 0, end = field.total() * kLanes; at < end; at += kLanes)
            store(p + at, load(w + at) + beta * load(p + at));

        checkpoint();
        stencil.multiply(direction, work);
        const Floats alpha = ratioOf(current, dotOf(direction, work));
        squares = sumOverField(size, [=](size_t at) {
            const Floats value = load(r + at) - alpha * load(w + at);
            store(u + at, load(u + at) + alpha * load(p + at));
            store(r + at, value);
            return value * value;
        });
    }
}

} // namespace

std::vector<Mat1d> solveSmoothing(const SmoothingSystem& system, const std::vector<Mat1d>& targets,
                                  const SolverLimits& limits)
{
    const Stencil stencil(system);
    std::vector<Mat1d> solutions(targets.size());
    for (size_t first = 0; first < targets.size(); first += kLanes)
    {
        // The solution follows any offset and scale of its target, so each target is centred and scaled to a
        // span of 1, where floats are accurate enough.
        const int count = static_cast<int>(std::min<size_t>(kLanes, targets.size() - first));
        std::vector<double> means(count), spans(count);
        Mat field = Mat::zeros(system.fidelity.size(), CV_32FC(kLanes)), plane;
        for (int i = 0; i < count; ++i)
        {
            checkpoint();
            means[i] = mean(targets[first + i])[0];
            spans[i] = spanOf(targets[first + i]);
            targets[first + i].convertTo(plane, CV_32F, 1 / spans[i], -means[i] / spans[i]);
            insertChannel(plane, field, i);
        }
        conjugateGradients(system, stencil, field, limits);
        for (int i = 0; i < count; ++i)
        {
            extractChannel(field, plane, i);
            plane.convertTo(solutions[first + i], CV_64F);
            solutions[first + i] = solutions[first + i] * spans[i] + means[i];
        }
    }
    return solutions;
}

} // namespace cv::epgif
