// Table VI, hyperspectral classification, and the same scenes under other splits and the tuned method.

#include "classify/class_map.hpp"
#include "classify/experiment.hpp"
#include "classify/refiners.hpp"
#include "classify/scores.hpp"
#include "common/sheet.hpp"
#include "report/sections.hpp"
#include "report/tools.hpp"

#include <opencv2/imgproc.hpp>

namespace report {
namespace {

using namespace cv;

constexpr int kSplits = 10;

/// The paper's Table VI, by filter: the scores of 16 classes, overall accuracy (OA), average accuracy (AA)
/// and kappa.
const std::map<std::string, std::vector<double>> kPublishedPines = {
    {"bilateral",
     {1, .9768, .8954, .6484, .9419, .9939, 1, 1, 1, .9264, .9693, .9268, 1, .9965, .8035, .9216, .9445,
      .9347, .9364}},
    {"gif",
     {1, .9772, .9056, .6043, .9447, .9985, 1, 1, 1, .9296, .9727, .9131, 1, .9947, .8076, .9400, .9466,
      .9368, .9387}},
    {"nc",
     {1, .9747, .8936, .6185, .9554, 1, 1, 1, 1, .9294, .9768, .8867, 1, .9946, .7857, .9400, .9469, .9375,
      .9391}},
    {"epgif",
     {1, .9770, .9065, .6844, .9828, .9939, 1, 1, 1, .9288, .9793, .9265, 1, .9825, .7838, .9583, .9512,
      .9440, .9440}}};

/// A row for each score, and one for the gain in OA over GIF on the same splits.
std::string classificationTable(const sample::Scene& scene, const sample::Experiment& experiment,
                                bool withPublished)
{
    const std::vector<std::string> names = sample::comparedRefiners(), scores = sample::scoreNames(scene);
    const int overall = static_cast<int>(scene.classes.size());
    const Mat1d baseline =
        experiment.scores[std::find(names.begin(), names.end(), "gif") - names.begin()].col(overall);
    Table table(scores.size() + 2);
    table.front() = {"score"};
    table.back() = {"OA minus gif's OA"};
    for (size_t s = 0; s < scores.size(); ++s)
        table[s + 1] = {scores[s]};
    for (size_t i = 0; i < names.size(); ++i)
    {
        table.front().push_back(names[i]);
        table.back().push_back(sample::summarised(experiment.scores[i].col(overall) - baseline));
        const auto published = kPublishedPines.find(names[i]);
        for (size_t s = 0; s < scores.size(); ++s)
        {
            const bool known =
                withPublished && published != kPublishedPines.end() && s < published->second.size();
            table[s + 1].push_back(sample::summarised(experiment.scores[i].col(static_cast<int>(s))) +
                                   (known ? format(" (%.4f)", published->second[s]) : ""));
        }
    }
    return toMarkdown(table);
}

/// A scene, and where it is from.
struct Site
{
    Site(std::string name, const std::string& cube, const std::string& labels)
        : title(std::move(name)), labelFile{labels}, scene(sample::openCube(cube), cube, labelFile)
    {
    }

    std::string title;
    sample::LabelFile labelFile;
    sample::Scene scene;
};

/// The scene with every band blurred: a baseline that smooths without regard to edges.
sample::Scene blurred(const Site& site)
{
    constexpr double kSigma = 3;
    const Size size = site.scene.spectra.cube().size;
    const Mat spectra = site.scene.spectra.read({{}, size}).values;
    for (int band = 0; band < spectra.cols; ++band)
    {
        Mat plane = spectra.col(band).clone().reshape(1, size.height);
        GaussianBlur(plane, plane, {}, kSigma);
        plane.reshape(1, spectra.rows).copyTo(spectra.col(band));
    }
    return {sample::cubeOfArray(spectra.reshape(1, {size.height, size.width, spectra.cols})), site.title,
            site.labelFile};
}

/// The overall accuracy of each split.
Mat1d overallOf(const Mat1d& scores, const sample::Scene& scene)
{
    return scores.col(static_cast<int>(scene.classes.size()));
}

/// Compares random training pixels with spatial blocks. Each site comes with its finished
/// experiment on random pixels, so that the experiment is not run again.
std::string splitsCompared(const std::vector<std::pair<const Site*, const sample::Experiment*>>& sites)
{
    const std::vector<std::string> names = sample::comparedRefiners();
    Table table{{"scene", "split"}};
    table[0].insert(table[0].end(), names.begin(), names.end());
    table[0].emplace_back("blurred bands");
    for (const auto& [site, onRandom] : sites)
        for (const sample::SplitRule& rule : {sample::SplitRule(), sample::kBlockRule})
        {
            const bool random = rule.blockSize == 1;
            std::vector<Mat1d> scores =
                random ? onRandom->scores
                       : sample::Experiment(site->scene, {names, sample::kPaperMethod, rule, kSplits}).scores;
            scores.push_back(
                sample::Experiment(blurred(*site), {{"none"}, sample::kPaperMethod, rule, kSplits})
                    .scores[0]);
            table.push_back({site->title, random ? "random" : "blocks"});
            for (const Mat1d& rows : scores)
                table.back().push_back(sample::summarised(overallOf(rows, site->scene)));
        }
    return section(
        "Random pixels beside spatial blocks",
        format(
            "Overall accuracy over the same seeds, for two ways of choosing the training pixels; higher is "
            "better. Both take the same\nnumber of pixels from each class. \"blocks\" takes them in squares "
            "%d pixels wide, and does not score the pixels within %d\nof a square. The last column uses no "
            "edge-preserving filter: it is the SVM alone, on bands blurred by a Gaussian of\nsigma 3.",
            sample::kBlockRule.blockSize, sample::kBlockRule.gap),
        toMarkdown(table));
}

std::string methodsCompared(const Site& pines, const Site& salinas)
{
    const std::vector<std::string> names = sample::comparedRefiners();
    const auto gif = std::find(names.begin(), names.end(), "gif") - names.begin();
    sample::Method narrow = sample::kTunedMethod;
    narrow.radius = sample::kPaperMethod.radius;
    const sample::SplitRule blocks = sample::kBlockRule,
                            apart{blocks.share, blocks.blockSize, 2 * sample::kTunedMethod.radius};
    const std::tuple<const Site*, std::string, sample::SplitRule> cases[] = {
        {&pines, "blocks", blocks},
        {&pines, format("blocks, gap %d", apart.gap), apart},
        {&pines, "random", {}},
        {&pines, "random, 1%", {0.01}},
        {&salinas, "blocks", blocks},
        {&salinas, "random", {}},
        {&salinas, "random, 0.5%", {0.005}}};
    Table table{{"scene", "split", "test pixels", "paper, gif"}};
    table[0].insert(table[0].end(), names.begin(), names.end());
    table[0].insert(table[0].end(), {format("gif, radius %d", narrow.radius), "gif minus paper"});
    for (const auto& [site, split, rule] : cases)
    {
        const sample::Scene& scene = site->scene;
        const sample::Experiment paper(scene, {{"gif"}, sample::kPaperMethod, rule, kSplits}),
            tuned(scene, {names, sample::kTunedMethod, rule, kSplits}),
            small(scene, {{"gif"}, narrow, rule, kSplits});
        std::vector<Mat1d> columns{paper.scores[0]};
        columns.insert(columns.end(), tuned.scores.begin(), tuned.scores.end());
        columns.push_back(small.scores[0]);
        table.push_back({site->title, split, format("%.0f", mean(overallOf(tuned.testPixels, scene))[0])});
        for (const Mat1d& scores : columns)
            table.back().push_back(format("%.4f", mean(overallOf(scores, scene))[0]));
        table.back().push_back(sample::summarised(overallOf(tuned.scores[gif] - paper.scores[0], scene)));
    }
    return section("The tuned method",
                   format("Mean overall accuracy over the same seeds, on none of which the method was "
                          "chosen. \"paper, gif\" is the "
                          "method above.\nThe columns after it are `--method tuned` with each filter, and "
                          "the last is its gain over "
                          "\"paper, gif\", split by split.\nA split trains on 10%% of the labelled pixels "
                          "unless it says otherwise. A gap "
                          "of %d keeps every training pixel out of the\ntuned filters' reach, which the "
                          "usual gap of %d does not.",
                          apart.gap, blocks.gap),
                   toMarkdown(table));
}

} // namespace

std::string tableVI(const Folders& folders)
{
    const std::vector<std::string> names = sample::comparedRefiners();
    const Site pines("Indian Pines", folders.extras + "/Indian_pines_corrected.npy",
                     folders.extras + "/Indian_pines_gt.npy");
    const Site salinas("Salinas-A", folders.data + "/salinas_a/SalinasA_corrected.mat",
                       folders.data + "/salinas_a/SalinasA_gt.mat");
    const sample::Protocol protocol{names, sample::kPaperMethod, {}, kSplits};
    std::vector<Mat1b> maps; // The scene is small enough for one window.
    const sample::Experiment onPines(
        pines.scene, protocol,
        [&](size_t /*refiner*/, Rect /*window*/, const Mat1b&map) { maps.push_back(map); }),
        onSalinas(salinas.scene, protocol);

    Mat1b truth = Mat1b::zeros(maps[0].size());
    for (size_t i = 0; i < pines.scene.truth.size(); ++i)
        for (const Point at : pines.scene.truth[i].pixels)
            truth(at) = i + 1;
    const auto picture = [&](const Mat1b& map, const std::string& title) {
        return sample::captioned(sample::fitted(sample::colourMap(map), 2 * map.cols), title);
    };
    sample::writeImage(folders.output + "/images/pines.png",
                       sample::grid({picture(truth, "ground truth"), picture(maps.front(), "SVM"),
                                     picture(maps.back(), "refined by EPGIF, fitted slope")},
                                    3));

    const std::string method =
        format("Each cell is the mean +- the standard deviation over %d random splits (seeds 0 to %d), which "
               "train on 10%% of the\nlabelled pixels. Higher is better, and 1 is the maximum.",
               kSplits, kSplits - 1);
    return section("Table VI: classification of Indian Pines",
                   method +
                       "\n\n- The paper's figure, from a single split, is in parentheses.\n- Each column "
                       "refines the map of one SVM with a different filter. \"none\" is the SVM alone, "
                       "\"nc\" is the domain transform\n  in its normalised-convolution form, and "
                       "\"epgif-fitted\" is EPGIF with the fitted slope.\n- A class's score is its "
                       "precision, and AA (average accuracy) is the mean of these. OA (overall accuracy) is "
                       "the share\n  of test pixels that are labelled correctly, and kappa is Cohen's kappa.",
                   classificationTable(pines.scene, onPines, true)) +
           section("Table VI's protocol, on Salinas-A", method,
                   classificationTable(salinas.scene, onSalinas, false)) +
           splitsCompared({{&pines, &onPines}, {&salinas, &onSalinas}}) + methodsCompared(pines, salinas);
}

} // namespace report
