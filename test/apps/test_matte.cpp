#include "support/filters.hpp"
#include "support/scenes.hpp"

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

Mat1f matteOf(const Mat& image, const Mat& mask, int kind = epgif::MASK_AUTO, double reach = 0)
{
    Mat1f alpha;
    epgif::refineMatte(image, mask, alpha, kind, reach, CV_32F);
    return alpha;
}

/// The true matte, shrunk by area means.
Mat1f coverageOf(const Composite& scene, int factor)
{
    return resizedTo(scene.alpha, scene.alpha.size() / factor, INTER_AREA);
}

/// A full-size binary mask that lacks detail below 8 pixels.
Mat roughMaskOf(const Composite& scene)
{
    return resizedTo(coverageOf(scene, 8), scene.alpha.size(), INTER_LINEAR) > 0.5;
}

/// The error of a result, over that of the mask enlarged bilinearly.
double remainingError(const Composite& scene, const Mat1f& alpha, const Mat& mask)
{
    return meanDifference(alpha, scene.alpha) /
           meanDifference(resizedTo(toUnit(mask), alpha.size(), INTER_LINEAR), scene.alpha);
}

TEST(Matte, RemovesMostOfTheErrorOfEachKindOfMaskAtAnyFactor)
{
    const Composite scene({192, 160});
    for (const int factor : {2, 3, 8, 16, 32})
    {
        const Mat coverage = coverageOf(scene, factor), hard = coverage > 0.5;
        EXPECT_LT(remainingError(scene, matteOf(scene.photo, coverage, epgif::MASK_COVERAGE), coverage), 0.4)
            << factor;
        EXPECT_LT(remainingError(scene, matteOf(scene.photo, coverage), coverage), 0.5) << factor;
        EXPECT_LT(remainingError(scene, matteOf(scene.photo, hard), hard), 0.5) << factor;
    }
    const Mat square = resizedTo(scene.alpha, {32, 32}, INTER_AREA), rough = roughMaskOf(scene);
    EXPECT_LT(remainingError(scene, matteOf(scene.photo, square), square), 0.4);
    EXPECT_LT(remainingError(scene, matteOf(scene.photo, rough), rough), 0.4);
}

TEST(Matte, ImprovesOnAGreyPhotoAndOnAJpegWithoutSpeckle)
{
    const Composite scene;
    const Mat mask = roughMaskOf(scene);
    std::vector<uchar> bytes;
    imencode(".jpg", scene.photo, bytes, {IMWRITE_JPEG_QUALITY, 75});
    Mat grey, greyInColor, inner, outer;
    extractChannel(scene.photo, grey, 2);
    cvtColor(grey, greyInColor, COLOR_GRAY2BGR);
    erode(mask, inner, Mat::ones(19, 19, CV_8U));
    dilate(mask, outer, Mat::ones(19, 19, CV_8U));
    for (const Mat& image : {imdecode(bytes, IMREAD_COLOR), grey})
    {
        const Mat1f alpha = matteOf(image, mask);
        EXPECT_LT(remainingError(scene, alpha, mask), 0.6) << image.channels();
        EXPECT_EQ(countNonZero((alpha < 0.99) & inner) + countNonZero((alpha > 0.01) & ~outer), 0)
            << image.channels();
    }
    EXPECT_EQ(maxDifference(matteOf(greyInColor, mask), matteOf(grey, mask)), 0);
}

TEST(Matte, IsAsSoftAsTheEdgesOfABlurredPhoto)
{
    Composite scene({96, 80});
    const Mat mask = coverageOf(scene, 4) > 0.5;
    scene.photo = resizedTo(scene.photo, scene.photo.size() * 4, INTER_CUBIC);
    scene.alpha = resizedTo(scene.alpha, scene.photo.size(), INTER_LINEAR);
    const auto partial = [](const Mat1f& alpha) { return countNonZero((alpha > 0.1) & (alpha < 0.9)); };
    const Mat1f alpha = matteOf(scene.photo, mask);
    EXPECT_NEAR(partial(alpha), partial(scene.alpha), 0.25 * partial(scene.alpha));
    EXPECT_LT(remainingError(scene, alpha, mask), 0.4);
}

TEST(Matte, FindsHowFarTheMaskIsOffAndKeepsToAGivenReach)
{
    const Size size(200, 160);
    const Mat truth = disc(size, {100, 80}, 45), mask = disc(size, {110, 80}, 45);
    Mat image(size, CV_8UC3, Scalar(200, 150, 40));
    image.setTo(Scalar(40, 60, 200), truth);
    const double before = meanDifference(toUnit(mask), toUnit(truth));
    for (const double reach : {0, 10})
        EXPECT_LT(meanDifference(matteOf(image, mask, epgif::MASK_AUTO, reach), toUnit(truth)), 0.15 * before)
            << reach;
    EXPECT_GT(meanDifference(matteOf(image, mask, epgif::MASK_AUTO, 1), toUnit(truth)), 0.5 * before);

    // Even colours that are unrelated to the mask change nothing far from its edge.
    const Mat changed =
        abs(matteOf(noise(size, CV_8UC3, 1), mask, epgif::MASK_AUTO, 3) - Mat1f(toUnit(mask))) > 0;
    EXPECT_EQ(countNonZero(changed & (disc(size, {110, 80}, 45 - 30) | ~disc(size, {110, 80}, 45 + 30))), 0);
}

TEST(Matte, OpensNoHoleWhereTheForegroundHasTheBackgroundsColor)
{
    const Size size(200, 160);
    const Mat mask = disc(size, {100, 80}, 50), spot = disc(size, {100, 108}, 5);
    Mat image(size, CV_8UC3, Scalar::all(230));
    image.setTo(Scalar(90, 120, 200), mask & ~spot);
    for (const double reach : {0, 8})
        EXPECT_EQ(countNonZero((matteOf(image, mask, epgif::MASK_AUTO, reach) < 1) & spot), 0) << reach;
}

TEST(Matte, OpensNoHoleInLetteringWithinALongReach)
{
    const Size size(360, 280);
    const Mat mask = disc(size, {180, 140}, 110);
    Mat image(size, CV_8UC3, Scalar::all(230)), soft;
    image.setTo(Scalar(90, 60, 40), mask);
    for (int stroke = 0; stroke < 5; ++stroke) // They end 18 to 27 pixels inside the mask.
        image(Rect(144 + 15 * stroke, 56, 3 + 2 * stroke, 30)) = Scalar::all(230);
    image.setTo(Scalar::all(230), disc(size, {97, 140}, 7));
    blur(resizedTo(mask, size / 2, INTER_AREA), soft, {3, 3});
    for (const Mat& given : {mask, soft})
        EXPECT_EQ(countNonZero((matteOf(withNoise(image, 2), given, epgif::MASK_AUTO, 15) < 0.99) &
                               disc(size, {180, 140}, 105)),
                  0);
}

TEST(Matte, KeepsSmallThingsBesideALargeOneWhoseMaskIsOff)
{
    const Size size(400, 300);
    Mat dots = Mat::zeros(size, CV_8U), image(size, CV_8UC3, Scalar(200, 150, 40));
    for (const int radius : {2, 3, 4})
        dots |= disc(size, {330 + radius, 67 * radius - 60}, radius);
    const Mat truth = disc(size, {130, 150}, 90) | dots, mask = disc(size, {136, 150}, 90) | dots;
    image.setTo(Scalar(40, 60, 200), truth);
    const Mat speck = disc(size, {300, 30}, 3); // The photo does not bear it out.
    for (const double reach : {0, 15})
    {
        const Mat1f alpha = matteOf(image, mask | speck, epgif::MASK_AUTO, reach);
        EXPECT_EQ(countNonZero((alpha < 0.95) & dots), 0) << reach;
        EXPECT_LT(mean(alpha, speck)[0], 0.05) << reach;
        EXPECT_LT(meanDifference(alpha, toUnit(truth)), 0.15 * meanDifference(toUnit(mask), toUnit(truth)));
    }
}

TEST(Matte, MovesANetworksEdgeByAHundredthOfThePhotoAndClearsItsHaze)
{
    const Composite scene({400, 260});
    Mat1f mask = resizedTo(toUnit(disc(scene.alpha.size(), {203, 131}, 80)), {160, 160}, INTER_AREA);
    GaussianBlur(0.04 + 0.92 * mask, mask, {}, 1);
    const Mat1f alpha = matteOf(scene.photo, mask);
    EXPECT_LT(meanDifference(alpha, scene.alpha), 0.002);
    EXPECT_EQ(alpha(5, 5), 0);
    EXPECT_EQ(alpha(130, 200), 1);

    Mat logits;
    log(mask / (1 - mask), logits);
    EXPECT_LT(meanDifference(matteOf(scene.photo, logits, epgif::MASK_LOGITS), alpha), 1e-5);
    EXPECT_TRUE(
        checkRange(matteOf(scene.photo, logits * 1e30, epgif::MASK_LOGITS), true, nullptr, 0, 1.000001));
}

TEST(Matte, SolvesATrimapAndKeepsWhatItKnows)
{
    const Composite scene;
    for (const int width : {3, 14})
    {
        const Mat trimap = scene.trimap(width);
        const Mat1f alpha = matteOf(scene.photo, trimap);
        EXPECT_LT(remainingError(scene, alpha, trimap), 0.12) << width;
        EXPECT_EQ(norm(alpha, Mat1f(toUnit(trimap)), NORM_INF, trimap != 128), 0);

        // Any one value between the ends is unknown; with the kind given, so are labels and noisy greys.
        for (const int unknown : {1, 254})
            EXPECT_EQ(
                maxDifference(matteOf(scene.photo, trimap.clone().setTo(unknown, trimap == 128)), alpha), 0);
        EXPECT_EQ(maxDifference(matteOf(scene.photo, toUnit(trimap)), alpha), 0);
        for (const Mat& other : {Mat(trimap / 127), withNoise(trimap, 4)})
            EXPECT_EQ(maxDifference(matteOf(scene.photo, other, epgif::MASK_TRIMAP), alpha), 0);
    }
    const Mat small = resizedTo(scene.trimap(8), scene.alpha.size() / 3, INTER_NEAREST);
    EXPECT_LT(remainingError(scene, matteOf(scene.photo, small), small), 0.12);
}

TEST(Matte, RefusesAMapOfInstancesButNotAFaintMask)
{
    const Composite scene({96, 64});
    const Mat instances = disc({96, 64}, {25, 30}, 15) / 255 + disc({96, 64}, {70, 30}, 15) / 127;
    EXPECT_TRUE(refuses([&] { matteOf(scene.photo, instances); }, {"mask", "labels or instances", "0 to 2"}));
    EXPECT_EQ(countNonZero(matteOf(scene.photo, instances, epgif::MASK_PROBABILITY)), 0);
    EXPECT_EQ(countNonZero(matteOf(scene.photo, noise({24, 16}, CV_8U, 1) / 50)), 0);
}

TEST(Matte, ReadsAMaskInAnyTypeAndUnits)
{
    const Composite scene({64, 48});
    const Mat hard = roughMaskOf(scene), soft = Mat1b(coverageOf(scene, 4) * 255);
    const Mat1f ofHard = matteOf(scene.photo, hard, epgif::MASK_BINARY),
                ofSoft = matteOf(scene.photo, soft, epgif::MASK_PROBABILITY);
    Mat other;
    for (const auto& [depth, low, high] : {std::tuple(CV_8U, 0, 1),
                                           {CV_8U, 2, 3},
                                           {CV_8S, -1, 1},
                                           {CV_16U, 0, 65535},
                                           {CV_32S, 0, 15},
                                           {CV_16F, 0, 1},
                                           {CV_32S, 100000000, 100000001},
                                           {CV_64F, -5, 7}})
    {
        hard.convertTo(other, CV_64F, (high - low) / 255.0, low);
        other.convertTo(other, depth);
        EXPECT_EQ(maxDifference(matteOf(scene.photo, other), ofHard), 0) << depthToString(depth);
    }
    for (const auto& [depth, opaque] : {std::pair(CV_16U, 65535),
                                        {CV_16U, 255},
                                        {CV_16U, 1023},
                                        {CV_16U, 4095},
                                        {CV_32S, 255},
                                        {CV_32F, 1},
                                        {CV_32F, 255},
                                        {CV_64F, 1}})
    {
        soft.convertTo(other, depth, opaque / 255.0);
        EXPECT_LT(maxDifference(matteOf(scene.photo, other), ofSoft), 0.01) << depthToString(depth) << opaque;
    }
}

TEST(Matte, IsOpaqueAtTheLargestValueOfItsType)
{
    const Mat image = photo("coffee.png", CV_8UC3, {20, 10});
    Mat alpha;
    for (const auto& [depth, opaque] : {std::pair(CV_8U, 255.0),
                                        {CV_8S, 127},
                                        {CV_16U, 65535},
                                        {CV_16S, 32767},
                                        {CV_32S, INT_MAX},
                                        {CV_16F, 1},
                                        {CV_32F, 1},
                                        {CV_64F, 1}})
        for (const int value : {0, 1, 255})
        {
            epgif::refineMatte(image, Mat(3, 4, CV_8U, Scalar(value)), alpha, epgif::MASK_AUTO, 0, depth);
            EXPECT_EQ(alpha.type(), depth);
            EXPECT_EQ(maxDifference(alpha, Mat1d(image.size(), value ? opaque : 0)), 0)
                << depthToString(depth) << value;
        }
    epgif::refineMatte(image, Mat::ones(3, 4, CV_16U), alpha);
    EXPECT_EQ(alpha.type(), CV_16U);
}

TEST(Matte, IsTheSameForAPhotoInAnyUnitsAndWithAnyHiddenColor)
{
    const Composite scene({96, 64});
    const Mat mask = roughMaskOf(scene), expected = matteOf(scene.photo, mask);
    Mat other;
    for (const auto& [depth, gain, offset] : {std::tuple(CV_16U, 257.0, 0.0),
                                              {CV_16U, 4095 / 255.0, 0},
                                              {CV_16F, 1 / 255.0, 0},
                                              {CV_32F, 1, -128},
                                              {CV_64F, 1 / 255.0, 1e8},
                                              {CV_32S, 1, 1e9}})
    {
        scene.photo.convertTo(other, CV_64F, gain, offset);
        other.convertTo(other, depth);
        EXPECT_LT(meanDifference(matteOf(other, mask), expected), 1e-3) << depthToString(depth) << gain;
    }
    cvtColor(scene.photo, other, COLOR_BGR2BGRA);
    EXPECT_EQ(maxDifference(matteOf(other, mask), expected), 0);
    other.colRange(20, 30) = Scalar(0, 0, 255, 0);
    const Mat withRed = matteOf(other, mask);
    other.colRange(20, 30) = Scalar(0, 255, 0, 0);
    EXPECT_EQ(maxDifference(matteOf(other, mask), withRed), 0);
}

TEST(Matte, LeavesTrueCoverageOfFullSizeAsItIs)
{
    const Composite scene({64, 48});
    EXPECT_EQ(maxDifference(matteOf(scene.photo, scene.alpha, epgif::MASK_COVERAGE), scene.alpha), 0);
}

TEST(Matte, TakesAnySizes)
{
    for (const Size size : {Size(1, 1), Size(1, 37), Size(131, 2), Size(17, 9)})
        for (const Size maskSize : {Size(1, 1), Size(3, 2), size, Size(150, 40)})
            for (const int kind : {epgif::MASK_BINARY, epgif::MASK_PROBABILITY, epgif::MASK_COVERAGE,
                                   epgif::MASK_TRIMAP, epgif::MASK_LOGITS})
                for (const double reach : {0.0, 1e6})
                {
                    const Mat image = noise(size, CV_8UC3, 1),
                              alpha = matteOf(image, noise(maskSize, CV_8U, 2), kind, reach);
                    ASSERT_EQ(alpha.size(), size);
                    EXPECT_TRUE(checkRange(alpha, true, nullptr, 0, 1.000001)) << size << maskSize;
                }
}

TEST(Matte, MayReplaceItsMaskAndIsTheSameOnAnyThreads)
{
    const Composite scene({250, 270});
    Mat mask = roughMaskOf(scene), expected, expectedColors, colors;
    {
        const ScopedThreads one(1);
        epgif::refineMatte(scene.photo, mask, expected);
        epgif::estimateForeground(scene.photo, expected, expectedColors);
    }
    const ScopedThreads several(5);
    epgif::refineMatte(scene.photo, mask, mask);
    epgif::estimateForeground(scene.photo, mask, colors);
    EXPECT_EQ(maxDifference(mask, expected), 0);
    EXPECT_EQ(maxDifference(colors, expectedColors), 0);
}

TEST(Matte, RefusesBadArgumentsByName)
{
    const Mat image = noise({8, 8}, CV_32FC3, 1), mask = noise({8, 8}, CV_32F, 2);
    EXPECT_TRUE(refuses([&] { matteOf(Mat(), mask); }, {"photo is empty"}));
    EXPECT_TRUE(refuses([&] { matteOf(image, Mat()); }, {"mask is empty"}));
    EXPECT_TRUE(refuses([&] { matteOf(noise({8, 8}, CV_8UC(5), 1), mask); }, {"photo has 5 channels"}));
    EXPECT_TRUE(refuses([&] { matteOf(image, image); }, {"mask has 3 channels"}));
    EXPECT_TRUE(refuses([&] { matteOf(image, mask, 6); }, {"kind is 6"}));
    EXPECT_TRUE(refuses([&] { matteOf(image, mask, 0, -1); }, {"reach is -1"}));
    EXPECT_TRUE(refuses([&] { matteOf(image, mask, 0, NAN); }, {"reach is nan"}));
    EXPECT_TRUE(refuses([&] { matteOf(image, mask * 20 - 10); }, {"mask has values", "logits"}));
    EXPECT_TRUE(refuses([&] { matteOf(image, mask * 5); }, {"mask has values"}));
    Mat holed = mask.clone();
    holed.at<float>(2, 3) = NAN;
    EXPECT_TRUE(refuses([&] { matteOf(image, holed); }, {"mask has NaN", "(3, 2)"}));
    EXPECT_TRUE(refuses([&] { matteOf(holed, mask); }, {"photo has NaN", "(3, 2)"}));
}

TEST(GuidedUpsample, FollowsAnEdgeOfColorAlone)
{
    const Mat truth = disc({96, 64}, {45, 33}, 20), small = resizedTo(truth, truth.size() / 4, INTER_AREA);
    Mat guide(truth.size(), CV_8UC3, Scalar(0, 100, 0)), result;
    guide.setTo(Scalar(0, 0, 196), truth); // This red has the luma of the green.
    epgif::guidedUpsample(guide, small, result);
    EXPECT_LT(meanDifference(result, truth),
              0.1 * meanDifference(resizedTo(small, truth.size(), INTER_LINEAR), truth));
}

TEST(Matte, TakesTheBlobOfANetwork)
{
    const Mat image = photo("coffee.png", CV_8UC3, {90, 64}),
              labels = photo("camera.png", CV_8U, image.size()) / 100;
    const Mat mask = photo("camera.png", CV_32F, {40, 32});
    const auto shapesOf = [](const Mat& plane) {
        const int h = plane.rows, w = plane.cols;
        return std::vector<std::vector<int>>{{1, 1, h, w}, {1, h, w, 1}, {1, h, w}, {h, w, 1}};
    };
    Mat expected, result;
    for (const auto& [plane, call] :
         {std::pair<Mat, std::function<void(const Mat&, Mat&)>>(
              mask, [&](const Mat&in, Mat&out) { epgif::refineMatte(image, in, out); }),
          {mask, [&](const Mat&in, Mat&out) { epgif::refineDepth(image, in, out); }},
          {mask, [&](const Mat&in, Mat&out) { epgif::guidedUpsample(image, in, out); }},
          {labels, [&](const Mat&in, Mat&out) { epgif::refineLabels(image, in, out); }}})
        for (const std::vector<int>& shape : shapesOf(plane))
        {
            call(plane, expected);
            call(plane.clone().reshape(1, shape), result);
            EXPECT_EQ(maxDifference(result, expected), 0) << shape.size();
        }
    EXPECT_TRUE(refuses(
        [&] {
            epgif::refineMatte(image, mask.clone().reshape(1, {1, 2, 16, 40}), result);
        },
        {"mask", "4 dimensions"}));
}

} // namespace
