#include "support/files.hpp"
#include "support/filters.hpp"

namespace {

using namespace cv;
using namespace support;

TEST(AlignReference, TheChosenFrameStaysPutAndCanBeChanged)
{
    const Mat scene = photo("coffee.png", CV_8UC3, {130, 100});
    const Point corners[] = {{4, 3}, {0, 0}, {2, 5}};
    const auto aligner = epgif::createExposureAligner();
    std::vector<Mat> frames, aligned;
    for (int i = 0; i < 3; ++i)
        aligner->survey(frames.emplace_back(scene(Rect(corners[i], Size(120, 90))) * (0.4 + 0.4 * i)));
    for (const int chosen : {0, -1, 2})
    {
        aligner->setReference(chosen);
        const int reference = chosen < 0 ? 1 : chosen;
        EXPECT_EQ(aligner->getReference(), reference);
        for (int i = 0; i < 3; ++i)
        {
            const Matx33d motion = aligner->getMotion(i);
            EXPECT_EQ(Point2d(motion(0, 2), motion(1, 2)), Point2d(corners[i] - corners[reference]));
        }
    }
    ASSERT_TRUE(aligner->process(frames, aligned));
    EXPECT_EQ(mean(aligned[2])[3], 255);
    EXPECT_LT(mean(aligned[1])[3], 255);
    aligner->setReference(3);
    EXPECT_TRUE(refuses([&] { aligner->process(frames, aligned); }, {"reference is 3", "from 0 to 2"}));
    EXPECT_TRUE(refuses([&] { aligner->setReference(-2); }, {"reference is -2"}));
}

TEST(AlignReference, IsSavedAndMayBeAbsentFromAFile)
{
    const TempFolder folder;
    const auto aligner = epgif::createExposureAligner();
    aligner->setReference(2);
    aligner->save(folder / "chosen.yml");
    EXPECT_EQ(Algorithm::load<epgif::ExposureAligner>(folder / "chosen.yml")->getReference(), 2);
    const auto loaded = Algorithm::load<epgif::ExposureAligner>(folder.write(
        "bare.yml",
        "%YAML:1.0\n---\nopencv_epgif_ExposureAligner:\n   format_version: 1\n   name: ExposureAligner\n"));
    loaded->survey(drawing({40, 30}));
    EXPECT_EQ(loaded->getReference(), 0);
}

} // namespace
