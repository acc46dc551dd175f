#pragma once

#include "classify/mapping.hpp"
#include "classify/split.hpp"

namespace sample {

/// What an experiment does.
struct Protocol
{
    std::vector<std::string> refiners; ///< As for refinerNamed().
    Method method = kPaperMethod;
    SplitRule rule{};
    int splits = 1;
    int firstSeed = 0; ///< Split i has the seed `firstSeed + i`.
};

/// Classifies a scene on several random splits, and scores each refiner on each split.
struct Experiment
{
    /// Runs the experiment, showing progress. `sink`, unless it is null, gets the maps of the first split.
    Experiment(const Scene& scene, const Protocol& protocol, const MapSink& sink = {});

    std::vector<cv::Mat1d> scores; ///< For each refiner, a row of scoresOf() for each split.
    cv::Mat1d testPixels;      ///< For each split, a row with the pixels that each of those scores rests on.
    size_t trainingPixels = 0; ///< In each split.
};

} // namespace sample
