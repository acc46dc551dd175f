#pragma once

#include "guided/box/moments.hpp"
#include "guided/model/recipe.hpp"

namespace cv::epgif {

/// Step 3 of Algorithm 1: what the guide's edges ask of each window.
struct EdgeTerms
{
    Mat1d psi; ///< The edge-aware weighting, which divides lambda.
    Mat1d tau; ///< The target slope; gamma in GGIF.
    Mat1d eta; ///< The weight of the data term.
};

/// The edges of one guide channel, for a recipe that has an edge model.
class GuideEdges
{
public:
    GuideEdges(const Plane& guide, const Window& window, bool reflected, const Recipe& recipe);

    EdgeStatistics statistics() const;
    EdgeTerms terms(const EdgeStatistics& statistics) const;

private:
    Mat1d smoothedMeasure() const;

    Recipe recipe_;
    Mat1d known_, edge_, measure_;
    EdgeSums sums_;
};

} // namespace cv::epgif
