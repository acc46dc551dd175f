// Video through pipes.

#include "video/videos.hpp"

namespace {

using namespace support;

TEST_F(Videos, StreamsNeedNoTemporaryFile)
{
    for (const std::string options :
         {"-an -f yuv4mpegpipe", "-c:v rawvideo -pix_fmt rgb24 -f nut", "-c:v ffv1 -f matroska", "-f mpegts"})
    {
        shell(concat(kPatternAndTone, options, " in; epgif-smooth in -o - --statistics typical >expected\n",
                     "cat in | TMPDIR=/nowhere epgif-smooth - | cat >out"));
        EXPECT_TRUE(contains(err, "typical statistics"));
        EXPECT_GT(psnrBetween("out", "expected"), 100) << options;
        EXPECT_EQ(probe("out", "stream=codec_type", ""), probe("in", "stream=codec_type", "")) << options;
        if (options.find("nut") != std::string::npos)
        {
            EXPECT_EQ(probe("out", "stream=codec_name,pix_fmt"), "rawvideo,rgb24");
        }
    }
}

TEST_F(Videos, RawFramesOfFewColoursComeOutInFullColour)
{
    for (const std::string format : {"pal8", "rgb565le"})
    {
        shell(concat(kPattern, "-c:v rawvideo -pix_fmt ", format, " in.nut; epgif-", kKeep,
                     "- <in.nut >out.nut\n", kFfmpeg, "-i in.nut -c:v rawvideo -pix_fmt gbrp expected.nut"));
        EXPECT_EQ(probe("out.nut", "stream=codec_name,pix_fmt"), "rawvideo,gbrp");
        EXPECT_LE(maxDifference(frameOf("out.nut"), frameOf("expected.nut")), 1) << format;
    }
}

TEST_F(Videos, FramesComeOutBeforeTheInputEnds)
{
    // The input never ends. Each program stops when the one after it has had enough.
    execute(kFfmpeg + "-f lavfi -i testsrc2=s=64x48 -f yuv4mpegpipe - | epgif-smooth - | " + kFfmpeg +
            "-i - -frames 40 out.y4m");
    EXPECT_EQ(shell("grep -ao FRAME out.y4m | wc -l"), "40");
}

TEST_F(Videos, NamedPipesStreamToo)
{
    shell(kPattern +
          "in.y4m; mkfifo pipe; cat pipe >out.y4m &\n"
          "TMPDIR=/nowhere epgif-" +
          kKeep + "<(cat in.y4m) -o pipe; wait");
    EXPECT_GT(psnrBetween("in.y4m", "out.y4m"), 100);
}

} // namespace
