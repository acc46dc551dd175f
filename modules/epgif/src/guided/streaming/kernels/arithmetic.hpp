// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The ways to sum the data and its products. Each has these types:
//
//     Real    a vector of column sums, or of moments
//     Total   a vector of window sums
//     Centre  a window's mean, split so that a covariance does not cancel: covarianceOf() subtracts the
//             `whole` part exactly. `remainder` is the rest of the mean, times the window's area.

#include "core/simd.hpp"
#include "guided/streaming/kernels.hpp"

namespace cv::epgif::streaming {
namespace {

/// For bytes less 128, with weights of 1 or 0. Column sums are whole numbers that floats hold exactly, and
/// window sums fit an int.
struct ExactSums
{
    using Real = Floats;
    using Total = Ints;
    using TotalScalar = int;

    static Total toTotal(const Real& columns) { return rounded(columns); }
    static float* reciprocalsOf(const WindowAreas& areas) { return areas.reciprocal; }
    static Real toReal(const Total& sum) { return toFloats(sum); }
    static Real mean(const Total& sum, const Real& reciprocal) { return toFloats(sum) * reciprocal; }

    /// The whole part is subtracted from the products in integers, before anything is rounded.
    struct Centre
    {
        Centre(const Total& sum, const WindowAreas& areas, Offset alias, const Real& reciprocal)
            : whole(rounded(mean(sum, reciprocal))),
              remainder(toFloats(sum) - toFloats(whole) * load(areas.count + alias))
        {
        }

        Total minusWholePart(const Total& products, const Total& otherSum) const
        {
            return products - whole * otherSum;
        }

        Ints whole;
        Floats remainder;
    };
};

/// As ExactSums, for windows of up to 1024 pixels, whose sums floats hold exactly too. With fused
/// multiply-add, `whole` need not be rounded to a whole number.
struct SmallExactSums
{
    using Real = Floats;
    using Total = Floats;
    using TotalScalar = float;

    static float* reciprocalsOf(const WindowAreas& areas) { return areas.reciprocal; }
    static Total toTotal(const Real& columns) { return columns; }
    static Real toReal(const Total& sum) { return sum; }
    static Real mean(const Total& sum, const Real& reciprocal) { return sum * reciprocal; }

    struct Centre
    {
        Centre(const Total& sum, const WindowAreas& areas, Offset alias, const Real& reciprocal)
            : whole(kFusesProducts ? mean(sum, reciprocal) : toFloats(rounded(mean(sum, reciprocal)))),
              remainder(lessProduct(sum, whole, load(areas.count + alias)))
        {
        }

        Total minusWholePart(const Total& products, const Total& otherSum) const
        {
            return lessProduct(products, whole, otherSum);
        }

        Floats whole, remainder;
    };
};

/// Plain floating-point sums, whose moments lose digits to cancellation. Doubles have digits to spare for any
/// data. Floats have enough where lambda dwarfs their errors: see fixed_point.hpp.
template <class Number>
struct RoundedSums
{
    using Real = Number;
    using Total = Number;
    using TotalScalar = typename Number::Scalar;
    static constexpr bool kDoubles = sizeof(TotalScalar) == sizeof(double);

    static Real read(const float* pixels)
    {
        if constexpr (kDoubles)
            return loadAsDoubles(pixels);
        else
            return load(pixels);
    }
    static TotalScalar* reciprocalsOf(const WindowAreas& areas)
    {
        if constexpr (kDoubles)
            return areas.preciseReciprocal;
        else
            return areas.reciprocal;
    }
    static Total toTotal(const Real& columns) { return columns; }
    static Real toReal(const Total& sum) { return sum; }
    static Real mean(const Total& sum, const Real& reciprocal) { return sum * reciprocal; }

    struct Centre
    {
        Centre(const Total& sum, const WindowAreas& /*areas*/, Offset /*alias*/, const Real& /*reciprocal*/)
            : remainder(sum)
        {
        }

        static Total minusWholePart(const Total& products, const Total& /*otherSum*/) { return products; }

        Number remainder;
    };
};

using DoubleSums = RoundedSums<Doubles>;
using FloatSums = RoundedSums<Floats>;

/// The arithmetic for slideWindow() in fixed point. A sum may wrap around on the way, as long as each
/// window's total fits an int.
struct FixedSums
{
    using Real = Ints;
    using Total = Ints;

    static Total toTotal(const Real& columns) { return columns; }
};

template <class Sums>
typename Sums::Real reciprocalArea(const WindowAreas& areas, Offset alias)
{
    return load(Sums::reciprocalsOf(areas) + alias);
}

/// The unrolling factor for a loop that updates `quantities` sums. A long loop body gains nothing from it.
template <class Sums>
constexpr int unrollingOf(int quantities)
{
    return quantities * Sums::Real::kParts <= 4 ? 4 : 1;
}

template <class Sums>
typename Sums::Real covarianceOf(const typename Sums::Centre& centre, const typename Sums::Total& products,
                                 const typename Sums::Total& otherSum, const typename Sums::Real& otherMean,
                                 const typename Sums::Real& reciprocal)
{
    return (Sums::toReal(centre.minusWholePart(products, otherSum)) - otherMean * centre.remainder) *
           reciprocal;
}

} // namespace
} // namespace cv::epgif::streaming
