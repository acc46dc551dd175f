// The errors of mattes and depth on the evaluation data. Each limit is about 3% above the measured error.

#include "report/refinement/refiner.hpp"
#include "support/images.hpp"

#include <gtest/gtest.h>

namespace {

using namespace support;

/// The mean error over the fitted and the scored scenes together.
double errorOnAll(report::Split split, const report::Degradation& degradation, report::MapKind kind)
{
    split.fitted.insert(split.fitted.end(), split.scored.begin(), split.scored.end());
    return refinedError(kind, degraded(split.fitted, degradation));
}

TEST(RefinementScores, OfMattesHold)
{
    if (dataPath("matting").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    const report::Split scenes = report::matteScenesIn(dataPath("matting"));
    for (const auto& [degradation, kind, limit] :
         {std::tuple(report::hardMask(8), report::MapKind::Mask, 0.705),
          {report::asJpeg(report::hardMask(8), 75), report::MapKind::Mask, 0.93},
          {report::softMask(8, 3), report::MapKind::Mask, 0.68},
          {report::softMask(8, 0), report::MapKind::Coverage, 0.32}})
        EXPECT_LT(errorOnAll(scenes, degradation, kind), limit);
}

TEST(RefinementScores, OfDepthHold)
{
    if (dataPath("depth").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
    const report::Split scenes = report::depthScenesIn(dataPath("depth"));
    for (const auto& [degradation, limit] : {std::pair(report::areaMeans(4, 0), 0.63),
                                             {report::areaMeans(8, 0), 1.31},
                                             {report::areaMeans(4, 5), 1.64},
                                             {report::areaMeans(8, 5), 2.63},
                                             {report::withHoles(0.1, 3, 5), 0.75},
                                             {report::cellCentres(8), 1.41},
                                             {report::sparsePixels(0.05, 0), 1.05},
                                             {report::sparsePixels(0.05, 3), 1.75}})
        EXPECT_LT(errorOnAll(scenes, degradation, report::MapKind::Depth), limit);
}

} // namespace
