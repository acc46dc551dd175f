// An image guides itself if guide and source have equal content, whether or not they share a buffer.

#include "support/filters.hpp"

namespace {

using namespace cv;
using namespace support;

Mat twelveBits(const char* name)
{
    Mat image;
    photo(name, CV_8U, {50, 40}).convertTo(image, CV_16U, 16);
    return image;
}

TEST(SelfGuiding, ACopyTakesTheDeclaredRangeAsTheSameBufferDoes)
{
    const Mat image = twelveBits("camera.png");
    for (const std::string& name : kGuidedFilters)
        for (const auto declare :
             {&epgif::LocalLinearFilter::setSourceRange, &epgif::LocalLinearFilter::setGuideRange})
        {
            const auto filter = makeFilter({name, 3, 0.01});
            ((*filter).*declare)(4095);
            const Mat expected = filtered(*filter, noArray(), image, CV_64F);
            EXPECT_EQ(maxDifference(filtered(*filter, image.clone(), image, CV_64F), expected), 0) << name;
            EXPECT_EQ(maxDifference(filtered(*filter, std::vector{image}, image, CV_64F), expected), 0)
                << name;
        }
    const auto rog = epgif::createROG();
    rog->setGuideRange(4095);
    EXPECT_EQ(maxDifference(filtered(*rog, image.clone(), image), filtered(*rog, image, image)), 0);
}

TEST(SelfGuiding, AGuideThatDiffersInItsLastPixelKeepsItsOwnRange)
{
    const Mat image = twelveBits("camera.png");
    Mat guide = image.clone();
    ++guide.at<ushort>(39, 49);
    const auto filter = epgif::createGIF(3);
    filter->setSourceRange(4095);
    EXPECT_LE(maxDifference(filtered(*filter, guide, image, CV_64F) / 4095,
                            reference::guided(toUnit(guide), Mat1d(image) / 4095, {"gif", 3, 0.01})),
              kAccuracy);
}

TEST(SelfGuiding, ACopyHasTheHolesOfTheMask)
{
    Mat1f ramp = reference::tabulate({16, 16}, [](int, int x) { return 500 + x; });
    ramp(8, 8) = -9999;
    ramp(0, 0) = NAN;
    ramp(15, 0) = 0;
    Mat1f copy = ramp.clone(), result;
    copy(0, 0) = -NAN;
    copy(15, 0) = -0.f;
    const auto filter = epgif::createEPGIF(2);
    filter->setGuideRange(30);
    filter->applyMasked(copy, ramp, ramp > 0, result);
    EXPECT_NEAR(result(8, 8), 508, 1e-3);
}

} // namespace
