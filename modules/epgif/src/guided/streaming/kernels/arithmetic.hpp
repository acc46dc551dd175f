#pragma once

// The two ways to sum the data and its products without cancellation. Each has
//   Real    the vector of column sums and of moments,
//   Total   the vector of window sums, and
//   Centre  a window's mean, in the two parts that covarianceOf() takes off.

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

    static Real read(const float* pixels) { return load(pixels); }
    static Total toTotal(const Real& columns) { return rounded(columns); }
    static Real reciprocalArea(const WindowAreas& areas, int at) { return load(areas.reciprocal + at); }
    static void storeReciprocal(const WindowAreas& areas, int at, const Real& value)
    {
        store(areas.reciprocal + at, value);
    }
    static Real toReal(const Total& sum) { return toFloats(sum); }
    static Real mean(const Total& sum, const Real& reciprocal) { return toFloats(sum) * reciprocal; }

    /// The mean as a whole number and a remainder. The whole part comes off the products in integers, before
    /// anything is rounded.
    struct Centre
    {
        Centre(const Total& sum, const WindowAreas& areas, int at, const Real& reciprocal)
            : whole(rounded(mean(sum, reciprocal))),
              remainder((toFloats(sum) - toFloats(whole) * load(areas.count + at)) * reciprocal)
        {
        }

        Total lessWhole(const Total& products, const Total& otherSum) const
        {
            return products - whole * otherSum;
        }

        Ints whole;
        Floats remainder;
    };
};

/// For everything else.
struct DoubleSums
{
    using Real = Doubles;
    using Total = Doubles;
    using TotalScalar = double;

    static Real read(const float* pixels) { return loadAsDoubles(pixels); }
    static Total toTotal(const Real& columns) { return columns; }
    static Real reciprocalArea(const WindowAreas& areas, int at)
    {
        return load(areas.preciseReciprocal + at);
    }
    static void storeReciprocal(const WindowAreas& areas, int at, const Real& value)
    {
        store(areas.preciseReciprocal + at, value);
    }
    static Real toReal(const Total& sum) { return sum; }
    static Real mean(const Total& sum, const Real& reciprocal) { return sum * reciprocal; }

    struct Centre
    {
        Centre(const Total& sum, const WindowAreas& /*areas*/, int /*at*/, const Real& reciprocal)
            : remainder(mean(sum, reciprocal))
        {
        }

        static Total lessWhole(const Total& products, const Total& /*otherSum*/) { return products; }

        Doubles remainder;
    };
};

template <class Sums>
typename Sums::Real covarianceOf(const typename Sums::Centre& centre, const typename Sums::Total& products,
                                 const typename Sums::Total& otherSum, const typename Sums::Real& otherMean,
                                 const typename Sums::Real& reciprocal)
{
    return Sums::mean(centre.lessWhole(products, otherSum), reciprocal) - otherMean * centre.remainder;
}

} // namespace
} // namespace cv::epgif::streaming
