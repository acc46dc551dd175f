#pragma once

#include <algorithm>

namespace cv::epgif {

/// Where a full-size row or column falls among the small ones, as in cv::resize.
struct Blend
{
    Blend(int at, int length, int smallLength)
    {
        const double position = std::clamp((at + 0.5) * smallLength / length - 0.5, 0.0, smallLength - 1.0);
        first = static_cast<int>(position);
        second = std::min(first + 1, smallLength - 1);
        share = static_cast<float>(position - first);
    }

    template <class T>
    T operator()(const T& atFirst, const T& atSecond) const
    {
        return atFirst + (atSecond - atFirst) * share;
    }

    int first, second;
    float share; ///< Of the second.
};

} // namespace cv::epgif
