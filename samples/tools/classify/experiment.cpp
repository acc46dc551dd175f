#include "classify/experiment.hpp"

#include "classify/refiners.hpp"
#include "classify/scores.hpp"

namespace sample {

Experiment::Experiment(const Scene& scene, const Protocol& protocol, const MapSink& sink)
    : scores(protocol.refiners.size())
{
    std::vector<cv::Ptr<cv::epgif::Filter>> refiners;
    for (const std::string& name : protocol.refiners)
        refiners.push_back(refinerNamed(name, protocol.method));
    const int classes = static_cast<int>(scene.classes.size());
    for (int index = 0; index < protocol.splits; ++index)
    {
        // Scrambled, since cv::RNG starts alike for small seeds.
        cv::RNG random(0x9E3779B97F4A7C15 * (protocol.firstSeed + index + 1ULL));
        const Split split =
            drawSplit(scene.truth, scene.test, protocol.rule, protocol.method.mostTrainingPixels, random);
        const Svm svm(scene.spectra.at(split.training), split.classes, protocol.method,
                      cv::format("split %d of %d", index + 1, protocol.splits));
        std::vector<cv::Mat1d> confusions(refiners.size());
        for (cv::Mat1d& confusion : confusions)
            confusion = cv::Mat1d::zeros(classes, classes);
        mapScene(scene, svm, refiners, [&](size_t refiner, cv::Rect window, const cv::Mat1b& map) {
            addToConfusion(confusions[refiner], map, window, split.test);
            if (index == 0 && sink)
                sink(refiner, window, map);
        });
        for (size_t i = 0; i < refiners.size(); ++i)
            scores[i].push_back(scoresOf(confusions[i]));
        testPixels.push_back(pixelsBehindScores(split.test));
        trainingPixels = split.training.size();
    }
}

} // namespace sample
