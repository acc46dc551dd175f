// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/planes.hpp"
#include "refine/kernels/steep_rows.hpp"

// The constants of this folder are in working units; doc/masks-and-depth.md tells how they were chosen.
namespace cv::epgif::refine {

/// A smaller step from one pixel to the next is a slope.
constexpr float kLeastJump = 0.03f;

/// A depth map in working units, in which nearly all its values span 1 around 0.
struct Measurements
{
    bool isDense() const { return spacing == 1; }
    bool hasHoles() const { return count < weights.size().area(); }

    Mat1f values;   ///< 0 in the holes.
    Mat1f weights;  ///< 0 there, and otherwise up to 1.
    int count;      ///< Of the pixels with weight.
    double spacing; ///< The mean distance between measurements, in pixels; 1 for a map with only some holes.
    float noise;    ///< Its deviation.
};

/// The pixels at which the columns and the rows of a map lie, in a plane that may be larger.
struct Lattice
{
    /// Each at `phase` of the way through its cell, when the map is stretched over the plane.
    Lattice(Size map, Size plane, double phase = 0)
    {
        for (int x = 0; x < map.width; ++x)
            columns.push_back(cvFloor((x + phase) * plane.width / map.width));
        for (int y = 0; y < map.height; ++y)
            rows.push_back(cvFloor((y + phase) * plane.height / map.height));
    }

    /// Calls `use(pixel, measurement)` for each measurement, with its pixel in the plane.
    template <class Use>
    void forEachPoint(const Mat1f& weights, const Use& use) const
    {
        for (int y = 0; y < weights.rows; ++y)
            for (int x = 0; x < weights.cols; ++x)
                if (weights(y, x) > 0)
                    use(Point(columns[x], rows[y]), Point(x, y));
    }

    std::vector<int> columns, rows;
};

/// The steep filter as depth takes it. Shading is mostly in the luma, so chroma counts for more.
constexpr SteepRecipe depthFilter(int radius, float lambda, float beta, float gamma)
{
    return {radius, lambda, lambda / 10, beta, gamma, 1e-3f};
}

} // namespace cv::epgif::refine
