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

/// The defaults of --split=blocks for the paper's method. The gap is the reach of the refining filters, which
/// is twice their radius.
constexpr SplitRule kBlockRule{0.1, 8, 6};

struct Split
{
    std::vector<cv::Point> training;
    cv::Mat1i classes; ///< A row for each training pixel, with the index of its class.
    Labels test;       ///< It may have no pixel only if the share is 1.
};

/// Draws equally many training pixels from each class, and then pixels of any class until the rule's share is
/// reached, or `most`. Unless the share is 1, the first step takes at most half of a class. The test pixels
/// are those of `test`, or if that is empty, those of `truth` that the share leaves.
Split drawSplit(const Labels& truth, const Labels& test, const SplitRule& rule, size_t most, cv::RNG& random);

} // namespace sample
