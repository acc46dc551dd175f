// How the streaming engine cuts its work, and which arithmetic it chooses.

#include "guided/streaming/plan.hpp"
#include "support/checks.hpp"
#include "support/images.hpp"

namespace {

using namespace cv;
using epgif::streaming::Plan;

epgif::Task ownTask(const Mat& image, int radius, double lambda)
{
    epgif::Recipe recipe;
    recipe.radius = radius;
    recipe.lambda = lambda;
    return {epgif::resolveInputs(noArray(), image, noArray(), {}), recipe};
}

TEST(Plan, HasTasksForManyThreadsThatCoverTheImageOnce)
{
    for (const auto& [size, least] : {std::pair(Size(640, 480), 8), {{1920, 1080}, 16}, {{3840, 2160}, 32}})
    {
        Mat1b covered = Mat1b::zeros(size);
        epgif::Task task = ownTask(covered, 8, 0.01);
        task.recipe.edges = epgif::EdgeModel::Perceptual;
        task.recipe.weightingSigma = 2;
        const Plan plan(task);
        EXPECT_GE(static_cast<int>(plan.tiles().size()), least);
        for (const Rect& tile : plan.tiles())
        {
            covered(tile) += 1;
            EXPECT_EQ(plan.startsBand(tile.y), tile.y > 0);
            EXPECT_FALSE(plan.startsBand(tile.y + 1) || plan.startsBand(tile.br().y - 1));
        }
        EXPECT_EQ(countNonZero(covered != 1), 0);
    }
}

TEST(Plan, UsesFixedPointOnlyForBoundedDataAndALambdaThatHidesTheRounding)
{
    const auto usesFixedPoint = [](const Mat& image, int radius, double lambda) {
        const epgif::Task task = ownTask(image, radius, lambda);
        return Plan(task).fixedPoint.has_value();
    };
    const Mat bytes = support::noise({300, 300}, CV_8U, 1), floats = support::atDepth(bytes, CV_32F);
    EXPECT_TRUE(usesFixedPoint(bytes, 8, 2.6e-4));
    EXPECT_FALSE(usesFixedPoint(bytes, 8, 2.4e-4));
    EXPECT_FALSE(usesFixedPoint(bytes, 128, 0.01));
    EXPECT_TRUE(usesFixedPoint(floats, 2, 4.1e-3));
    EXPECT_FALSE(usesFixedPoint(floats, 2, 1e-3));
    EXPECT_FALSE(usesFixedPoint(floats * 3, 2, 0.01));
    EXPECT_FALSE(usesFixedPoint(floats * 0, 2, 0.01));
    EXPECT_FALSE(usesFixedPoint(support::toUnit(bytes), 2, 0.01));
}

TEST(Plan, QuantisesMomentsOnlyWhereTheirErrorIsHarmless)
{
    using epgif::streaming::Arithmetic;
    const auto epgifTask = [](const Mat& image, int radius, double lambda) {
        epgif::Task task = ownTask(image, radius, lambda);
        task.recipe.edges = epgif::EdgeModel::Perceptual;
        task.recipe.beta = 0.002;
        return task;
    };
    const auto quantises = [&](const Mat& image, int radius, double lambda) {
        const epgif::Task task = epgifTask(image, radius, lambda);
        const Plan plan(task);
        return plan.fixedPoint && plan.fixedPoint->arithmetic == Arithmetic::Quantised;
    };
    const Mat bytes = support::noise({300, 300}, CV_8U, 1), floats = support::atDepth(bytes, CV_32F);
    EXPECT_TRUE(quantises(support::atDepth(bytes, CV_16U), 8, 0.01));
    EXPECT_TRUE(quantises(floats, 10, 2e-4));
    EXPECT_FALSE(quantises(floats, 11, 2e-4));
    EXPECT_FALSE(quantises(floats, 10, 5e-5));
    EXPECT_FALSE(quantises(support::toUnit(bytes), 8, 0.01));
    Mat highlight = floats.clone();
    highlight.at<float>(80, 1) = 100;
    EXPECT_FALSE(quantises(highlight, 8, 0.01));

    const epgif::Task task = epgifTask(floats, 8, 0.01);
    EXPECT_TRUE(suitsStatistics(Plan(task), Range(0, 1), {{1e-3}}));
    EXPECT_FALSE(suitsStatistics(Plan(task), Range(0, 1), {{1e-4}}));
}

} // namespace
