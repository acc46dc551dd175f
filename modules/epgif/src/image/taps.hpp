// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// Which source pixels each pixel of a resampled row or column is drawn from, and with what weights.
//
// cv::resize keeps these tables to itself, and we need them to resample around holes, a row at a time, and
// between grids whose last pixel overhangs the picture. An output pixel is the mean of the source over a
// window around its centre: as wide as the output pixel for INTER_AREA, and as one source pixel for
// INTER_LINEAR, which comes to linear interpolation.

#include "core/errors.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace cv::epgif {

/// Linear interpolation between two neighbouring source pixels.
struct Blend
{
    template <class T>
    T operator()(const T& atFirst, const T& atSecond) const
    {
        return atFirst + (atSecond - atFirst) * share;
    }

    int first, second;
    float share; ///< The weight of `second`.
};

/// Bilinear interpolation between four pixels of a plane.
template <class T>
T interpolated(const Mat_<T>& plane, const Blend& rows, const Blend& columns)
{
    const auto inRow = [&](int y) { return columns(plane(y, columns.first), plane(y, columns.second)); };
    return rows(inRow(rows.first), inRow(rows.second));
}

/// Output pixel i is the sum, for k below count(), of weightsAt(i)[k] times source pixel first(i) + k.
template <class Weight>
class Taps
{
public:
    /// From `from` pixels to `to` that span the same length, as in cv::resize.
    Taps(int from, int to, int interpolation) : Taps(from, to, to, from, interpolation) {}

    /// `fromPitch` and `toPitch` are the sizes of a source and an output pixel, in any one unit.
    Taps(int from, double fromPitch, int to, double toPitch, int interpolation) : from_(from), first_(to)
    {
        const double width = interpolation == INTER_AREA ? std::max(toPitch / fromPitch, 1.0) : 1;
        const bool straddles = width == 1 ? toPitch != fromPitch : width != std::floor(width);
        count_ = std::min(from, cvCeil(width) + straddles);
        weights_.resize(static_cast<size_t>(to) * count_);
        for (int i = 0; i < to; ++i)
        {
            // A window is cut at the ends of the source, but always keeps a sliver of it.
            constexpr double kSliver = 1e-6;
            const double start = (i + 0.5) * toPitch / fromPitch - width / 2;
            const double begin = std::clamp(start, 0.0, from - kSliver);
            const double end = std::clamp(start + width, begin + kSliver, static_cast<double>(from));
            first_[i] = std::min(cvFloor(begin), from - count_);
            for (int k = 0, at = first_[i]; k < count_; ++k, ++at)
            {
                const double overlap = std::min<double>(end, at + 1) - std::max<double>(begin, at);
                weights_[i * count_ + k] = static_cast<Weight>(std::max(overlap, 0.0) / (end - begin));
            }
        }
    }

    int size() const { return static_cast<int>(first_.size()); }
    int count() const { return count_; }

    int first(int i) const
    {
        EPGIF_ASSERT(i >= 0 && i < size());
        return first_[i];
    }

    /// The count() weights of output pixel i, which add up to 1. The first or last may be 0.
    const Weight* weightsAt(int i) const
    {
        EPGIF_ASSERT(i >= 0 && i < size());
        return &weights_[i * count_];
    }

    /// The taps of an INTER_LINEAR table as a pair, whose `first` always has some weight.
    Blend blend(int i) const
    {
        EPGIF_ASSERT(count_ <= 2);
        const bool skips = weightsAt(i)[0] == 0;
        const int at = first(i) + skips;
        return {at, std::min(at + 1, from_ - 1),
                count_ < 2 || skips ? 0 : static_cast<float>(weightsAt(i)[1])};
    }

private:
    int from_, count_;
    std::vector<int> first_;
    std::vector<Weight> weights_;
};

} // namespace cv::epgif
