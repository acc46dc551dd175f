// epgif-matte on video.

#include "support/scenes.hpp"
#include "video/videos.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

class MatteVideos : public Videos
{
protected:
    static constexpr int kFrames = 11;

    /// Writes clip.mkv, in which a disc crosses a background beyond the nominal range, and its small masks as
    /// masks.mp4 and as masks/1.png to 11.png.
    void SetUp() override
    {
        shell("mkdir frames masks");
        for (int t = 0; t < kFrames; ++t)
        {
            put(format("frames/%d.png", t + 1),
                Mat(size, CV_8UC3, Scalar::all(255)).setTo(Scalar(40, 60, 200), discAt(t, 14)));
            put(format("masks/%d.png", t + 1), resizedTo(discAt(t, 16), size / 2, INTER_AREA));
        }
        shell(kFfmpeg +
              "-i frames/%d.png -f lavfi -i sine=d=0.4 -vf "
              "\"format=yuv420p,lutyuv=y='if(gt(val,230),255,val)'\" -c:v ffv1 clip.mkv\n" +
              kFfmpeg + "-i masks/%d.png -pix_fmt yuv420p masks.mp4");
    }

    Mat discAt(int t, int radius) const { return disc(size, {20 + 5 * t, 32}, radius); }

    const Size size{96, 64};
};

TEST_F(MatteVideos, GetANewBackgroundFromAVideoOrAFolderOfMasks)
{
    for (const char* masks : {"masks.mp4", "masks"})
    {
        ASSERT_TRUE(
            succeeds(concat("matte clip.mkv ", masks, " -o out.mkv --codec ffv1 --background 0,0,128")));
        const Mat frame = frameOf("out.mkv", 9);
        EXPECT_LT(norm(frame, Mat(size, CV_8UC3, Scalar(128, 0, 0)), NORM_INF, ~discAt(9, 19)), 4) << masks;
        EXPECT_LT(norm(frame, frameOf("clip.mkv", 9), NORM_INF, discAt(9, 11)), 4) << masks;
    }
    EXPECT_EQ(probe("out.mkv", "stream=codec_type", ""), "video\naudio");
}

TEST_F(MatteVideos, GiveAMatteOrACutOutAndFollowTheirRotation)
{
    shell(kFfmpeg + "-i clip.mkv -an -c:v libx264 -qp 0 turned.mp4\n" +
          "exiftool -q -overwrite_original -Rotation=270 turned.mp4\n" + kFfmpeg +
          "-i masks.mp4 -vf transpose=cclock upright.mp4");
    ASSERT_TRUE(succeeds("matte turned.mp4 upright.mp4 -o matte.mp4 --matte"));
    Mat matte;
    rotate(frameOf("matte.mp4", 2), matte, ROTATE_90_CLOCKWISE);
    extractChannel(matte, matte, 0);
    EXPECT_LT(meanDifference(matte, discAt(2, 14)), 3);

    ASSERT_TRUE(succeeds("matte clip.mkv masks.mp4 -o cutout.mov"));
    shell(kFfmpeg + "-i cutout.mov -vf alphaextract -frames 1 -pix_fmt gray alpha.png");
    EXPECT_LT(meanDifference(get("alpha.png"), discAt(0, 14)), 3);
    EXPECT_EQ(run("matte clip.mkv masks.mp4 -o cutout.mp4"), 1);
    EXPECT_TRUE(contains(err, "cutout.mp4: this format or codec has no alpha"));
}

TEST_F(MatteVideos, NeedAMaskForEachFrame)
{
    shell("cp masks/1.png masks/12.png");
    ASSERT_TRUE(succeeds("matte clip.mkv masks -o out.mp4 --background blur"));
    EXPECT_TRUE(contains(err, "more masks"));
    shell("rm masks/1?.png out.mp4");
    EXPECT_EQ(run("matte clip.mkv masks -o out.mp4 --background blur"), 1);
    EXPECT_TRUE(contains(err, "masks: ends after 9 of the frames"));
    EXPECT_FALSE(std::filesystem::exists(folder / "out.mp4"));
}

} // namespace
