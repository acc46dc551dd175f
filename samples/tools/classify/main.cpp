// epgif-classify: measures how much an edge-preserving filter improves a per-pixel classification of a
// hyperspectral image. It follows Kang, Li and Benediktsson, "Spectral-spatial hyperspectral image
// classification with edge-preserving filtering", IEEE TGRS 52(5), 2014, as the EPGIF paper does.
// doc/classify.md describes the protocol. In the order of the data:
//
//   scene       reads the cube (cubes/) and the labels, and resolves missing values (missing)
//   split       draws the training pixels and the test pixels
//   protocol    trains an SVM, labels every pixel, and makes the guide
//   refiners    filter the label map along the guide
//   scores      compares a map with the test pixels
//   experiment  repeats the last four steps for each split

#include "classify/cubes/cube.hpp"
#include "classify/experiment.hpp"
#include "classify/scores.hpp"
#include "common/files.hpp"
#include "common/filter_options.hpp"
#include "common/overwrites.hpp"
#include "common/program.hpp"
#include "common/table.hpp"
#include "images/images.hpp"

#include <iostream>
#include <optional>

namespace {

using namespace sample;

const char* const kAbout =
    R"(Classifies a hyperspectral cube with an SVM, refines the map with a filter, and scores it on the
labelled pixels that were not trained on. A class's accuracy is its precision, and AA is the mean of those.
Files may be MATLAB .mat, NumPy .npy or .npz (rows x columns x bands), ENVI, TIFF or any raster that
GDAL reads. Labels may be an image too, with 0 for none. Nodata and bad bands are left out.

  epgif-classify cube.mat labels.mat -o map.png
  epgif-classify scene.hdr labels.png -o map.tif --split blocks --filter all --splits 10 --csv scores.csv)";

const OptionGroup kOutput = outputOptions("the colour map of the first split, as refined by the last filter");
const OptionGroup kOptions{
    "Experiment",
    {{"filter", "LIST",
      "none, bilateral, nc, epgif-fitted, any filter's name or parameter file, a list of these, or all",
      "gif"},
     {"splits", "COUNT", "how many training sets to draw", "1"},
     {"seed", "NUMBER", "the random seed of the first split", "0"},
     {"train", "SHARE", "the share of the labelled pixels to train on", "0.1"},
     {"split", "NAME",
      "random pixels as in the paper, which favours any smoothing, or blocks apart from the test pixels",
      "random"},
     {"block-size", "PIXELS", "the side of a block", std::to_string(kBlockRule.blockSize)},
     {"gap", "PIXELS", "pixels this near to a training block are not scored", std::to_string(kBlockRule.gap)},
     {"cube-variable", "NAME", "the array to take as the cube, from a file that has several"},
     {"label-variable", "NAME", "the array to take as the labels, from a file that has several"},
     {"csv", "FILE", "also write the scores to this file", "", true}}};

SplitRule splitRuleFrom(const Arguments& arguments)
{
    const double share = arguments.number("train");
    if (share <= 0 || share > 0.9)
        SAMPLE_FAIL("--train is %g; it must be in (0, 0.9]", share);
    if (arguments.choice("split", {"random", "blocks"}) == 1)
        return {share, arguments.integer("block-size", 1, 10000), arguments.integer("gap", 0, 1000)};
    if (arguments.given("block-size") || arguments.given("gap"))
        SAMPLE_FAIL("--block-size and --gap need --split=blocks");
    return {share};
}

bool classify(const Arguments& arguments)
{
    const std::vector<std::string>& paths = arguments.inputs(2, 2, "a cube and its labels");
    const auto names = arguments.text("filter") == "all" ? comparedRefiners() : arguments.list("filter");
    const SplitRule rule = splitRuleFrom(arguments);
    const Output output(arguments.required("o"), arguments, ".png");
    std::vector<std::string> inputs = savedFiltersIn(arguments, "filter");
    inputs.insert(inputs.end(), paths.begin(), paths.end());
    for (const std::string& path : paths)
        if (const std::string partner = enviPartnerOf(path); !partner.empty())
            inputs.push_back(partner);
    refuseOverwrites(arguments, inputs, {output.name});
    checkImageOutput(output);
    std::optional<PendingFile> csv;
    if (arguments.given("csv"))
        csv.emplace(arguments.text("csv"));
    const Scene scene(paths[0], paths[1], arguments.text("cube-variable"), arguments.text("label-variable"));
    const Experiment experiment(scene, names, arguments.integer("splits", 1, 1000),
                                arguments.integer("seed", 0, 1 << 30), rule);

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
    Page map(colourMap(experiment.maps.back(), scene.classes));
    if (formatOf(output).holds(kAnyRaster))
        map.geo = scene.geo.locationOnly();
    writePicture(output, Picture(map));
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
    return runProgram(argc, argv, kAbout, {kOutput, kOptions}, classify);
}
