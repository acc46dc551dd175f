// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/level_sums.hpp"

namespace cv::epgif::fusion {

LevelSums LevelSums::zeros(Size size, size_t colors)
{
    LevelSums sums{newLayer(size, {0, size.height}, colors, false), zerosOf(size)};
    for (Strip& color : sums.layer.colors)
        color.held.setTo(0);
    return sums;
}

void LevelSums::add(const PyramidOps& pyramid, const Layer& fine, const Layer* coarse, const Strip& weights,
                    Range rows) const
{
    const int width = layer.size().width;
    std::vector<float> base(width);
    const auto addDetail = [](float sum, float weight, float own, float smooth) {
        return sum + weight * (own - smooth);
    };
    for (int y = rows.start; y < rows.end; ++y)
    {
        if (!total.empty())
            mapRow(width, total[y], std::plus(), total[y], weights[y]);
        for (size_t c = 0; c < layer.colors.size(); ++c)
        {
            if (coarse)
                pyramid.expandRow(coarse->colors[c], y, width, base.data());
            float* const sum = layer.colors[c][y];
            mapRow(width, sum, addDetail, sum, weights[y], fine.colors[c][y], base.data());
        }
    }
}

void LevelSums::collapse(const PyramidOps& pyramid, const Layer* coarse, const Strip& gain, Range rows) const
{
    const int width = layer.size().width;
    std::vector<float> base(width), scale(width);
    // The total is 0 where no frame covers, or where weights that are not clamped have cancelled.
    const auto reciprocal = [](float weight) { return 1 / (std::abs(weight) < FLT_MIN ? INFINITY : weight); };
    const auto amplified = [](float factor, float extra) { return factor * (1 + extra); };
    const auto onBase = [](float sum, float factor, float smooth) { return sum * factor + smooth; };
    for (int y = rows.start; y < rows.end; ++y)
    {
        mapRow(width, scale.data(), reciprocal, total[y]);
        if (!gain.empty())
            mapRow(width, scale.data(), amplified, scale.data(), gain[y]);
        for (size_t c = 0; c < layer.colors.size(); ++c)
        {
            if (coarse)
                pyramid.expandRow(coarse->colors[c], y, width, base.data());
            mapRow(width, layer.colors[c][y], onBase, layer.colors[c][y], scale.data(), base.data());
        }
    }
}

} // namespace cv::epgif::fusion
