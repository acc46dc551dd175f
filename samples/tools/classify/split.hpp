#pragma once

#include "classify/scene.hpp"

namespace sample {

/// How the labelled pixels are divided into a training set and a test set.
struct SplitRule
{
    double share = 0.1; ///< The fraction of the labelled pixels to train on.
    int blockSize = 1;  ///< Training pixels are drawn in squares of this side.
    int gap = 0;        ///< No pixel within this many rows and columns of a training pixel is tested.
};

/// The defaults of --split=blocks. The gap is the reach of the refining filters, which is twice their radius.
constexpr SplitRule kBlockRule{0.1, 8, 6};

struct Split
{
    std::vector<int> training; ///< Raster indices: y * width + x.
    cv::Mat1i test;            ///< The ground truth, with 0 at the pixels that are not tested.
};

/// Draws equally many training pixels from each class, but at most half of a class, and then pixels of any
/// class until the rule's share is reached.
Split drawSplit(const Scene& scene, const SplitRule& rule, cv::RNG& random);

} // namespace sample
