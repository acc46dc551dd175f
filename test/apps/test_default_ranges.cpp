// The default filters of guidedUpsample and refineLabels adapt to the guide's span.

#include "support/filters.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

/// The same picture as 10 and 12 bits in 16, far from zero, as signed values and as floats in 0..255.
std::vector<Mat> inOtherUnits(const Mat& bytes)
{
    std::vector<Mat> images;
    for (const auto& [depth, gain, offset] :
         {std::tuple(CV_16U, 4, 0), {CV_16U, 16, 0}, {CV_16U, 4, 30000}, {CV_16S, 8, -1000}, {CV_32F, 1, 0}})
        bytes.convertTo(images.emplace_back(), depth, gain, offset);
    return images;
}

TEST(DefaultRanges, UpsamplingIsTheSameInAnyUnitsOfTheGuide)
{
    // Constant over each small pixel's area but for one edge, so that shrinking rounds nothing.
    Mat guide(64, 96, CV_8U, Scalar(40)), truth(guide.size(), CV_32F, Scalar(1000)), small, expected, result;
    guide.colRange(42, 96) = 200;
    truth.colRange(42, 96) = 2000;
    resize(truth, small, truth.size() / 4, 0, 0, INTER_AREA);
    epgif::guidedUpsample(guide, small, expected);
    EXPECT_LT(maxDifference(expected, truth), 20);
    for (const Mat& other : inOtherUnits(guide))
    {
        epgif::guidedUpsample(other, small, result);
        EXPECT_LE(maxDifference(result, expected), 1000 * kAccuracy) << typeToString(other.type());
    }
}

TEST(DefaultRanges, AThinLineOfLabelsSurvivesInAnyUnitsAndBesideAHotPixel)
{
    Mat labels(300, 300, CV_8U, Scalar(1)), result;
    Mat guide = noise(labels.size(), CV_8U, 1) / 32 + 60;
    for (const int length : {300, 40})
    {
        const Rect line(150, 0, 2, length);
        Mat marked = labels.clone(), picture = guide.clone();
        marked(line) = 5;
        picture(line) += 120;
        for (Mat& other : inOtherUnits(picture))
            for (const bool hot : {false, true})
            {
                if (hot)
                    other(Rect(9, 9, 1, 1)) = 1e6;
                epgif::refineLabels(other, marked, result);
                EXPECT_EQ(maxDifference(result, marked), 0) << typeToString(other.type()) << length << hot;
            }
    }
}

} // namespace
