#pragma once

#include "classify/refiners.hpp"

namespace sample {

/// Classifies a scene on several random splits, and scores each refiner on each split.
struct Experiment
{
    /// Runs the experiment, showing progress. `names` are as for Refiner. Split i has the seed `firstSeed +
    /// i`.
    Experiment(const Scene& scene, const std::vector<std::string>& names, int splits, int firstSeed,
               const SplitRule& rule);

    std::vector<Refiner> refiners;
    std::vector<cv::Mat1d> scores; ///< For each refiner, a row of scoreMap() for each split.
    std::vector<cv::Mat1i> maps;   ///< For each refiner, its map of the first split.
};

} // namespace sample
