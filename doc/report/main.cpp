#include "common/arguments.hpp"
#include "common/files.hpp"
#include "report/sections.hpp"

#include <filesystem>
#include <iostream>

namespace {

using namespace sample;
using namespace report;

const char* const kAbout =
    R"(Measures and writes a generated page of the manual. ./run paper, quality and statistics call it.

  epgif-report paper -o=doc --data=DATA_DIR --extras=build/extras
  epgif-report quality -o=doc --extras=build/extras
  epgif-report statistics -o=doc --data=DATA_DIR)";

const char* const kKeys = "{o output||the folder for the page and its images}"
                          "{data||the folder of the evaluation data}"
                          "{extras||the folder of Indian Pines or of the Middlebury motorcycle}";

std::string paperPage(const Folders& folders)
{
    std::string page = "# The paper's tables, reproduced\n\nWritten by `./run paper DATA_DIR`. [Reproducing "
                       "the paper](paper.md) names the data and discusses the results.\n";
    for (const std::string& part :
         {tableI(folders), tableII(), tableIII(folders), tableIV(folders), tableV(folders), tableVI(folders),
          haloTest(folders), edgeProfile(folders)})
        page += part;
    return page;
}

std::string qualityPage(const Folders& folders)
{
    drawFigures(folders);
    std::string page = "# Measured quality\n\nWritten by `./run quality`. [Choosing a filter](choosing.md) "
                       "draws the conclusions. The best parameters are searched\non the very image that is "
                       "scored, with lambda in powers of ten from 1e-5 to 10. The motorcycle is from the "
                       "Middlebury\n2014 stereo datasets (Scharstein and others).\n";
    for (const std::string& part : {depthDenoising(folders), depthUpsampling(folders),
                                    maskRefinement(folders), textureRemoval(), subsamplingLoss()})
        page += part;
    return page;
}

std::string statisticsPage(const Folders& folders)
{
    return "# Typical statistics\n\nWritten by `./run statistics DATA_DIR`. "
           "[Inputs](inputs.md#whole-image-statistics) "
           "says when to take them. The\nphotos are the bundled ones and those of [the "
           "data](paper.md#the-data), "
           "with the frame nearest to mid-grey from each\nexposure sequence, all as 8-bit grey of at most a "
           "megapixel. "
           "Every second one gives the constants, and the others\nare scored.\n" +
           typicalStatistics(folders);
}

bool writePage(const Arguments& arguments)
{
    const std::map<std::string, std::string (*)(const Folders&)> pages{
        {"paper", paperPage}, {"quality", qualityPage}, {"statistics", statisticsPage}};
    const std::string& name = arguments.inputs(1, 1, "paper, quality or statistics")[0];
    if (pages.count(name) == 0)
        SAMPLE_FAIL("the page is '%s'; it must be paper, quality or statistics", name.c_str());
    const Folders folders{name == "quality" ? "" : arguments.required("data"),
                          name == "statistics" ? "" : arguments.required("extras"), arguments.required("o")};
    std::filesystem::create_directories(folders.output + "/images");
    const std::string path = folders.output + "/" + name + "-results.md";
    writeFile(path, pages.at(name)(folders));
    std::cout << "Wrote " << path << '\n';
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, kKeys, writePage);
}
