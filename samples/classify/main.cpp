#include "classify/experiment.hpp"
#include "classify/scores.hpp"
#include "common/files.hpp"
#include "common/images.hpp"
#include "common/program.hpp"
#include "common/table.hpp"

#include <iostream>
#include <optional>

namespace {

using namespace sample;

const char* const kAbout =
    R"(Classifies a hyperspectral cube with an SVM, refines the map with a filter, and scores it on the
labelled pixels that were not trained on. A class's accuracy is its precision, and AA is the mean of those.
Files may be MATLAB .mat, ENVI, NumPy .npy (rows x columns x bands) or multi-page TIFF; labels may be an
image too, with 0 for none.

  epgif-classify cube.mat labels.mat -o map.png
  epgif-classify scene.hdr labels.png -o map.png --filter=all --splits=10 --csv=scores.csv)";

const OptionGroup kOptions{
    "Options",
    {{"o output", "FILE", "the colour map of the first split, as refined by the last filter"},
     {"filter", "LIST",
      "none, bilateral, nc, epgif-fitted, any filter's name or parameter file, a list of these, or all",
      "gif"},
     {"splits", "COUNT", "how many training sets to draw", "1"},
     {"seed", "NUMBER", "of the first", "0"},
     {"train", "SHARE", "the share of the labelled pixels to train on", "0.1"},
     {"cube-variable", "NAME", "the array to take from a MATLAB file that has several"},
     {"label-variable", "NAME", "likewise"},
     {"csv", "FILE", "also write the scores to this file"}}};

bool classify(const Arguments& arguments)
{
    const std::vector<std::string>& paths = arguments.inputs(2, 2, "a cube and its labels");
    const auto names = arguments.text("filter") == "all" ? comparedRefiners() : arguments.list("filter");
    const double share = arguments.number("train");
    if (share <= 0 || share > 0.9)
        SAMPLE_FAIL("--train is %g; it must be in (0, 0.9]", share);
    checkImageOutput(arguments.required("o"));
    std::optional<PendingFile> csv;
    if (arguments.given("csv"))
        csv.emplace(arguments.text("csv"));
    const Scene scene(paths[0], paths[1], arguments.text("cube-variable"), arguments.text("label-variable"));
    const Experiment experiment(scene, names, arguments.integer("splits", 1, 1000),
                                arguments.integer("seed", 0, 1 << 30), share);

    Table shown{{"score"}}, saved{{"filter", "score", "mean", "deviation"}};
    shown[0].insert(shown[0].end(), names.begin(), names.end());
    int column = 0;
    for (const std::string& score : scoreNames(scene.classes))
    {
        shown.push_back({score});
        for (size_t i = 0; i < names.size(); ++i)
        {
            const cv::Mat1d values = experiment.scores[i].col(column);
            const cv::Vec2d summary = meanAndDeviation(values);
            shown.back().push_back(summarised(values));
            saved.push_back(
                {names[i], score, cv::format("%.6f", summary[0]), cv::format("%.6f", summary[1])});
        }
        ++column;
    }
    std::cout << '\n' << toMarkdown(shown);
    writeImage(arguments.text("o"), colourMap(experiment.maps.back(), scene.classes));
    if (csv)
    {
        csv->write(toCsv(saved));
        csv->commit();
    }
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOptions}, classify);
}
