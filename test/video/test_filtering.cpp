// A frame is filtered as a still image would be.

#include "video/videos.hpp"

namespace {

using namespace cv;
using namespace support;

class Filtering : public Videos
{
protected:
    /// Makes in.mkv: two frames of a photo, encoded without loss.
    void makeClip(const std::string& options, Size size = {200, 160})
    {
        put("photo.png", photo("coffee.png", CV_8UC3, size));
        shell(kFfmpeg + "-loop 1 -i photo.png -frames 2 -c:v ffv1 " + options + " in.mkv");
    }

    /// Filters a video, and its first frame `before` as a still image. Returns by how many dB of PSNR the
    /// filtered video is nearer to the filtered still than `before` is.
    double gainOverInput(const std::string& command, const Mat& before, const std::string& input = "in.mkv",
                         const std::string& output = "out.mkv --codec ffv1")
    {
        put("still.png", before);
        shell("epgif-" + command + " still.png -o expected.png; epgif-" + command + " " + input + " -o " +
              output);
        return PSNR(frameOf(output.substr(0, output.find(' '))), get("expected.png")) -
               PSNR(before, get("expected.png"));
    }
};

class FilteringInFormat : public Filtering, public testing::WithParamInterface<std::string>
{
};

TEST_P(FilteringInFormat, MeansTheSameAsForAStill)
{
    const std::string& format = GetParam();
    makeClip("-pix_fmt " + format, {201, 161});
    EXPECT_GT(gainOverInput("smooth --filter gif --lambda 0.02", frameOf("in.mkv")), 10);
}

INSTANTIATE_TEST_SUITE_P(PixelFormats, FilteringInFormat,
                         testing::Values("yuv420p", "yuv420p10le -color_range pc -vf scale=out_range=full",
                                         "yuv422p10le", "yuv411p", "gray", "bgr0",
                                         "yuv444p -colorspace bt709 -vf scale=out_color_matrix=bt709"),
                         [](const auto& test) { return test.param.substr(0, test.param.find(' ')); });

TEST_F(Filtering, MeansTheSameWithEveryOption)
{
    makeClip("-pix_fmt yuv420p");
    const Mat before = frameOf("in.mkv");
    for (const char* command : {"smooth --lambda 0.1", "smooth --filter rog",
                                "smooth --lambda 0.1 --guide-mode color", "smooth --range 64 --lambda 1",
                                "enhance --gain 2", "enhance --luma", "enhance --photo --shadows 0.5"})
        EXPECT_GT(gainOverInput(command, before), 6) << command;
}

TEST_F(Filtering, LumaAloneLeavesTheChromaAndStaysInLimitedRange)
{
    makeClip("-pix_fmt yuv420p");
    shell("epgif-enhance in.mkv -o out.y4m --luma --gain 20");
    const std::string plane = " -frames 1 -vf extractplanes=u -f md5 -";
    EXPECT_EQ(shell(kFfmpeg + "-i out.y4m" + plane), shell(kFfmpeg + "-i in.mkv" + plane));
    shell(kFfmpeg + "-i out.y4m -frames 1 -f rawvideo frame.yuv");
    const std::string luma = readFile(folder / "frame.yuv").substr(0, 200 * 160);
    const std::vector<uchar> levels(luma.begin(), luma.end());
    EXPECT_EQ(*std::min_element(levels.begin(), levels.end()), 16);
    EXPECT_EQ(*std::max_element(levels.begin(), levels.end()), 235);
}

TEST_F(Filtering, AGuideIsUprightThoughTheFramesAreNot)
{
    makeClip("-pix_fmt yuv420p");
    shell(kFfmpeg + "-i in.mkv -qp 0 in.mp4; exiftool -q -overwrite_original -Rotation=90 in.mp4");
    put("guide.png", drawing({160, 200}));
    EXPECT_GT(gainOverInput("smooth --filter gif --guide guide.png", frameOf("in.mp4"), "in.mp4",
                            "out.mp4 --quality 100"),
              10);
    EXPECT_TRUE(
        fails("smooth in.mp4 --guide photo.png -o out.mp4", {"guide is 200x160", "video is 160x200"}));
}

TEST_F(Filtering, TheFieldsOfInterlacedVideoDoNotMix)
{
    shell(kFfmpeg +
          "-f lavfi -i color=s=64x48:d=0.1 -vf \"geq=lum='100+8*mod(Y,2)':cb=128:cr=128,setfield=tff\" "
          "-field_order tt -c:v ffv1 in.mkv");
    ASSERT_TRUE(succeeds("smooth in.mkv -o out.mkv --codec ffv1 --filter gif"));
    EXPECT_EQ(maxDifference(frameOf("out.mkv"), frameOf("in.mkv")), 0);
}

TEST_F(Filtering, StatisticsAreThoseOfTheMiddleFrame)
{
    // The first frame is black, and the last has a box beyond the filter's reach from the 100 columns that
    // are compared.
    makeClip("-frames 9 -pix_fmt gray -vf "
             "\"drawbox=c=black:t=fill:enable='eq(n,0)',drawbox=x=150:c=white:t=9:enable='eq(n,8)'\"");
    put("still.png", frameOf("in.mkv", 4));
    shell("epgif-smooth still.png -o expected.png --lambda 0.1; epgif-smooth in.mkv -o out.mkv --codec ffv1 "
          "--lambda 0.1");
    EXPECT_LE(maxDifference(frameOf("out.mkv", 8).colRange(0, 100), get("expected.png").colRange(0, 100)), 1);
    ASSERT_TRUE(succeeds("smooth in.mkv -o out.mkv --codec ffv1 --lambda 0.1 --per-frame"));
    EXPECT_TRUE(contains(out, "frame 9 of 9"));
    EXPECT_GT(maxDifference(frameOf("out.mkv", 8).colRange(0, 100), get("expected.png").colRange(0, 100)), 1);
}

} // namespace
