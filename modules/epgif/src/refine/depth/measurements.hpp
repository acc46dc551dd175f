// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/depth/constants.hpp"
#include "refine/kernels/steep_rows.hpp"

#include <cfloat>

namespace cv::epgif::refine {

/// The standard deviation of a map's noise. A sensor's changes with the depth, which a line approximates.
struct Noise
{
    static Noise uniform(float deviation) { return {deviation, deviation, 0, deviation, deviation}; }

    float at(float value) const { return bounded(atZero + slope * value, least, most); }

    float typical; ///< Over the whole map.
    float atZero, slope, least, most;
};

/// A depth map in working units (units.hpp), in which nearly all its values lie from -0.5 to 0.5.
struct Measurements
{
    /// A map whose every pixel is measured.
    static Measurements whole(const Mat1f& values, const Noise& noise)
    {
        Mat1f weights = newPlane(values.size());
        std::fill_n(weights[0], weights.total(), 1.f);
        return {values, weights, values.size().area(), 1, noise};
    }

    bool isDense() const { return spacing == 1; }
    bool hasHoles() const { return count < weights.size().area(); }

    Mat1f values;   ///< 0 in the holes.
    Mat1f weights;  ///< 0 in the holes, and otherwise up to 1.
    int count;      ///< How many pixels have weight.
    double spacing; ///< The mean distance between measurements, in pixels; 1 for a map with only some holes.
    Noise noise;
};

/// The pixel of a larger plane, such as the photo, at which each column and each row of a map lies.
struct Lattice
{
    /// Stretches the map over the plane. A `phase` of 0 takes the top left of each cell, and 0.5 its centre.
    Lattice(Size map, Size plane, double phase = 0)
    {
        for (int x = 0; x < map.width; ++x)
            columns.push_back(cvFloor((x + phase) * plane.width / map.width));
        for (int y = 0; y < map.height; ++y)
            rows.push_back(cvFloor((y + phase) * plane.height / map.height));
    }

    /// Calls `use(pixel, at)` for each measurement, with its position in the plane and in the map.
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

/// A steep filter for depth, which follows the chroma more closely than the luma.
inline SteepRecipe depthFilter(int radius, float lambda, float beta, float gamma)
{
    return {radius,   lambda, lambda / kLumaOverChromaLambda, beta, gamma, kDepthLeastVariance, 0,
            -FLT_MAX, FLT_MAX};
}

} // namespace cv::epgif::refine
