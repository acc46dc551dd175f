// Pipes, and what goes wrong with videos.

#include "video/videos.hpp"

namespace {

using namespace support;

TEST_F(Videos, GoThroughPipesAndFolders)
{
    shell(kPatternAndTone + "-pix_fmt yuv420p v.mp4; cat v.mp4 | epgif-" + kKeep + "- -o - >out.mp4\n" +
          kFfmpeg + "-i v.mp4 -f yuv4mpegpipe - | epgif-" + kKeep +
          "- -o - >out.y4m\n"
          "mkdir roll; cp v.mp4 roll/A.MP4; epgif-" +
          kKeep + "roll -o done --format mkv");
    for (const char* file : {"out.mp4", "out.y4m", "done/A.mkv"})
        EXPECT_GT(psnrBetween("v.mp4", file), kVisuallyLossless) << file;
    EXPECT_EQ(probe("out.mp4", "stream=codec_name", ""), "h264\naac");
}

TEST_F(Videos, ATruncatedOneIsRefusedAndLosesNothing)
{
    folder.write("out.mp4", "precious");
    for (const std::string making : {"whole.mp4", "-movflags faststart whole.mov", "whole.mkv",
                                     "-c:v mjpeg whole.avi", "whole.flv", "whole.wmv"})
    {
        const std::string extension = making.substr(making.rfind('.'));
        shell(kPattern + making);
        const std::string bytes = readFile(folder / ("whole" + extension));
        folder.write("cut" + extension, bytes.substr(0, bytes.size() * 19 / 20));
        EXPECT_TRUE(fails("enhance -o out.mp4 cut" + extension, {"cut" + extension + ": ", "truncated"}));
    }
    EXPECT_EQ(readFile(folder / "out.mp4"), "precious");
}

TEST_F(Videos, OtherFailuresNameTheirCause)
{
    shell(kPattern + "-pix_fmt yuv420p v.mp4; " + kFfmpeg +
          "-f lavfi -i sine=d=1 sound.mp4; echo hello >text.mp4; printf 'ffconcat version 1.0\\nfile "
          "v.mp4\\n' >list.mkv");
    EXPECT_TRUE(fails("smooth sound.mp4 -o out.mp4", {"sound.mp4: has no video stream"}));
    EXPECT_TRUE(fails("smooth text.mp4 -o out.mp4", {"text.mp4: is not a video"}));
    EXPECT_TRUE(fails("smooth list.mkv -o out.mp4", {"list.mkv: is not a video"}));
    EXPECT_TRUE(fails("smooth v.mp4 -o out.png", {"out.png", "video"}));
    for (const std::string file : {"out.mp4", "out.mkv", "out.avi", "out.ts"})
    {
        folder.write(file, "precious");
        EXPECT_TRUE(
            fails("smooth v.mp4 -o " + file, {file + ": cannot be written: File too large"}, "ulimit -f 24"));
        EXPECT_EQ(readFile(folder / file), "precious");
    }
    std::string bytes = readFile(folder / "v.mp4");
    folder.write("spoilt.mp4", bytes.replace(bytes.size() / 2, 3000, bytes.substr(100, 3000)));
    ASSERT_TRUE(succeeds("smooth spoilt.mp4 -o out.mp4"));
    EXPECT_TRUE(contains(err, "frames are damaged"));
}

TEST_F(Videos, CtrlCLeavesNothing)
{
    shell(kPattern + "-pix_fmt yuv420p v.mp4; " + kFfmpeg + "-stream_loop 300 -i v.mp4 -c copy long.mp4");
    EXPECT_EQ(execute("env --default-signal epgif-smooth long.mp4 -o out.mp4 >progress & program=$!\n"
                      "until test -s progress || ! kill -0 $program; do sleep 0.02; done\n"
                      "compgen -G '.epgif*' && kill -INT $program; wait $program"),
              130);
    EXPECT_EQ(shell("ls -A"), "long.mp4\nprogress\nv.mp4");
}

} // namespace
