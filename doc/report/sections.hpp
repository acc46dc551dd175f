#pragma once

#include <opencv2/epgif.hpp>

#include <string>

/// The sections of the generated pages, as Markdown.
namespace report {

struct Folders
{
    std::string data;   ///< The evaluation data, as listed in doc/paper.md.
    std::string extras; ///< Indian Pines and the Middlebury motorcycle, as ./run unpacks them.
    std::string output; ///< Receives the page, and its pictures under images/.
};

// doc/paper-results.md
std::string tableI(const Folders& folders);
std::string tableII();
std::string tableIII(const Folders& folders);
std::string tableIV(const Folders& folders);
std::string tableV(const Folders& folders);
std::string tableVI(const Folders& folders);
std::string haloTest(const Folders& folders);
std::string edgeProfile(const Folders& folders);

// doc/quality-results.md
std::string subsamplingLoss();
std::string textureRemoval();

// doc/enhancement-results.md
std::string enhancementScores(const Folders& folders);

// doc/refinement-results.md
std::string matteScores(const Folders& folders);
std::string depthScores(const Folders& folders);

// doc/fusion-results.md
std::string fusionScores(const Folders& folders);

// doc/statistics-results.md
std::string typicalStatistics(const Folders& folders);

/// Writes the pictures of the README and the tutorials.
void drawFigures(const Folders& folders);

} // namespace report
