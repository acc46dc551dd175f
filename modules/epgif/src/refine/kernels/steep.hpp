// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/ldl.hpp"
#include "core/simd.hpp"
#include "refine/kernels/steep_rows.hpp"

namespace cv::epgif::refine {
namespace {

using ColorSystem = Ldl<Floats, kColors>;

/// The colours, and then the source.
inline constexpr int kSignals = kColors + 1;

/// The row of moments that holds the product of signals i and j <= i. The signals themselves come before the
/// products, and the weight comes last.
constexpr int productAt(int i, int j)
{
    return kSignals + ColorSystem::at(i, j);
}
inline constexpr int kWeightAt = kSteepMoments - 1;

/// The sum of Span neighbours, `step` floats apart.
template <int Span>
Floats sumOf(const float* first, int step)
{
    if constexpr (Span == 1)
        return load(first);
    else
        return sumOf<Span / 2>(first, step) + sumOf<Span - Span / 2>(first + Span / 2 * step, step);
}

/// The column sums of signal I, and of its products with the signals up to it. All the moments at once would
/// not fit in the registers.
template <int Span, bool Weighted, int I = 0>
void sumMomentsDown(const SteepInputs& in, int width, float* columns)
{
    const float* const signals[kSignals] = {in.colors[0], in.colors[1], in.colors[2], in.source};
    const float* const weights = in.weights;
    const int stride = in.stride;
    for (int x = 0; x < width; x += kLanes)
    {
        Floats sum, products[I + 1];
        for (int k = 0; k < Span; ++k)
        {
            const int at = k * stride + x;
            const Floats value =
                Weighted ? load(weights + at) * load(signals[I] + at) : load(signals[I] + at);
            sum = k ? sum + value : value;
            for (int j = 0; j <= I; ++j)
                products[j] = k ? products[j] + value * load(signals[j] + at) : value * load(signals[j] + at);
        }
        store(columns + I * stride + x, sum);
        for (int j = 0; j <= I; ++j)
            store(columns + productAt(I, j) * stride + x, products[j]);
        if constexpr (Weighted && I == 0)
            store(columns + kWeightAt * stride + x, sumOf<Span>(weights + x, stride));
    }
    if constexpr (I + 1 < kSignals)
        sumMomentsDown<Span, Weighted, I + 1>(in, width, columns);
}

/// Writes each window's means, covariances and weight to the rows of `columns`.
template <int Span, bool Weighted>
EPGIF_KERNEL void findCovariances(const SteepInputs& in, int width, float* columns)
{
    sumMomentsDown<Span, Weighted>(in, width + Span - 1, columns);
    const int stride = in.stride;
    for (float* at = columns; at < columns + width; at += kLanes)
    {
        const auto sum = [&](int q) { return sumOf<Span>(at + q * stride, 1); };
        const Floats weight =
            Weighted ? larger(sum(kWeightAt), Floats::all(1e-20f)) : Floats::all(Span * Span);
        const Floats share = Floats::all(1) / weight, raisedShare = share * Floats::all(1 + kRoundingRidge);
        Floats mean[kSignals];
        for (int i = 0; i < kSignals; ++i)
        {
            mean[i] = sum(i) * share;
            store(at + i * stride, mean[i]);
            for (int j = 0; j <= i; ++j)
                store(at + productAt(i, j) * stride,
                      sum(productAt(i, j)) * (i == j ? raisedShare : share) - mean[i] * mean[j]);
        }
        store(at + kWeightAt * stride, weight);
    }
}

/// Factors each window's covariance, solves for its slopes, and then steepens them and votes. Each part is a
/// long chain of dependent operations. In a short loop of its own, the CPU overlaps it with the next
/// vector's.
EPGIF_KERNEL inline void voteForWindows(const SteepFitRow& given, const SteepRecipe& givenRecipe)
{
    const SteepFitRow row = given;
    const SteepRecipe recipe = givenRecipe;
    const int stride = row.inputs.stride;
    const Floats zero = Floats::all(0), one = Floats::all(1);
    const auto moment = [&](int q, int x) { return row.columns + q * stride + x; };

    // factor() adds one lambda to the whole diagonal, so the rest of the larger one is added here.
    const float least = recipe.lambda < recipe.chromaLambda ? recipe.lambda : recipe.chromaLambda;
    for (int x = 0; x < row.width; x += kLanes)
    {
        ColorSystem system;
        for (int k = 0; k < ColorSystem::kSize; ++k)
            system.packed[k] = load(moment(kSignals + k, x));
        for (int i = 0; i < kColors; ++i)
        {
            Floats& diagonal = system.packed[ColorSystem::at(i, i)];
            diagonal = diagonal + Floats::all((i ? recipe.chromaLambda : recipe.lambda) - least);
        }
        system.factor(Floats::all(least), one, larger<Floats>);
        for (int k = 0; k < ColorSystem::kSize; ++k)
            store(moment(kSignals + k, x), system.packed[k]);
    }
    for (int x = 0; x < row.width; x += kLanes)
    {
        ColorSystem system;
        for (int k = 0; k < ColorSystem::kSize; ++k)
            system.packed[k] = load(moment(kSignals + k, x));
        Floats a[kColors], misfit = load(moment(productAt(kColors, kColors), x));
        for (int i = 0; i < kColors; ++i)
            a[i] = load(moment(productAt(kColors, i), x));
        system.solve(a);
        for (int i = 0; i < kColors; ++i)
        {
            misfit = misfit - a[i] * load(moment(productAt(kColors, i), x));
            store(row.votes + i * stride + x, a[i]);
        }
        store(row.votes + kColors * stride + x, larger(misfit, zero));
    }
    for (int x = 0; x < row.width; x += kLanes)
    {
        float* const out = row.votes + x;
        const Floats misfit = load(out + kColors * stride), beta = Floats::all(recipe.beta);
        const Floats variance = larger(load(moment(productAt(kColors, kColors), x)), misfit);
        const Floats gain =
            one + Floats::all(recipe.gamma) * misfit / (variance + Floats::all(recipe.leastVariance));
        const Floats fitness = beta / (beta + misfit), vote = fitness * fitness * load(moment(kWeightAt, x));
        Floats b = load(moment(kColors, x));
        for (int i = 0; i < kColors; ++i)
        {
            const Floats slope = gain * load(out + i * stride);
            b = b - slope * load(moment(i, x));
            store(out + i * stride, vote * slope);
        }
        store(out + kColors * stride, vote * b);
        store(out + kSteepCoefficients * stride, vote);
    }
}

template <int Span>
EPGIF_KERNEL void averageVotes(const SteepMeanRow& given)
{
    const SteepMeanRow row = given;
    for (int q = 0; q <= kSteepCoefficients; ++q)
    {
        const float* votes[Span];
        for (int k = 0; k < Span; ++k)
            votes[k] = row.votes[k] + q * row.stride;
        for (int x = 0; x < row.width + Span - 1; x += kLanes)
        {
            Floats sum = load(votes[0] + x);
            for (int k = 1; k < Span; ++k)
                sum = sum + load(votes[k] + x);
            store(row.columns + q * row.stride + x, sum);
        }
    }
    for (int x = 0; x < row.width; x += kLanes)
    {
        const auto sum = [&](int q) { return sumOf<Span>(row.columns + q * row.stride + x, 1); };
        const Floats share = Floats::all(1) / larger(sum(kSteepCoefficients), Floats::all(1e-36f));
        for (int q = 0; q < kSteepCoefficients; ++q)
            store(row.coefficients + q * row.stride + x, sum(q) * share);
    }
}

/// Counts Radius up to the recipe's, so that each window size is a compile-time constant.
template <int Radius = 1>
void fitSteep(const SteepFitRow& row, const SteepRecipe& recipe)
{
    if constexpr (Radius < kMaxSteepRadius)
        if (recipe.radius > Radius)
            return fitSteep<Radius + 1>(row, recipe);
    constexpr int kSpan = 2 * Radius + 1;
    (row.inputs.weights ? findCovariances<kSpan, true> : findCovariances<kSpan, false>)(row.inputs, row.width,
                                                                                        row.columns);
    voteForWindows(row, recipe);
}

template <int Radius = 1>
void averageSteep(const SteepMeanRow& row)
{
    if constexpr (Radius < kMaxSteepRadius)
        if (row.radius > Radius)
            return averageSteep<Radius + 1>(row);
    averageVotes<2 * Radius + 1>(row);
}

EPGIF_KERNEL inline void drawSteep(const SteepDrawRow& given)
{
    const SteepDrawRow row = given;
    const auto draw = [&](int x, const Floats* coefficients) {
        Floats value = coefficients[kColors];
        for (int i = 0; i < kColors; ++i)
            value = value + coefficients[i] * load(row.colors[i] + x);
        value = value + Floats::all(row.contrast) * (value - Floats::all(0.5f));
        store(row.out + x, smaller(larger(value, Floats::all(row.lowest)), Floats::all(row.highest)));
    };
    const auto quarterWay = [](const Floats& from, const Floats& to) {
        return from + Floats::all(0.25f) * (to - from);
    };
    Floats first[kSteepCoefficients], second[kSteepCoefficients];
    for (int x = 0; x < row.width && !row.farther; x += kLanes)
    {
        for (int q = 0; q < kSteepCoefficients; ++q)
            first[q] = load(row.nearer + q * row.stride + x);
        draw(x, first);
    }
    for (int x = 0; x < row.width && row.farther; x += 2 * kLanes)
    {
        for (int q = 0; q < kSteepCoefficients; ++q)
        {
            const auto at = [&](int k) {
                const int offset = q * row.stride + x / 2 + k;
                return quarterWay(load(row.nearer + offset), load(row.farther + offset));
            };
            const Floats even = quarterWay(at(1), at(0)), odd = quarterWay(at(1), at(2));
            v_zip(even.v[0], odd.v[0], first[q].v[0], second[q].v[0]);
        }
        draw(x, first);
        draw(x + kLanes, second);
    }
}

/// The axes are those of JPEG's YCbCr, so that its blurred chroma stays out of the luma. The luma is scaled
/// by sqrt(3), so that a step in grey is as long as in BGR. Other steps keep about their length.
inline void storeColors(const Floats& b, const Floats& g, const Floats& r, float* const* colors, int x)
{
    const Floats luma = g + Floats::all(0.114f) * (b - g) + Floats::all(0.299f) * (r - g);
    store(colors[0] + x, luma * Floats::all(1.7320508f));
    store(colors[1] + x, r - luma);
    store(colors[2] + x, b - luma);
}

/// Clamps the values to [-2, 2]. Only outliers lie beyond, such as hot pixels.
EPGIF_KERNEL inline void splitColors(const float* pixels, int width, float* const* colors)
{
    float* const out[kColors] = {colors[0], colors[1], colors[2]};
    const Floats limit = Floats::all(2), negativeLimit = Floats::all(-2);
    for (int x = 0; x < width; x += kLanes)
    {
        Floats bgr[kColors];
        v_load_deinterleave(pixels + kColors * x, bgr[0].v[0], bgr[1].v[0], bgr[2].v[0]);
        for (Floats& channel : bgr)
            channel = smaller(larger(channel, negativeLimit), limit);
        storeColors(bgr[0], bgr[1], bgr[2], out, x);
    }
}

EPGIF_KERNEL inline void splitBytes(const unsigned char* pixels, int width, float scale, float offset,
                                    float* const* colors)
{
    float* const out[kColors] = {colors[0], colors[1], colors[2]};
    constexpr int kBytes = 4 * kLanes;
    for (int next = 0; next < width; next += kBytes)
    {
        const int x = next + kBytes <= width
                          ? next
                          : width - kBytes; // The last block overlaps, as a photo has no slack.
        v_uint8 bytes[kColors];
        v_load_deinterleave(pixels + kColors * x, bytes[0], bytes[1], bytes[2]);
        v_uint32 quarters[kColors][4];
        for (int c = 0; c < kColors; ++c)
        {
            v_expand(v_expand_low(bytes[c]), quarters[c][0], quarters[c][1]);
            v_expand(v_expand_high(bytes[c]), quarters[c][2], quarters[c][3]);
        }
        for (int part = 0; part < 4; ++part)
        {
            const auto channel = [&](int c) {
                return toFloats(EPGIF_EACH(Ints, v_reinterpret_as_s32(quarters[c][part + i]))) *
                           Floats::all(scale) +
                       Floats::all(offset);
            };
            storeColors(channel(0), channel(1), channel(2), out, x + part * kLanes);
        }
    }
}

EPGIF_KERNEL inline void halveBytes(const unsigned char* upper, const unsigned char* lower, int width,
                                    float scale, float offset, float* const* colors)
{
    float* const out[kColors] = {colors[0], colors[1], colors[2]};
    constexpr int kBytes = 4 * kLanes;
    const v_int16 ones = vx_setall_s16(1);
    for (int next = 0; next < width; next += kBytes)
    {
        const int x = next + kBytes <= width ? next : width - kBytes;
        v_uint8 above[kColors], below[kColors];
        v_load_deinterleave(upper + kColors * x, above[0], above[1], above[2]);
        v_load_deinterleave(lower + kColors * x, below[0], below[1], below[2]);
        for (int part = 0; part < 2; ++part)
        {
            const auto widened = [&](const v_uint8& bytes) {
                return v_reinterpret_as_s16(part ? v_expand_high(bytes) : v_expand_low(bytes));
            };
            const auto channel = [&](int c) {
                Ints sums; // A dot product with ones adds neighbouring pairs.
                sums.v[0] = v_dotprod(v_add_wrap(widened(above[c]), widened(below[c])), ones);
                return toFloats(sums) * Floats::all(scale / 4) + Floats::all(offset);
            };
            storeColors(channel(0), channel(1), channel(2), out, x / 2 + part * kLanes);
        }
    }
}

inline constexpr SteepKernels kSteepKernels{fitSteep<>,  averageSteep<>, drawSteep,
                                            splitColors, splitBytes,     halveBytes};

} // namespace
} // namespace cv::epgif::refine
