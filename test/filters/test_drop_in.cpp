// The replacement for cv::ximgproc's guided filter.

#include "support/filters.hpp"

#ifdef EPGIF_HAVE_XIMGPROC
#include <opencv2/ximgproc/edge_filter.hpp>
#endif

namespace {

using namespace cv;
using namespace support;

Mat withChannels(const char* name, int depth, int channels)
{
    std::vector<Mat> planes;
    split(photo(name, CV_MAKETYPE(depth, 3), {150, 110}), planes);
    planes.resize(channels, Mat(planes[0]));
    Mat image;
    merge(planes, image);
    return image;
}

TEST(DropIn, MatchesTheReferenceWithRawEpsAndAReflectedBorder)
{
    const Rect part(0, 0, 40, 30);
    for (const auto& [depth, white] : {std::pair(CV_8U, 255.0), {CV_16U, 65535.0}, {CV_32F, 1.0}})
        for (const int channels : {1, 2, 3})
        {
            const Mat guide = withChannels("coffee.png", depth, channels)(part),
                      src = withChannels("chelsea.png", depth, 3)(part);
            Mat result;
            epgif::guidedFilter(guide, src, result, 4, 1e-3 * white * white, CV_64F);
            EXPECT_LE(maxDifference(result / white, reference::guided(toUnit(guide), toUnit(src),
                                                                      {"gif", 4, 1e-3, true}, true)),
                      kAccuracy);
        }
}

TEST(DropIn, TheObjectKeepsItsOwnCopyOfTheGuide)
{
    const Mat src = withChannels("chelsea.png", CV_8U, 1);
    for (const double scale : {1.0, 0.5})
    {
        Mat guide = withChannels("coffee.png", CV_8U, 3), expected, result;
        std::vector<Mat> planes;
        split(guide, planes);
        epgif::guidedFilter(planes, src, expected, 4, 100, -1, scale);
        const auto filter = epgif::createGuidedFilter(guide, 4, 100, scale);
        guide = Scalar::all(0);
        filter->filter(guide, result);
        filter->filter(src, result);
        EXPECT_EQ(maxDifference(result, expected), 0);
    }
}

TEST(DropIn, ScaleDoesNotShrinkTheRadius)
{
    const Mat image = withChannels("coffee.png", CV_8U, 1);
    const auto same = makeFilter({"gif", 8, 0.01, true});
    same->setScale(0.5);
    Mat result;
    epgif::guidedFilter(image, image, result, 4, 650.25, CV_32F, 0.5);
    EXPECT_LE(maxDifference(result, filtered(*same, noArray(), image, CV_32F)), 1e-3);
}

TEST(DropIn, ReadsWhatItWrites)
{
    const Mat image = withChannels("coffee.png", CV_8U, 3);
    const auto saved = epgif::createGuidedFilter(image, 3, 50, 0.5),
               other = epgif::createGuidedFilter(image, 9, 1);
    FileStorage storage(".yml", FileStorage::WRITE | FileStorage::MEMORY);
    saved->write(storage);
    other->read(FileStorage(storage.releaseAndGetString(), FileStorage::READ | FileStorage::MEMORY).root());
    Mat expected, result;
    saved->filter(image, expected);
    other->filter(image, result);
    EXPECT_EQ(maxDifference(result, expected), 0);
    EXPECT_TRUE(refuses([&] { epgif::createGuidedFilter(image, 3, -1); }, {"eps is -1"}));
    EXPECT_TRUE(refuses([&] { saved->filter(drawing({8, 6}), result); }, {"150x110", "8x6"}));
}

#ifdef EPGIF_HAVE_XIMGPROC
TEST(DropIn, IsWithinOneLevelOfXimgproc)
{
    for (const int guideChannels : {1, 2, 3})
        for (const int channels : {1, 3, 5})
            for (const int radius : {0, 2, 8, 40})
                for (const auto& [depth, eps] : {std::pair(CV_8U, 100.0), {CV_8U, 650.25}, {CV_32F, 0.01}})
                {
                    const Mat guide = withChannels("coffee.png", depth, guideChannels),
                              src = withChannels("chelsea.png", depth, channels);
                    Mat ours, theirs;
                    epgif::guidedFilter(guide, src, ours, radius, eps);
                    ximgproc::guidedFilter(guide, src, theirs, radius, eps);
                    EXPECT_LE(maxDifference(toUnit(ours), toUnit(theirs)), 1.000001 / 255)
                        << guideChannels << channels << " r=" << radius << " eps=" << eps;
                }
}

#if CV_VERSION_MAJOR > 4 || CV_VERSION_MINOR >= 10
TEST(DropIn, IsWithinOneLevelOfXimgprocWhenScaled)
{
    const Mat src = withChannels("chelsea.png", CV_8U, 3);
    for (const int guideChannels : {1, 3})
        for (const double scale : {0.5, 0.3})
        {
            const Mat guide = withChannels("coffee.png", CV_8U, guideChannels);
            Mat ours, theirs;
            epgif::guidedFilter(guide, src, ours, 4, 100, -1, scale);
            ximgproc::guidedFilter(guide, src, theirs, 4, 100, -1, scale);
            EXPECT_LE(maxDifference(ours, theirs), 1) << scale;
        }
}
#endif
#endif

TEST(DropIn, TakesATypeAsDDepthAndTheFirstThreeOfManyPlanes)
{
    const Mat src = withChannels("chelsea.png", CV_8U, 3);
    std::vector<Mat> planes;
    split(withChannels("coffee.png", CV_8U, 5), planes);
    for (const int type : {src.type(), CV_32FC3, CV_16SC2})
    {
        Mat result, expected;
        epgif::guidedFilter(planes, src, result, 4, 100, type);
        epgif::guidedFilter(withChannels("coffee.png", CV_8U, 3), src, expected, 4, 100, CV_MAT_DEPTH(type));
        EXPECT_EQ(result.type(), CV_MAKETYPE(type, 3));
        EXPECT_EQ(maxDifference(result, expected), 0);
#ifdef EPGIF_HAVE_XIMGPROC
        ximgproc::guidedFilter(planes, src, expected, 4, 100, type);
        EXPECT_EQ(result.type(), expected.type());
        EXPECT_LE(maxDifference(result, expected), 1);
#endif
    }
}

} // namespace
