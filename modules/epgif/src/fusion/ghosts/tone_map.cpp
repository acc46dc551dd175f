// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/ghosts/tone_map.hpp"

#include "fusion/constants.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace cv::epgif::fusion {
namespace {

constexpr int kLevels = 256;

/// How many of the `counted` pixels are at each level or below.
std::array<int, kLevels> cumulativeHistogram(const Mat1b& levels, const Mat1b& counted)
{
    std::array<int, kLevels> ranks{};
    for (int y = 0; y < levels.rows; ++y)
        for (int x = 0; x < levels.cols; ++x)
            ranks[levels(y, x)] += counted(y, x) != 0;
    std::partial_sum(ranks.begin(), ranks.end(), ranks.begin());
    return ranks;
}

} // namespace

ToneMap::ToneMap(const Mat1b& from, const Mat1b& to, const Mat1b& shared)
    : lowest_(1, kLevels), highest_(1, kLevels)
{
    const auto own = cumulativeHistogram(from, shared), other = cumulativeHistogram(to, shared);
    for (int level = 0; level < kLevels; ++level)
    {
        // The pixels at this level have the ranks above own[level - 1], up to own[level]. `first` and `last`
        // are the other exposure's levels at those ranks. If no pixel has this level they may come out
        // reversed, hence the min and max.
        const auto first = std::upper_bound(other.begin(), other.end() - 1, level > 0 ? own[level - 1] : 0),
                   last = std::lower_bound(other.begin(), other.end() - 1, own[level]);
        lowest_(level) = static_cast<uchar>(std::min(first, last) - other.begin());
        highest_(level) = static_cast<uchar>(std::max(first, last) - other.begin());
    }
    // Black and white may be clipped, so each bounds the other exposure on one side only.
    lowest_(0) = 0;
    lowest_.colRange(kClippedFrom, kLevels) = uchar{lowest_(kClippedFrom)};
    highest_.colRange(kClippedFrom, kLevels) = kLevels - 1;
}

LevelBounds ToneMap::operator()(const LevelBounds& bounds) const
{
    LevelBounds mapped;
    LUT(bounds.low, lowest_, mapped.low);
    LUT(bounds.high, highest_, mapped.high);
    return mapped;
}

} // namespace cv::epgif::fusion
