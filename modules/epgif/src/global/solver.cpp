// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Conjugate gradients, preconditioned by a modified incomplete Cholesky factorisation. Multigrid takes a
// third of the steps on photos, but each costs over three times as much, and it gains less on drawings, whose
// weights jump by orders of magnitude between the nodes of a coarse grid.

#include "global/solver.hpp"

#include "core/errors.hpp"
#include "core/pages.hpp"
#include "core/parallel.hpp"
#include "global/folded_system.hpp"
#include "image/span.hpp"

#include <cmath>

namespace cv::epgif {
namespace {

using global::Fields;
using global::FoldedSystem;

/// Sums are taken in floats within a row, and in doubles across rows.
struct Residual
{
    double squares = 0, preconditioned = 0;
};

Residual sweepForward(const FoldedSystem& system, const Fields& fields, float step)
{
    Residual total;
    for (int row = system.rows().start; row < system.rows().end; ++row)
    {
        checkpoint();
        const global::ResidualSums sums =
            system.kernels().sweepForward(system.planes(), system.startOf(row), fields, step);
        total.squares += sums.squares;
        total.preconditioned += sums.preconditioned;
    }
    return total;
}

/// Calls `update(row)` from the bottom up, and multiplies the direction by A behind it, while those rows are
/// still in the cache. Returns the direction times that product.
template <class Update>
double multiplyBehind(const FoldedSystem& system, const Fields& fields, const Update& update)
{
    const Range rows = system.rows();
    double total = 0;
    for (int row = rows.end - 1; row + system.reach() >= rows.start; --row)
    {
        checkpoint();
        if (row >= rows.start)
            update(row);
        if (const int behind = row + system.reach(); behind < rows.end)
            total += system.kernels().multiply(system.planes(), system.startOf(behind), fields);
    }
    return total;
}

/// `unit` is the residual's sum of squares at which it is 1, as SolverLimits::tolerance measures it.
Mat1d solveOne(const FoldedSystem& system, const Mat1d& target, double unit, const SolverLimits& limits)
{
    // The solution follows any offset and scale of its target, so that is centred and scaled to a span of 1,
    // where floats are accurate enough.
    const double centre = mean(target)[0], span = spanOf(target), scale = 1 / span;
    const Rect all({}, target.size());
    Mat storage = system.allocate(4);
    const Fields fields{system.field(storage, 0), system.field(storage, 1), system.field(storage, 2),
                        system.field(storage, 3)};

    // The target is the first guess, as a step of 1 from a solution of 0.
    const float* fidelity = system.planes().fidelity;
    system.forEachPixel(all, [&](ptrdiff_t at, Point pixel) {
        const auto value = static_cast<float>((target(pixel) - centre) * scale);
        fields.direction[at] = value;
        fields.residual[at] = fidelity ? fidelity[at] * value : value;
    });
    multiplyBehind(system, fields, [](int /*row*/) {});
    float step = 1;
    const auto ratio = [](double top, double bottom) {
        return bottom > 0 ? static_cast<float>(top / bottom) : 0;
    };
    double previous = 0;
    for (int steps = 0;; ++steps)
    {
        const Residual residual = sweepForward(system, fields, step);
        const double error = std::sqrt(residual.squares / unit);
        if (error <= limits.tolerance)
            break;
        if (steps == limits.maxSteps || !std::isfinite(error))
            CV_Error(Error::StsNoConv,
                     format("%s did not converge: the residual is %.3g after %d steps and the tolerance is "
                            "%.3g; raise maxSteps or the tolerance, or lower lambda",
                            limits.owner, error, steps, limits.tolerance));
        const float carry = ratio(residual.preconditioned, previous);
        previous = residual.preconditioned;
        step = ratio(previous, multiplyBehind(system, fields, [&](int row) {
                         system.kernels().sweepBackward(system.planes(), system.startOf(row), fields, step,
                                                        carry);
                     }));
    }
    Mat1d solution = newPlane(target.size(), CV_64F);
    system.forEachPixel(all, [&](ptrdiff_t at, Point pixel) {
        solution(pixel) = (fields.solution[at] + step * fields.direction[at]) * span + centre;
    });
    return solution;
}

} // namespace

std::vector<Mat1d> solveSmoothing(SmoothingSystem system, const std::vector<Mat1d>& targets,
                                  const SolverLimits& limits)
{
    const double meanFidelity = system.fidelity.empty() ? 1 : mean(system.fidelity)[0],
                 unit = static_cast<double>(targets[0].total()) * meanFidelity * meanFidelity;
    const FoldedSystem folded(std::move(system), targets[0].size());
    std::vector<Mat1d> solutions(targets.size());
    forEachTask(static_cast<int>(targets.size()),
                [&](int i) { solutions[i] = solveOne(folded, targets[i], unit, limits); });
    return solutions;
}

} // namespace cv::epgif
