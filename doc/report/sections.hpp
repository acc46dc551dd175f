#pragma once

#include <opencv2/epgif.hpp>

#include <string>

/// The sections of the generated pages, as Markdown.
namespace report {

struct Folders
{
    std::string data;   ///< The evaluation data.
    std::string extras; ///< Indian Pines and the Middlebury motorcycle, as ./run unpacks them.
    std::string output; ///< Pictures go into its images/.
};

std::string tableI(const Folders& folders);
std::string tableII();
std::string tableIII(const Folders& folders);
std::string tableIV(const Folders& folders);
std::string tableV(const Folders& folders);
std::string tableVI(const Folders& folders);
std::string haloTest(const Folders& folders);
std::string edgeProfile(const Folders& folders);

std::string subsamplingLoss();
std::string textureRemoval();

std::string matteScores(const Folders& folders);
std::string depthScores(const Folders& folders);

std::string fusionScores(const Folders& folders);

std::string typicalStatistics(const Folders& folders);

/// The pictures of the README and the tutorials.
void drawFigures(const Folders& folders);

} // namespace report
