// The depths that OpenCV 5 added.

#include "support/filters.hpp"

#ifdef CV_Bool
namespace {

using namespace cv;
using namespace support;

using DepthCall = std::function<void(const Mat& image, Mat& dst)>;

/// Each gives a result in the units of its one-channel image, whose values span about 255.
std::vector<DepthCall> callsOnAnyDepth()
{
    const Mat guide = photo("coffee.png", CV_8UC3, {40, 30}), large = photo("coffee.png", CV_8UC3, {80, 60});
    std::vector<DepthCall> calls;
    for (const double scale : {1.0, 0.5})
        for (const String& name : kGuidedFilters)
        {
            const auto filter = makeFilter({name, 3, 0.01});
            filter->setSourceRange(255);
            filter->setScale(scale);
            calls.emplace_back([=](const Mat& image, Mat& dst) { filter->apply(noArray(), image, dst); });
            calls.emplace_back([=](const Mat& image, Mat& dst) {
                filter->applyMasked(guide, image, noise(guide.size(), CV_8U, 1) > 30, dst);
            });
            calls.emplace_back(
                [=](const Mat& image, Mat& dst) { epgif::enhanceDetail(image, dst, 1, filter); });
        }
    calls.emplace_back([=](const Mat& image, Mat& dst) { epgif::gsfFilter(guide, image, dst); });
    calls.emplace_back([=](const Mat& image, Mat& dst) { epgif::guidedUpsample(large, image, dst); });
    calls.emplace_back(
        [=](const Mat& image, Mat& dst) { epgif::refineDepth(large, image, dst, noArray(), 0); });
    calls.emplace_back([=](const Mat& image, Mat& dst) { epgif::refineLabels(guide, image, dst); });
    calls.emplace_back([=](const Mat& image, Mat& dst) {
        epgif::estimateForeground(image, noise(image.size(), CV_32F, 1), dst);
    });
    return calls;
}

template <class T>
void expectAsDoubles(int depth, double offset)
{
    const Mat1d doubles = Mat1d(photo("camera.png", CV_8U, {40, 30})) + offset;
    Mat image(doubles.size(), depth);
    std::copy(doubles.begin(), doubles.end(), image.ptr<T>());
    int index = 0;
    for (const DepthCall& call : callsOnAnyDepth())
    {
        Mat result, expected;
        call(image, result);
        call(doubles, expected);
        ASSERT_EQ(result.type(), depth) << index;
        Mat1d values(result.size());
        std::copy_n(result.ptr<T>(), result.total(), values.begin());
        EXPECT_LE(maxDifference(values, expected), 0.5 + 255 * kAccuracy) << depth << ' ' << index++;
    }
}

TEST(OpenCV5Depths, WideIntegersKeepTheirDigits)
{
    expectAsDoubles<uint32_t>(CV_32U, 4e9);
    expectAsDoubles<int64_t>(CV_64S, -1e12);
    expectAsDoubles<uint64_t>(CV_64U, 1e12);
}

TEST(OpenCV5Depths, WideIntegersSaturate)
{
    const Mat1d values({1, 4}, {-1e30, 1e30, 2.6, NAN});
    const auto filter = epgif::createGIF(0);
    filter->setSourceRange(1e30);
    Mat result = filtered(*filter, noArray(), values, CV_64S);
    EXPECT_EQ(result.at<int64_t>(0), INT64_MIN);
    EXPECT_EQ(result.at<int64_t>(1), INT64_MAX);
    EXPECT_EQ(result.at<int64_t>(3), 0);
    result = filtered(*filter, noArray(), values, CV_32U);
    EXPECT_EQ(result.at<uint32_t>(0), 0u);
    EXPECT_EQ(result.at<uint32_t>(1), UINT32_MAX);
}

TEST(OpenCV5Depths, Bfloat16IsAFloat)
{
    const Mat floats = Mat1f(photo("camera.png", CV_8U, {40, 30})); // Whole numbers to 256 are exact.
    Mat image;
    floats.convertTo(image, CV_16BF);
    int index = 0;
    for (const DepthCall& call : callsOnAnyDepth())
    {
        Mat result, expected;
        call(image, result);
        call(floats, expected);
        EXPECT_EQ(result.type(), CV_16BF);
        EXPECT_LE(maxDifference(result, expected), norm(expected, NORM_INF) / 256) << index++;
    }

    Mat unit = photo("coffee.png", CV_32FC3, {40, 30}), fused, expected;
    unit.convertTo(image, CV_16BF);
    image.convertTo(unit, CV_32F);
    epgif::createExposureFusion()->process(std::vector{image, image}, fused);
    epgif::createExposureFusion()->process(std::vector{unit, unit}, expected);
    EXPECT_LE(maxDifference(fused, expected), 1e-6);
    unit.at<Vec3f>(3, 4) = Vec3f::all(NAN);
    unit.convertTo(image, CV_16BF);
    const auto filter = epgif::createEPGIF();
    EXPECT_LE(maxDifference(filtered(*filter, noArray(), image, CV_32F), filtered(*filter, noArray(), unit)),
              1e-5);
}

TEST(OpenCV5Depths, MasksOfEveryDepthGiveOneMatte)
{
    const Mat image = photo("coffee.png", CV_8UC3, {60, 50}),
              bytes = photo("camera.png", CV_8U, image.size()) > 100;
    Mat expected, mask, alpha;
    epgif::refineMatte(image, bytes, expected, epgif::MASK_AUTO, 0, CV_32F);
    for (const int depth : {CV_Bool, CV_16BF, CV_32U, CV_64S, CV_64U})
    {
        bytes.convertTo(mask, depth);
        epgif::refineMatte(image, mask, alpha, epgif::MASK_AUTO, 0, CV_32F);
        EXPECT_EQ(maxDifference(alpha, expected), 0) << depth;
    }
    epgif::refineMatte(image, bytes, alpha, epgif::MASK_AUTO, 0, CV_32U);
    EXPECT_EQ(*std::max_element(alpha.ptr<uint32_t>(), alpha.ptr<uint32_t>() + alpha.total()), UINT32_MAX);
}

TEST(OpenCV5Depths, BoolIsAMaskAndNoResult)
{
    const Mat image = noise({30, 20}, CV_32F, 1), bytes = noise(image.size(), CV_8U, 2) > 50;
    Mat flags, result, expected;
    bytes.convertTo(flags, CV_Bool);
    const auto filter = epgif::createEPGIF(3);
    filter->applyMasked(noArray(), image, flags, result);
    filter->applyMasked(noArray(), image, bytes, expected);
    EXPECT_EQ(maxDifference(result, expected), 0);
    EXPECT_EQ(maxDifference(filtered(*filter, image, flags), filtered(*filter, image, bytes)), 0);
    EXPECT_TRUE(refuses([&] { filtered(*filter, noArray(), image, CV_Bool); }, {"dDepth is 9"}));
}

TEST(OpenCV5Depths, EightBitFloatsAndLabelsBeyondDoublesAreRefused)
{
    const Mat guide = noise({4, 3}, CV_8U, 1);
    Mat labels(guide.size(), CV_64S), result;
    std::fill_n(labels.ptr<int64_t>(), labels.total(), (int64_t{1} << 53) + 1);
    EXPECT_TRUE(refuses([&] { epgif::refineLabels(guide, labels, result); }, {"below 2^53"}));
    EXPECT_TRUE(refuses([&] { epgif::gifFilter(guide, Mat(guide.size(), CV_32U + 1, guide.data), result); },
                        {"src is", "16 bits or more"}));
}

} // namespace
#endif
