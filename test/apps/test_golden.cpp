// The applications give the pictures that they gave. After an intended change, look at the new ones and
// commit them: ./run golden

#include "golden/golden.hpp"
#include "support/checks.hpp"

#include <opencv2/imgcodecs.hpp>

namespace {

TEST(Golden, EveryApplicationMatchesItsImage)
{
    for (const golden::Snapshot& each : golden::snapshots())
    {
        cv::Mat expected = cv::imread(each.file(), cv::IMREAD_UNCHANGED);
        ASSERT_FALSE(expected.empty()) << each.file();
        expected.convertTo(expected, CV_64F, 1 / golden::kSnapshotLevelsPerUnit, -golden::kOffset);
        cv::Mat actual;
        each.run().convertTo(actual, CV_64F);
        ASSERT_TRUE(actual.size() == expected.size() && actual.type() == expected.type()) << each.name;
        // Instruction sets round differently, which can tip a threshold at a lone pixel.
        constexpr int kMostOutliers = 5;
        const cv::Mat close = cv::Mat(cv::abs(actual - expected)).reshape(1) <= support::kAccuracy;
        EXPECT_LE(cv::countNonZero(~close), kMostOutliers)
            << each.name << " differs by up to " << support::maxDifference(actual, expected);
    }
}

} // namespace
