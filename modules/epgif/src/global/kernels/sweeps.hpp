// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The kernels of kernels.hpp. A step of the solver is bound by memory, so it passes over its fields only
// twice.

#include "core/simd.hpp"
#include "global/kernels/kernels.hpp"

namespace cv::epgif::global {
namespace {

/// The links of one vector. A `Count` above 0 is their number, known at compile time.
template <int Count>
struct Links
{
    explicit Links(const SystemPlanes& planes) : system(planes)
    {
        for (int k = 0; k < Count; ++k)
            ownWeights[k] = system.weights[k];
    }

    int count() const { return Count > 0 ? Count : system.links; }

    Floats weight(int k, Offset at) const
    {
        return load((Count > 0 ? ownWeights[k] : system.weights[k]) + at);
    }
    /// As weight(), and prefetches the weights further along the row: `direction` is 1 forwards, -1
    /// backwards. Each link has a plane, and the hardware cannot prefetch dozens of them by itself.
    Floats weightFetchingAhead(int k, Offset at, Offset direction) const
    {
        constexpr Offset kAhead = 32; // In floats: two cache lines.
        if constexpr (Count == 0)
            prefetch(system.weights[k] + at + direction * kAhead);
        return weight(k, at);
    }
    Floats fidelity(Offset at) const { return system.fidelity ? load(system.fidelity + at) : Floats::all(1); }
    Offset later(int k, Offset x) const { return system.later[x * count() + k]; }
    Offset earlier(int k, Offset x) const { return system.earlier[x * count() + k]; }

    const SystemPlanes system;
    const float* ownWeights[Count + 1]; ///< Copies, which the compiler can keep in registers.
};

/// Calls `use` with the Links of a system: of ROG, of GSF at its least radius, or of any other.
template <class Use>
auto withLinks(const SystemPlanes& system, const Use& use)
{
    return system.links == 2 ? use(Links<2>(system))
                             : (system.links == 4 ? use(Links<4>(system)) : use(Links<0>(system)));
}

/// The fill-in that M drops is taken from the pivots, so that M keeps A's row sums. A pivot is then the
/// weights towards later pixels plus an excess, which is built without subtracting. `shares` gets the excess
/// over the pivot.
EPGIF_KERNEL inline void factorRow(const SystemPlanes& system, Offset first, float* shares)
{
    const Links<0> links(system);
    for (Offset x = 0, at = first; x < system.length; ++x, at += kLanes)
    {
        Floats excess = links.fidelity(at), onward = Floats::all(0);
        for (int k = 0; k < links.count(); ++k)
        {
            const Offset from = at + links.earlier(k, x);
            excess = excess + links.weight(k, from) * load(shares + from);
            onward = onward + links.weight(k, at);
        }
        const Floats reciprocal = Floats::all(1) / (excess + onward);
        store(system.reciprocalPivots + at, reciprocal);
        store(shares + at, excess * reciprocal);
    }
}

EPGIF_KERNEL inline float multiplyRow(const SystemPlanes& system, Offset first, const Fields& given)
{
    return withLinks(system, [first, fields = given](const auto links) {
        Floats dot = Floats::all(0);
        // Backwards, as the rows come, so that the hardware can prefetch.
        for (Offset x = links.system.length - 1, at = first + x * kLanes; x >= 0; --x, at -= kLanes)
        {
            // Differences first: weights reach thousands, and would cancel in single precision.
            const Floats centre = load(fields.direction + at);
            Floats outward = links.fidelity(at) * centre, inward = Floats::all(0);
            for (int k = 0; k < links.count(); ++k)
            {
                const Offset from = at + links.earlier(k, x);
                outward = outward + links.weightFetchingAhead(k, at, -1) *
                                        (centre - load(fields.direction + at + links.later(k, x)));
                inward = inward +
                         links.weightFetchingAhead(k, from, -1) * (centre - load(fields.direction + from));
            }
            store(fields.work + at, outward + inward);
            dot = dot + centre * (outward + inward);
        }
        return sumOfLanes(dot);
    });
}

/// work = (residual + L work) / P. In both sweeps the last vector stays in a register and enters last, since
/// each waits for it.
EPGIF_KERNEL inline ResidualSums sweepRowForward(const SystemPlanes& system, Offset first,
                                                 const Fields& given, float step)
{
    return withLinks(system, [first, step, fields = given](const auto links) {
        Floats squares = Floats::all(0), dot = squares,
               last = load(fields.work + first + links.earlier(0, 0));
        for (Offset x = 0, at = first; x < links.system.length; ++x, at += kLanes)
        {
            const Floats residual = load(fields.residual + at) - Floats::all(step) * load(fields.work + at),
                         reciprocal = load(links.system.reciprocalPivots + at),
                         adjacent = links.weight(0, at + links.earlier(0, x));
            Floats sum = residual;
            for (int k = links.count() - 1; k > 0; --k)
                sum = sum + links.weightFetchingAhead(k, at + links.earlier(k, x), 1) *
                                load(fields.work + at + links.earlier(k, x));
            const Floats whole = sum + adjacent * last;
            last = sum * reciprocal + adjacent * reciprocal * last;
            store(fields.residual + at, residual);
            store(fields.work + at, last);
            squares = squares + residual * residual;
            dot = dot + whole * last;
        }
        return ResidualSums{sumOfLanes(squares), sumOfLanes(dot)};
    });
}

/// work += L' work / P.
EPGIF_KERNEL inline void sweepRowBackward(const SystemPlanes& system, Offset first, const Fields& given,
                                          float step, float carry)
{
    withLinks(system, [=, fields = given](const auto links) {
        Offset x = links.system.length - 1, at = first + x * kLanes;
        for (Floats last = load(fields.work + at + links.later(0, x)); x >= 0; --x, at -= kLanes)
        {
            const Floats reciprocal = load(links.system.reciprocalPivots + at),
                         direction = load(fields.direction + at);
            Floats sum = Floats::all(0);
            for (int k = links.count() - 1; k > 0; --k)
                sum = sum + links.weightFetchingAhead(k, at, -1) * load(fields.work + at + links.later(k, x));
            last = (load(fields.work + at) + sum * reciprocal) + links.weight(0, at) * reciprocal * last;
            store(fields.work + at, last);
            store(fields.solution + at, load(fields.solution + at) + Floats::all(step) * direction);
            store(fields.direction + at, last + Floats::all(carry) * direction);
        }
    });
}

inline constexpr Kernels kKernels{kLanes, factorRow, multiplyRow, sweepRowForward, sweepRowBackward};

} // namespace
} // namespace cv::epgif::global
