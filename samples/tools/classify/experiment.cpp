#include "classify/experiment.hpp"

#include "classify/scores.hpp"
#include "common/progress.hpp"

namespace sample {

Experiment::Experiment(const Scene& scene, const std::vector<std::string>& names, int splits, int firstSeed,
                       const SplitRule& rule)
    : refiners(names.begin(), names.end()), scores(names.size())
{
    for (int split = 0; split < splits; ++split)
    {
        Progress progress(cv::format("split %d of %d", split + 1, splits), "SVM step", kSpectralSteps);
        const SpectralResult spectral =
            classifySpectra(scene, rule, firstSeed + split, [&](int done) { progress.show(done); });
        for (size_t i = 0; i < refiners.size(); ++i)
        {
            const cv::Mat1i map = refiners[i].refine(spectral);
            scores[i].push_back(scoreMap(map, spectral.test, scene.classes));
            if (split == 0)
                maps.push_back(map);
        }
    }
}

} // namespace sample
