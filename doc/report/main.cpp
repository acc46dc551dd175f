// epgif-report: measures quality, and writes the manual's generated pages (doc/*-results.md) and pictures.
//
// A page is an introduction from this file, followed by sections from sections.hpp. Each section runs its own
// experiment and returns Markdown, so a table and the description of its method stay together in the code.
// To reword a generated page, change the text here too, or the next run will undo the change.

#include "common/files.hpp"
#include "common/program.hpp"
#include "common/text.hpp"
#include "report/sections.hpp"

#include <filesystem>
#include <iostream>

namespace {

using namespace sample;
using namespace report;

const char* const kAbout =
    R"(Measures and writes a generated page of the manual. ./run paper, quality, statistics and fusion call it.

  epgif-report paper -o doc --data=DATA_DIR --extras=build/extras
  epgif-report quality -o doc --extras=build/extras
  epgif-report enhancement -o doc --data=DATA_DIR
  epgif-report refinement -o doc --data=DATA_DIR --extras=build/extras
  epgif-report statistics -o doc --data=DATA_DIR
  epgif-report fusion -o doc --data=DATA_DIR)";

const OptionGroup kOptions{
    "Options",
    {{"o output", "FOLDER", "the folder for the page and its images"},
     {"data", "FOLDER", "the folder of the evaluation data"},
     {"extras", "FOLDER", "the folder of Indian Pines or of the Middlebury motorcycle"}}};

std::string paperPage(const Folders& folders)
{
    std::string page = "# The paper's tables, reproduced\n\nWritten by `./run paper DATA_DIR`. [Reproducing "
                       "the paper](paper.md) lists the data and discusses the results. No figure\nis a "
                       "timing, so the machine matters only through rounding.\n";
    for (const std::string& part :
         {tableI(folders), tableII(), tableIII(folders), tableIV(folders), tableV(folders), tableVI(folders),
          haloTest(folders), edgeProfile(folders)})
        page += part;
    return page;
}

std::string qualityPage(const Folders& folders)
{
    drawFigures(folders);
    return "# Measured quality\n\nWritten by `./run quality`. [Choosing a filter](choosing.md) draws the "
           "conclusions. No figure is a timing, so the\nmachine matters only through rounding.\n" +
           textureRemoval() + subsamplingLoss();
}

std::string enhancementPage(const Folders& folders)
{
    return R"(# Enhancement, measured

Written by `./run quality DATA_DIR`, from [the data](paper.md#the-data). [Enhancing photos](enhance.md) draws the conclusions.

A smooth sky over a dark roof is painted into the top of each photo, and simulated noise is added. Our functions are called
with their defaults. The unsharp mask has a deviation of 4 pixels and an amount of 0.9.

- *Gain on texture:* on the photo's own detail between Gaussians of 1 and 4 pixels, where it stays under 10 levels.
- *Gain on noise:* in the sky. 1 means untouched.
- *Halo:* the most that the mean of a row near the roof's edge moves.
- *Newly clipped:* pixels in which a channel reaches 0 or 255 and did not before.
)" + enhancementScores(folders);
}

std::string refinementPage(const Folders& folders)
{
    return "# Mattes and depth, measured\n\nWritten by `./run quality DATA_DIR`, from [the "
           "data](paper.md#the-data). "
           "[Mattes](mattes.md) and [Depth](depth.md) draw the\nconclusions. Our functions are called with "
           "their "
           "defaults. Each peer is tuned for each row, with one setting for all\nimages, on the images that "
           "our "
           "constants were fitted on. All are scored on the others. The first four peers "
           "are\ncv::ximgproc's, "
           "and each peer's guide is the photo in colour. For their cost, the search of the joint bilateral\n"
           "filter ends at a spatial deviation of 8, and that of the weighted median at a radius of 23.\n" +
           matteScores(folders) + depthScores(folders);
}

std::string statisticsPage(const Folders& folders)
{
    return "# Typical statistics\n\nWritten by `./run statistics DATA_DIR`. This page derives the constants "
           "of `STATISTICS_TYPICAL`, and compares that mode\nwith measured statistics. "
           "[Inputs](inputs.md#whole-image-statistics) says when to use each. No figure is a timing, so\nthe "
           "machine matters only through rounding.\n\nThe photos are the bundled ones and those of [the "
           "data](paper.md#the-data), with the frame nearest to mid-grey from each\nexposure sequence. All "
           "are 8-bit grey, of at most a megapixel. Every second photo gives the constants. The others "
           "are\nheld out, and used for the scores.\n" +
           typicalStatistics(folders);
}

std::string fusionPage(const Folders& folders)
{
    return "# Exposure fusion, measured\n\nWritten by `./run fusion DATA_DIR`, from the 17 sequences of [the "
           "data](paper.md#the-data), "
           "with every program at its defaults.\n[Exposure fusion](fusion.md) draws the conclusions.\n" +
           fusionScores(folders);
}

bool writePage(const Arguments& arguments)
{
    const std::map<std::string, std::string (*)(const Folders&)> pages{
        {"paper", paperPage},           {"quality", qualityPage},       {"enhancement", enhancementPage},
        {"refinement", refinementPage}, {"statistics", statisticsPage}, {"fusion", fusionPage}};
    const char* const names = "paper, quality, enhancement, refinement, statistics or fusion";
    const std::string& name = arguments.inputs(1, 1, names)[0];
    if (pages.count(name) == 0)
        SAMPLE_FAIL("the page is '%s'; it must be %s", name.c_str(), names);
    const Folders folders{name == "quality" ? "" : arguments.required("data"),
                          isAmong(name, "paper quality refinement") ? arguments.required("extras") : "",
                          arguments.required("o")};
    std::filesystem::create_directories(folders.output + "/images");
    const std::string path = folders.output + "/" + name + "-results.md";
    writeFile(path, pages.at(name)(folders));
    std::cout << "Wrote " << path << '\n';
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOptions}, writePage);
}
