// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/parallel.hpp"

#include <algorithm>
#include <functional>
#include <type_traits>
#include <vector>

// Small tools for planes of floats.
namespace cv::epgif {

/// Calls `task(y)` for each row of a plane, on OpenCV's threads.
template <class Task>
void forEachRow(Size size, const Task& task)
{
    constexpr int kBandPixels = 1 << 16;
    forEachBand(size.height, divUp(kBandPixels, size.width), [&](Range band) {
        for (int y = band.start; y < band.end; ++y)
            task(y);
    });
}

/// out[x] = f(inputs[x]...) along a row. `out` may be one of the inputs. `f` should capture by value:
/// otherwise the compiler must assume that each store changes what it captured, and cannot vectorise the
/// loop.
template <class Out, class F, class... Inputs>
void mapRow(int width, Out* out, F f, const Inputs*... inputs)
{
    for (int x = 0; x < width; ++x)
        out[x] = f(inputs[x]...);
}

/// mapRow() over whole planes of one size, on OpenCV's threads.
template <class F, class... Planes>
void mapPlane(Mat1f& out, const F& f, const Planes&... inputs)
{
    forEachRow(out.size(), [&](int y) { mapRow(out.cols, out[y], f, inputs[y]...); });
}

/// The first x of a row at which `test(row[x])` holds, or `width`. Unlike std::find_if, it is vectorised.
template <class Test, class T>
int firstWhere(int width, Test test, const T* row)
{
    constexpr int kBlock = 32;
    int x = 0;
    for (int any = 0; x + kBlock <= width; x += kBlock)
    {
        for (int i = x; i < x + kBlock; ++i)
            any |= test(row[i]);
        if (any)
            break;
    }
    return static_cast<int>(std::find_if(row + x, row + width, test) - row);
}

/// Calls `visit(run)` for each longest Range of a row in which `test(row[x])` holds throughout.
template <class Test, class T, class Visit>
void forEachRun(int width, Test test, const T* row, const Visit& visit)
{
    for (int x = firstWhere(width, test, row); x < width; x += firstWhere(width - x, test, row + x))
    {
        const int start = x++;
        if (x < width && test(row[x])) // Many runs are single pixels, which need no search.
            x += firstWhere(width - x, std::not_fn(test), row + x);
        visit(Range(start, x));
    }
}

/// As std::clamp, but by value, so that loops can be vectorised. A NaN value stays NaN, and a NaN bound is
/// ignored.
template <class T>
T bounded(T value, std::common_type_t<T> low, std::common_type_t<T> high)
{
    const T raised = value < low ? low : value;
    return raised > high ? high : raised;
}

/// The quantile of `values` at `share`, from 0 to 1. Reorders `values`, which must not be empty.
template <class T>
T quantileOf(std::vector<T>& values, double share)
{
    const auto at = values.begin() + cvRound(share * static_cast<double>(values.size() - 1));
    std::nth_element(values.begin(), at, values.end());
    return *at;
}

} // namespace cv::epgif
