// Tables V and VI: exposure fusion and hyperspectral classification.

#include "classify/cubes/cube.hpp"
#include "classify/experiment.hpp"
#include "classify/scores.hpp"
#include "common/sheet.hpp"
#include "report/sections.hpp"
#include "report/tools.hpp"

#include <opencv2/imgproc.hpp>
#include <opencv2/photo.hpp>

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
    const std::vector<std::string> names = sample::comparedRefiners(),
                                   scores = sample::scoreNames(scene.classes);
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

/// The scene with every band blurred: a baseline that smooths without regard to edges.
sample::Scene blurred(sample::Scene scene)
{
    constexpr double kSigma = 3;
    scene.cube = scene.cube.clone();
    const Mat spectra = sample::spectraOf(scene.cube);
    for (int band = 0; band < spectra.cols; ++band)
    {
        Mat plane = spectra.col(band).clone().reshape(1, scene.truth.rows);
        GaussianBlur(plane, plane, {}, kSigma);
        plane.reshape(1, spectra.rows).copyTo(spectra.col(band));
    }
    return scene;
}

/// Compares random training pixels with spatial blocks. Each scene comes with its title and its finished
/// experiment on random pixels, so that the experiment is not run again.
std::string splitsCompared(
    const std::vector<std::tuple<std::string, const sample::Scene*, const sample::Experiment*>>& scenes)
{
    const std::vector<std::string> names = sample::comparedRefiners();
    Table table{{"scene", "split"}};
    table[0].insert(table[0].end(), names.begin(), names.end());
    table[0].emplace_back("blurred bands");
    for (const auto& [title, scene, onRandom] : scenes)
        for (const sample::SplitRule& rule : {sample::SplitRule(), sample::kBlockRule})
        {
            const bool random = rule.blockSize == 1;
            std::vector<Mat1d> scores =
                random ? onRandom->scores : sample::Experiment(*scene, names, kSplits, 0, rule).scores;
            scores.push_back(sample::Experiment(blurred(*scene), {"none"}, kSplits, 0, rule).scores[0]);
            table.push_back({title, random ? "random" : "blocks"});
            for (const Mat1d& rows : scores)
                table.back().push_back(sample::summarised(rows.col(static_cast<int>(scene->classes.size()))));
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

} // namespace

std::string tableV(const Folders& folders)
{
    struct Column
    {
        const char* title;
        int method;    ///< -1 for cv::MergeMertens.
        int published; ///< Its column in table5.csv, or 0 if the paper lacks the method.
    };
    const Column columns[] = {{"Mertens [32]", epgif::FUSION_MERTENS, 1},
                              {"Li 2017 with detail [33]", epgif::FUSION_LI2017_DETAIL, 2},
                              {"Kou 2017 [4]", epgif::FUSION_KOU2017, 3},
                              {"Wang 2019 [34]", epgif::FUSION_WANG2019, 4},
                              {"the paper's EPGIF", epgif::FUSION_EPGIF_PAPER, 6},
                              {"cv::MergeMertens", -1, 0},
                              {"our default", epgif::FUSION_DEFAULT, 0}};
    const Table published = readCsv(folders.data + "/table5.csv");
    const auto sequences = static_cast<double>(published.size() - 1);
    const auto cell = [](const Vec2d& scores) {
        return format("%.4f", scores[0]) + (scores[1] > 0 ? format(" (%.4f)", scores[1]) : "");
    };
    Table table{{"sequence"}};
    for (const Column& column : columns)
        table[0].emplace_back(column.title);
    table[0].emplace_back("[35], as published");
    std::vector<Vec2d> means(std::size(columns) + 1);
    for (auto row = published.begin() + 1; row != published.end(); ++row)
    {
        const std::vector<Mat> frames = readSequence(folders.data + "/mef/sources/" + row->at(0));
        table.push_back({row->at(0)});
        for (size_t c = 0; c < means.size(); ++c)
        {
            // Our score and the paper's. The last column only quotes the paper's method [35].
            Vec2d scores(std::stod(row->at(5)), 0);
            if (c < std::size(columns))
            {
                Mat fused;
                if (columns[c].method < 0)
                    createMergeMertens()->process(frames, fused);
                else
                    epgif::createExposureFusion(columns[c].method)->process(frames, fused);
                scores = {epgif::mefSsim(frames, fused),
                          columns[c].published ? std::stod(row->at(columns[c].published)) : 0};
            }
            means[c] += scores / sequences;
            table.back().push_back(cell(scores));
        }
    }
    table.push_back({"mean"});
    std::transform(means.begin(), means.end(), std::back_inserter(table.back()), cell);
    return section(
        "Table V: exposure fusion",
        "MEF-SSIM of each fused sequence; higher is better, and 1 is the maximum. The paper's figure is in "
        "parentheses, and the\nnumbers in square brackets are its references. \"Our default\" is "
        "`FUSION_DEFAULT`. We could not identify method [35], so\nits column only quotes the paper.",
        toMarkdown(table));
}

std::string tableVI(const Folders& folders)
{
    const std::vector<std::string> names = sample::comparedRefiners();
    const sample::Scene pines(folders.extras + "/Indian_pines_corrected.npy",
                              folders.extras + "/Indian_pines_gt.npy");
    const sample::Scene salinas(folders.data + "/salinas_a/SalinasA_corrected.mat",
                                folders.data + "/salinas_a/SalinasA_gt.mat");
    const sample::Experiment onPines(pines, names, kSplits, 0, {}), onSalinas(salinas, names, kSplits, 0, {});

    const auto picture = [&](const Mat1i& map, const std::string& title) {
        return sample::captioned(sample::fitted(sample::colourMap(map, pines.classes), 2 * map.cols), title);
    };
    sample::writeImage(
        folders.output + "/images/pines.png",
        sample::grid({picture(pines.truth, "ground truth"), picture(onPines.maps.front(), "SVM"),
                      picture(onPines.maps.back(), "refined by EPGIF, fitted slope")},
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
                   classificationTable(pines, onPines, true)) +
           section("Table VI's protocol, on Salinas-A", method,
                   classificationTable(salinas, onSalinas, false)) +
           splitsCompared({{"Indian Pines", &pines, &onPines}, {"Salinas-A", &salinas, &onSalinas}});
}

} // namespace report
