// epgif-classify: makes a class map of a hyperspectral or multispectral raster from some labelled pixels, and
// scores it. It follows Kang, Li and Benediktsson, "Spectral-spatial hyperspectral image classification with
// edge-preserving filtering", IEEE TGRS 52(5), 2014, as the EPGIF paper does. doc/classify.md describes it.
// In the order of the data:
//
//   scene       the cube (cubes/), its missing values resolved (spectra), and its labelled pixels (labels/)
//   split       draws the training pixels and the test pixels
//   svm         judges each pixel by its spectrum, as the method says
//   mapping     filters the classes' probabilities (refiners) along a guide (guide), window by window
//   scores      compares a map with the test pixels
//   experiment  repeats the last four steps for each split
//   class_map   writes the map

#include "classify/class_map.hpp"
#include "classify/experiment.hpp"
#include "classify/refiners.hpp"
#include "classify/scores.hpp"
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
    R"(Classifies a raster with an SVM, refines the map with a filter, and scores it on labelled pixels that
were not trained on. A class's accuracy is its precision, and AA is the mean of those.
The cube may be any raster that GDAL reads, MATLAB .mat, or NumPy .npy or .npz (rows x columns x bands).
Labels may be polygons or points with a class field, or a raster with 0 for none.

  epgif-classify cube.tif fields.gpkg --train 1 --classes map.tif
  epgif-classify cube.tif fields.gpkg --test checks.gpkg --classes map.tif
  epgif-classify scene.hdr labels.png -o map.png --split blocks --filter all --splits 10 --csv scores.csv)";

OptionGroup outputs()
{
    OptionGroup group =
        outputOptions("a colour picture of the map: that of the first split, as refined by the last filter");
    group.options.push_back({"classes", "FILE",
                             "the same map as a .tif or .png of class numbers, with a colour table", "",
                             true});
    group.options.push_back({"csv", "FILE", "also write the scores to this file", "", true});
    return group;
}

const OptionGroup kInputs{
    "Inputs",
    {{"test", "FILE", "labels to score on; --train is then 1 unless it is given"},
     {"class-field", "NAME",
      "the field with the class of a shape, unless it is the only one or is called class"},
     {"cube-variable", "NAME", "the array to take as the cube, from a file that has several"},
     {"label-variable", "NAME", "the array or layer to take as the labels, from a file that has several"},
     {"test-variable", "NAME", "the same for the test labels"}}};

const OptionGroup kMethod{
    "Method",
    {{"method", "NAME",
      "paper, or tuned, which is quicker and scores better; tuned is the default with --train 1"},
     {"filter", "LIST",
      "none, bilateral, nc, epgif-fitted, any filter's name or parameter file, a list of these, or all",
      "gif"},
     {"radius", "PIXELS",
      cv::format("of a filter given by name: %d for paper, and %d for tuned", kPaperMethod.radius,
                 kTunedMethod.radius)}}};

const OptionGroup kExperiment{
    "Experiment",
    {{"train", "SHARE", "the share of the labelled pixels to train on; 1 for all", "0.1"},
     {"splits", "COUNT", "how many training sets to draw", "1"},
     {"seed", "NUMBER", "the random seed of the first split", "0"},
     {"split", "NAME",
      "random pixels as in the paper, which favours any smoothing, or blocks apart from the test pixels",
      "random"},
     {"block-size", "PIXELS", "the side of a block", std::to_string(kBlockRule.blockSize)},
     {"gap", "PIXELS", "pixels this near to a training block are not scored; by default twice the radius"}}};

Protocol protocolFrom(const Arguments& arguments)
{
    Protocol protocol{arguments.text("filter") == "all" ? comparedRefiners() : arguments.list("filter")};
    if (protocol.refiners.empty())
        SAMPLE_FAIL("--filter names no filter; give none for the SVM alone");
    const double share = arguments.given("test") && !arguments.given("train") ? 1 : arguments.number("train");
    if (share <= 0 || share > 1)
        SAMPLE_FAIL("--train is %g; it must be in (0, 1]", share);
    const bool isTuned =
        arguments.given("method") ? arguments.choice("method", {"paper", "tuned"}) == 1 : share == 1;
    protocol.method = isTuned ? kTunedMethod : kPaperMethod;
    if (arguments.given("radius"))
        protocol.method.radius = arguments.integer("radius", 1, 100);
    protocol.rule = {share};
    if (arguments.choice("split", {"random", "blocks"}) == 1)
        protocol.rule = {share, arguments.integer("block-size", 1, 10000),
                         arguments.given("gap") ? arguments.integer("gap", 0, 1000)
                                                : 2 * protocol.method.radius};
    else if (arguments.given("block-size") || arguments.given("gap"))
        SAMPLE_FAIL("--block-size and --gap need --split=blocks");
    protocol.splits = arguments.integer("splits", 1, 1000);
    protocol.firstSeed = arguments.integer("seed", 0, 1 << 30);
    return protocol;
}

Scene sceneFrom(const Arguments& arguments, const std::vector<std::string>& paths)
{
    std::optional<LabelFile> test;
    if (arguments.given("test"))
        test = {arguments.text("test"), arguments.text("test-variable"), arguments.text("class-field")};
    else if (arguments.given("test-variable"))
        SAMPLE_FAIL("--test-variable needs --test");
    return {openCube(paths[0], {3, arguments.text("cube-variable")}),
            paths[0],
            {paths[1], arguments.text("label-variable"), arguments.text("class-field")},
            test};
}

/// The pixels behind the scores, and then the scores. The counts stay out of the table, which programs may
/// read.
void printScores(const Scene& scene, const Protocol& protocol, const Experiment& experiment)
{
    std::cout << "\nTrained on " << experiment.trainingPixels << " pixels of " << scene.classes.size()
              << " classes.";
    if (cv::countNonZero(experiment.testPixels) == 0)
    {
        std::cout << " There are no test pixels, and so no scores; --test gives some.\n";
        return;
    }
    const std::vector<std::string> names = scoreNames(scene);
    const auto pixelsOf = [&](size_t score) {
        return cv::format(
            "%.10g", std::round(10 * cv::mean(experiment.testPixels.col(static_cast<int>(score)))[0]) / 10);
    };
    std::cout << " The scores rest on " << pixelsOf(names.size() - 1) << " test pixels"
              << (protocol.splits > 1 ? " in a split, on average:\n" : ":\n");
    for (size_t i = 0; i < scene.classes.size(); ++i)
        std::cout << "  " << pixelsOf(i) << " pixels of " << names[i] << '\n';
    Table table{{"score"}};
    table[0].insert(table[0].end(), protocol.refiners.begin(), protocol.refiners.end());
    for (size_t score = 0; score < names.size(); ++score)
    {
        table.push_back({names[score]});
        for (const cv::Mat1d& scores : experiment.scores)
            table.back().push_back(summarised(scores.col(static_cast<int>(score))));
    }
    std::cout << '\n' << toMarkdown(table);
}

/// A row for each score and filter, and after all those, one for the test pixels of each.
Table savedScores(const Scene& scene, const Protocol& protocol, const Experiment& experiment)
{
    Table table{{"filter", "score", "mean", "deviation"}};
    const std::vector<std::string> names = scoreNames(scene);
    for (const bool asPixels : {false, true})
        for (size_t score = 0; score < names.size(); ++score)
            for (size_t i = 0; i < protocol.refiners.size(); ++i)
            {
                const cv::Mat1d& values = asPixels ? experiment.testPixels : experiment.scores[i];
                const cv::Vec2d summary = meanAndDeviation(values.col(static_cast<int>(score)));
                table.push_back({protocol.refiners[i], (asPixels ? "pixels of " : "") + names[score],
                                 cv::format("%.6f", summary[0]), cv::format("%.6f", summary[1])});
            }
    return table;
}

bool classify(const Arguments& arguments)
{
    const std::vector<std::string>& paths = arguments.inputs(2, 2, "a cube and its labels");
    const Protocol protocol = protocolFrom(arguments);
    std::optional<Output> colours, numbers;
    if (arguments.given("classes"))
        numbers.emplace(arguments.text("classes"), arguments.without("format"), ".tif");
    if (arguments.given("o"))
        colours.emplace(arguments.text("o"), arguments, ".png");
    if (!numbers && !colours)
        SAMPLE_FAIL("--classes=FILE or -o=FILE is missing; see --help");
    std::vector<std::string> inputs = savedFiltersIn(arguments, "filter");
    inputs.insert(inputs.end(), paths.begin(), paths.end());
    refuseOverwrites(arguments, inputs, colours ? std::vector{colours->name} : std::vector<std::string>());
    if (colours)
        checkImageOutput(*colours);
    std::optional<PendingFile> csv;
    if (arguments.given("csv"))
        csv.emplace(arguments.text("csv"));
    const Scene scene = sceneFrom(arguments, paths);
    if (numbers)
        ClassMap::checkOutput(*numbers, scene.classes.back());

    ClassMap map(scene, numbers ? *numbers : *colours);
    const Experiment experiment(scene, protocol, [&](size_t refiner, cv::Rect window, const cv::Mat1b& part) {
        if (refiner + 1 == protocol.refiners.size())
            map.put(window, part);
    });
    map.finish();
    printScores(scene, protocol, experiment);
    if (numbers)
        map.writeNumbers(*numbers);
    if (colours)
        map.writeColours(*colours);
    if (csv)
    {
        csv->write(toCsv(savedScores(scene, protocol, experiment)));
        csv->commit();
    }
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {outputs(), kInputs, kMethod, kExperiment}, classify);
}
