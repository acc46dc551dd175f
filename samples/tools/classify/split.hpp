#pragma once

#include "classify/scene.hpp"

namespace sample {

/// How the labelled pixels are shared between training and test.
struct SplitRule
{
    double share = 0.1; ///< Of the labelled pixels, to train on.
    int blockSize = 1;  ///< Training pixels are drawn in squares of this side.
    int gap = 0;        ///< Pixels this near to one of them, across and down, are not tested.
};

/// The gap is the reach of the refining filters, which is twice their radius.
constexpr SplitRule kBlockRule{0.1, 8, 6};

struct Split
{
    std::vector<int> training; ///< Raster indices.
    cv::Mat1i test;            ///< The truth, but 0 where it is not tested.
};

/// Trains on an equal number from each class, but at most half of it, and then on pixels of any class until
/// the share is taken.
Split drawSplit(const Scene& scene, const SplitRule& rule, cv::RNG& random);

} // namespace sample
