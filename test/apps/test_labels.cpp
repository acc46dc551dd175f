#include "support/filters.hpp"
#include "support/scenes.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

struct Fields
{
    /// Three stripes, with a sixth of the labels wrong.
    Fields()
    {
        const int values[] = {1, 5, 200};
        RNG random(1);
        for (int y = 0; y < truth.rows; ++y)
            for (int x = 0; x < truth.cols; ++x)
            {
                truth(y, x) = values[x / 20];
                noisy(y, x) = values[random(4) ? x / 20 : random(3)];
                guide(y, x) = Vec3b(40 + 80 * (x / 20), 60 + 70 * (x / 20), 90);
            }
    }

    Mat1b truth = Mat1b(40, 60), noisy = Mat1b(40, 60);
    Mat3b guide = Mat3b(40, 60);
};

TEST(RefineLabels, MendsALabelMapAndInventsNoValue)
{
    const Fields fields;
    for (const int depth : {CV_8U, CV_16S, CV_32S, CV_32F})
        for (const Ptr<epgif::Filter>& filter :
             {Ptr<epgif::Filter>(), epgif::createFilter("gif"), epgif::createFilter("rog")})
        {
            Mat labels;
            fields.noisy.convertTo(labels, depth);
            epgif::refineLabels(fields.guide, labels, labels, filter);
            ASSERT_EQ(labels.type(), depth);
            EXPECT_EQ(countNonZero((labels != 1) & (labels != 5) & (labels != 200)), 0);
            EXPECT_LE(countNonZero(Mat1b(labels) != fields.truth), 12);
        }
}

TEST(RefineLabels, ProbabilitiesGiveTheClassIndexAndShareTheWholeGuide)
{
    Fields fields;
    // Only the last channel shows the fields. If channels were paired with classes, two would have a flat
    // guide.
    fields.guide.forEach([](Vec3b& pixel, const int*) { pixel = {0, 0, pixel[0]}; });
    std::vector<Mat> maps;
    for (const int value : {1, 5, 200})
        maps.push_back(atDepth(fields.noisy == value, CV_32F));
    Mat index, labels;
    epgif::refineLabels(fields.guide, maps, index, epgif::createGIF(15, 1e-4));
    ASSERT_EQ(index.type(), CV_32SC1);
    EXPECT_EQ(countNonZero((index == 1) != (fields.truth == 5)), 0);
}

TEST(RefineLabels, TakesMoreClassesThanOneImageHasChannels)
{
    const Mat1i labels = reference::tabulate({60, 40}, [](int y, int x) { return y / 2 * 30 + x / 2 - 100; });
    Mat result;
    epgif::refineLabels(noise(labels.size(), CV_32FC(7), 1), labels, result, epgif::createGIF(0));
    EXPECT_EQ(maxDifference(result, labels), 0);
}

TEST(RefineLabels, EnlargesASmallMapOrSmallScoresAlongThePhoto)
{
    const Discs scene;
    const Mat truth = min(Mat1b(scene.depth / 150), 13);
    const Size small = truth.size() / 8;
    const Mat labels = resizedTo(truth, small, INTER_NEAREST_EXACT);
    const int plain = countNonZero(resizedTo(labels, truth.size(), INTER_NEAREST) != truth);
    Mat result, bands;
    merge(std::vector{scene.image, scene.image}, bands);
    for (const Mat& guide : {scene.image, bands})
    {
        epgif::refineLabels(guide, labels, result);
        ASSERT_TRUE(result.size() == truth.size() && result.type() == CV_8U);
        EXPECT_LT(countNonZero(result != truth), plain / 10);
    }
    epgif::refineLabels(scene.image, labels, result, epgif::createGIF(4, 1e-4));
    EXPECT_LT(countNonZero(result != truth), plain * 2 / 3);

    // Half of these classes occur nowhere.
    std::vector<Mat> scores;
    Mat logits;
    for (int label = 0; label <= 13; ++label)
    {
        scores.push_back(resizedTo(truth == label, small, INTER_AREA));
        logits.push_back(Mat(toUnit(scores.back()) * 6 - 9));
    }
    const Mat blob = logits.reshape(1, {1, 14, small.height, small.width});
    for (const _InputArray& given : {_InputArray(scores), _InputArray(blob)})
    {
        epgif::refineLabels(scene.image, given, result);
        EXPECT_LT(countNonZero(Mat1b(result) != truth), plain / 10);
    }
}

TEST(RefineLabels, RefusesWhatIsNoClassification)
{
    const Mat guide = noise({100, 100}, CV_8U, 1);
    Mat result;
    EXPECT_TRUE(refuses([&] { epgif::refineLabels(guide, noise(guide.size(), CV_32F, 1), result); },
                        {"whole numbers"}));
    EXPECT_TRUE(
        refuses([&] { epgif::refineLabels(guide, noise(guide.size(), CV_16U, 1), result); }, {"4096"}));
    EXPECT_TRUE(refuses([&] { epgif::refineLabels(guide.row(0), guide, result); }, {"100x100", "100x1"}));
}

TEST(PcaGuide, FindsTheCommonFactorWithAFixedSign)
{
    Mat factor, cube, guide;
    normalize(photo("camera.png", CV_32F, {30, 20}), factor, 0, 1, NORM_MINMAX);
    for (const double sign : {1, -1})
    {
        merge(std::vector<Mat>{sign * 3 * factor + 100, sign * -1 * factor, sign * 2 * factor, factor * 0,
                               factor * 0 + 7},
              cube);
        epgif::pcaGuide(cube, guide);
        EXPECT_LE(maxDifference(guide, sign > 0 ? factor : Mat(1 - factor)), 1e-5);
    }
    epgif::pcaGuide(noise({9, 8}, CV_16UC(6), 1), guide, 3);
    EXPECT_EQ(guide.type(), CV_32FC3);
    EXPECT_NEAR(norm(guide, NORM_INF), 1, 1e-6);
    EXPECT_TRUE(refuses([&] { epgif::pcaGuide(cube, guide, 6); }, {"components is 6", "[1, 5]"}));
}

} // namespace
