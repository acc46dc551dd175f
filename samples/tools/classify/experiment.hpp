#pragma once

#include "classify/refiners.hpp"

namespace sample {

/// The protocol over several seeded splits, with each of several refiners.
struct Experiment
{
    /// Runs it, showing progress. Split i uses `firstSeed + i`.
    Experiment(const Scene& scene, const std::vector<std::string>& names, int splits, int firstSeed,
               const SplitRule& rule);

    std::vector<Refiner> refiners;
    std::vector<cv::Mat1d> scores; ///< For each refiner, a row of scoreMap() for each split.
    std::vector<cv::Mat1i> maps;   ///< For each refiner, its map of the first split.
};

} // namespace sample
