#include "support/files.hpp"
#include "support/filters.hpp"
#include "support/scenes.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

const Size kFrameSize(224, 128);

/// The mask is passed on as it is, so that only the steadying is tested.
Ptr<epgif::MatteRefiner> steadier(bool video = true)
{
    Ptr<epgif::MatteRefiner> refiner = epgif::createMatteRefiner(video);
    refiner->setKind(epgif::MASK_COVERAGE);
    return refiner;
}

/// A subject that is `shift` pixels right of its place before a still background. The sensor's noise, and the
/// error of the mask's edge, differ with `seed`.
struct Shot
{
    Shot(double shift, int seed, const char* background = "rocket.jpg")
    {
        static const Composite subject(kFrameSize);
        const auto moved = [](const Mat& image, double by) {
            Mat result;
            warpAffine(image, result, Matx23d(1, 0, by - 50, 0, 1, 0), kFrameSize, INTER_LINEAR,
                       BORDER_REPLICATE);
            return result;
        };
        truth = moved(subject.alpha, shift);
        blendLinear(moved(subject.foreground, shift), photo(background, CV_8UC3, kFrameSize), truth,
                    Mat1f(1 - truth), frame);
        RNG random(seed + 1);
        Mat grain(kFrameSize, CV_16SC3);
        // OpenCV 5.1 spreads a single number wrongly over the channels of 16 bits.
        random.fill(grain, RNG::NORMAL, Scalar::all(0), Scalar::all(5));
        add(frame, grain, frame, noArray(), CV_8U);
        mask = moved(truth, 50 + (seed % 2 ? 1.5 : -1.5));
    }

    Mat1f matteBy(epgif::MatteRefiner& refiner) const
    {
        Mat1f alpha;
        refiner.apply(frame, mask, alpha, CV_32F);
        return alpha;
    }

    Mat1f alone() const { return matteBy(*steadier(false)); }

    Mat frame, mask;
    Mat1f truth;
};

/// The mean error of a clip's later frames, and its mean change from frame to frame along the motion.
Vec2d errorAndFlicker(int speed, bool video)
{
    const auto refiner = steadier(video);
    Vec2d sums;
    Mat before;
    for (int t = 0; t < 9; ++t)
    {
        const Shot shot(speed * t, t);
        const Mat error = Mat(shot.matteBy(*refiner) - shot.truth).colRange(speed * t, speed * t + 124);
        if (t > 4)
            sums += Vec2d(norm(error, NORM_L1), norm(error, before, NORM_L1));
        before = error;
    }
    return sums;
}

TEST(MatteRefiner, SteadiesAStillAndAMovingSubjectWithoutLag)
{
    for (const auto& [speed, mostFlicker] : {std::pair(0, 0.3), {3, 0.5}, {11, 0.5}})
    {
        const Vec2d alone = errorAndFlicker(speed, false), steady = errorAndFlicker(speed, true);
        EXPECT_LT(steady[0], 0.75 * alone[0]) << speed;
        EXPECT_LT(steady[1], mostFlicker * alone[1]) << speed;
    }
}

TEST(MatteRefiner, SteadiesDeepFramesAsItDoesBytes)
{
    for (const int depth : {CV_16U, CV_32F})
    {
        const auto ofBytes = steadier(), ofDeep = steadier();
        for (int t = 0; t < 4; ++t)
        {
            Shot shot(2 * t, t);
            shot.frame.colRange(130, 131 + 30 * t) = Scalar::all(255); // The frame's typical value changes.
            const Mat1f expected = shot.matteBy(*ofBytes);
            shot.frame = atDepth(shot.frame, depth);
            EXPECT_LT(maxDifference(shot.matteBy(*ofDeep), expected), 0.01) << depthToString(depth) << t;
        }
    }
}

TEST(MatteRefiner, NeverFadesToAMatteThatReadsAsAMaskOfOnes)
{
    Shot shot(0, 0);
    const auto refiner = steadier();
    Mat alpha;
    for (int t = 0; t < 10; ++t)
    {
        refiner->apply(shot.frame, shot.mask, alpha, CV_8U);
        EXPECT_NE(norm(alpha, NORM_INF), 1) << t;
        shot.mask = 0;
    }
    EXPECT_EQ(countNonZero(alpha), 0);
}

TEST(MatteRefiner, LeavesNoTrailOfAJumpAndForgetsABlunder)
{
    const auto refiner = steadier();
    for (int t = 0; t < 4; ++t)
        Shot(0, t).matteBy(*refiner);
    const Shot jumped(100, 4);
    EXPECT_LT(maxDifference(jumped.matteBy(*refiner).colRange(0, 105), jumped.alone().colRange(0, 105)), 0.1);

    // The mask has claimed a part of the background for a while, and gives it up.
    for (int t = 0; t < 4; ++t)
    {
        Shot shot(100, t);
        shot.mask.colRange(0, 60) = 1;
        shot.matteBy(*refiner);
    }
    Mat1f alpha;
    for (int t = 0; t < 9; ++t)
        alpha = Shot(100, t).matteBy(*refiner);
    EXPECT_EQ(countNonZero(alpha.colRange(0, 105)), 0);
}

TEST(MatteRefiner, StartsAnewAtACutANewSizeOrAReset)
{
    const Shot first(0, 0), second(0, 1);
    Shot cut(30, 2, "coffee.png"), smaller = second;
    cut.frame = ~cut.frame;
    smaller.frame = second.frame.rowRange(0, 127);
    const auto refiner = steadier();
    for (const Shot& shot : {first, cut, first, smaller, first})
        EXPECT_EQ(maxDifference(shot.matteBy(*refiner), shot.alone()), 0);
    EXPECT_GT(maxDifference(second.matteBy(*refiner), second.alone()), 0.1);
    refiner->reset();
    EXPECT_EQ(maxDifference(first.matteBy(*refiner), first.alone()), 0);
    refiner->setVideo(false);
    EXPECT_EQ(maxDifference(second.matteBy(*refiner), second.alone()), 0);
}

TEST(MatteRefiner, DependsNeitherOnThreadsNorOnTheCallersBuffersNorOnAFailedCall)
{
    std::vector<Mat1f> expected;
    {
        const ScopedThreads one(1);
        const auto refiner = epgif::createMatteRefiner(true);
        for (const int t : {0, 1, 2})
            expected.push_back(Shot(2.5 * t, t).matteBy(*refiner));
    }
    const ScopedThreads several(3);
    const auto refiner = epgif::createMatteRefiner(true);
    for (const int t : {0, 1, 2})
    {
        Shot shot(2.5 * t, t);
        Mat1f alpha = shot.matteBy(*refiner);
        EXPECT_EQ(maxDifference(alpha, expected[t]), 0) << t;
        alpha = 0.5f;
        shot.frame = Scalar::all(0);
        shot.mask = NAN;
        EXPECT_TRUE(refuses([&] { shot.matteBy(*refiner); }, {"mask has NaN"}));
    }
}

TEST(MatteRefiner, KeepsATrimapsKnownPixelsAndTheUnitsOfAnEmptyMask)
{
    const Composite scene({96, 64});
    const auto refiner = epgif::createMatteRefiner(true);
    Mat alpha;
    refiner->apply(scene.photo, scene.trimap(2), alpha);
    const Mat changed = scene.trimap(2).setTo(0, disc({96, 64}, {48, 32}, 9));
    refiner->apply(scene.photo, changed, alpha);
    EXPECT_EQ(norm(alpha, changed, NORM_INF, changed != 128), 0);

    // Alone, this would be a binary mask.
    refiner->apply(~scene.photo, disc({96, 64}, {48, 32}, 25) / 255, alpha);
    EXPECT_EQ(countNonZero(alpha), 0);
}

TEST(MatteRefiner, TakesAnySize)
{
    for (const Size size : {Size(1, 1), Size(1, 57), Size(831, 2), Size(25, 49)})
    {
        const auto refiner = epgif::createMatteRefiner(true);
        Mat alpha;
        for (const int seed : {1, 2})
            refiner->apply(noise(size, CV_8U, 1), noise(size, CV_32F, seed), alpha);
        EXPECT_TRUE(alpha.size() == size && checkRange(alpha, true, nullptr, 0, 1.000001)) << size;
    }
}

TEST(MatteRefiner, SavesItsSettingsAndRefusesBadOnes)
{
    const TempFolder folder;
    const auto refiner = epgif::createMatteRefiner(true);
    refiner->setKind(epgif::MASK_BINARY);
    refiner->setReach(7.5);
    EXPECT_TRUE(refuses([&] { refiner->setKind(6); }, {"kind is 6", "MaskKind"}));
    EXPECT_TRUE(refuses([&] { refiner->setReach(-1); }, {"reach is -1"}));
    refiner->save(folder / "refiner.yml");
    const auto loaded = Algorithm::load<epgif::MatteRefiner>(folder / "refiner.yml");
    EXPECT_TRUE(loaded->getVideo() && loaded->getKind() == epgif::MASK_BINARY && loaded->getReach() == 7.5);

    const Shot shot(0, 0);
    Mat expected;
    epgif::refineMatte(shot.frame, shot.mask, expected, epgif::MASK_BINARY, 7.5);
    EXPECT_EQ(maxDifference(shot.matteBy(*loaded), expected), 0);
}

} // namespace
