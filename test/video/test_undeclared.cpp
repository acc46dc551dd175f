// What only the frames declare, or what the output cannot declare: fields, colours, times and channels.

#include "video/videos.hpp"

namespace {

using namespace support;

TEST_F(Videos, FieldsAreFoundWhereverTheyAreFlagged)
{
    // Each field is flat, so a filter that keeps them apart changes nothing.
    const std::string fields =
        kFfmpeg +
        "-f lavfi -i 'color=s=720x576:r=25:d=0.12,geq=lum=120+12*mod(Y\\,2):cb=128:cr=128,setfield=";
    const std::pair<std::string, std::string> inputs[] = {
        {"bff' -pix_fmt yuv420p in.dv", "1,0"},
        {"bff' -pix_fmt yuv420p -c:v dvvideo in.avi", "1,0"},
        {"tff' -c:v mpeg4 -q 1 -flags +ilme+ildct -top 1 in.avi", "1,1"},
        {"tff' -c:v ffvhuff -top 1 in.mkv", "1,1"},
        {"bff' -c:v ffvhuff -top 0 in.mkv", "1,0"},
        {"tff' -field_order tt in.y4m", "1,1"}};
    for (const auto& [making, flags] : inputs)
    {
        const std::string file = making.substr(making.rfind(' ') + 1);
        shell(concat(fields, making, "; epgif-smooth --filter gif --quality 100 -o out.mp4 ", file));
        EXPECT_EQ(probe("out.mp4", "frame=interlaced_frame,top_field_first").substr(0, 3), flags) << making;
        EXPECT_GT(psnrBetween(file, "out.mp4"), 50) << making;
    }
}

TEST_F(Videos, ColoursLookTheSameWithoutTags)
{
    for (const std::string tags :
         {"out_color_matrix=bt709 -colorspace bt709", "out_range=full -color_range pc"})
    {
        shell(concat(
            kFfmpeg,
            "-f lavfi -i color=0x1DBC3B:s=64x48:d=0.1,format=rgb24 -pix_fmt yuv420p -c:v ffv1 -vf scale=",
            tags, " in.mkv"));
        const cv::Mat expected = frameOf("in.mkv");
        for (const std::string output :
             {"out.y4m", "out.ogv", "out.wmv", "out.mpg", "out.avi --codec ffv1", "out.nut --codec ffv1",
              "out.mkv --codec mjpeg", "out.mp4 --codec mpeg4", "out.mov --codec prores"})
        {
            ASSERT_TRUE(succeeds(concat(kKeep, "in.mkv -o ", output)));
            EXPECT_LE(maxDifference(frameOf(output.substr(0, 7)), expected), 4) << tags << " to " << output;
        }
    }
}

TEST_F(Videos, AConstantFrameRateKeepsTheTimes)
{
    shell(kFfmpeg + "-f lavfi -i testsrc2=s=64x48:r=25:d=4 -vf 'select=lt(n\\,25)+not(mod(n\\,3))' -fps_mode "
                    "vfr -c:v ffv1 in.mkv");
    ASSERT_TRUE(succeeds(kKeep + "in.mkv -o out.y4m"));
    EXPECT_TRUE(contains(err, "repeated"));
    EXPECT_EQ(shell("grep -ao FRAME out.y4m | wc -l"), "100");
    EXPECT_EQ(maxDifference(frameOf("out.y4m", 99), frameOf("in.mkv", 49)), 0);
}

TEST_F(Videos, AGapInOneStreamMovesNoOther)
{
    const std::string both = kFfmpeg + "-f lavfi -i testsrc2=s=64x48:r=10:d=17 -f lavfi -i sine=d=17 ";
    const auto length = [&](const std::string& file, const std::string& stream) {
        const std::string times = probe(file, "packet=pts_time", stream);
        return std::stod(times.substr(times.rfind('\n') + 1)) - std::stod(times);
    };
    for (const std::string gap :
         {"-vf 'select=not(between(t\\,2\\,15))' -fps_mode vfr", "-af 'aselect=not(between(t\\,2\\,15))'"})
    {
        shell(concat(both, gap, " in.ts; epgif-", kKeep, "in.ts -o out.mkv"));
        for (const std::string stream : {"v:0", "a:0"})
            EXPECT_NEAR(length("out.mkv", stream), length("in.ts", stream), 0.35) << gap << stream;
    }
}

TEST_F(Videos, RgbIsLosslessAtQuality100)
{
    shell(kFfmpeg + "-f lavfi -i testsrc=s=64x48:d=0.2 -c:v ffv1 -pix_fmt bgr0 in.mkv");
    for (const std::string output : {"out.mp4 --codec h264", "out.mov", "out.mkv --codec hevc", "out.mp4"})
    {
        ASSERT_TRUE(succeeds(concat(kKeep, "in.mkv --quality 100 -o ", output)));
        EXPECT_EQ(maxDifference(frameOf(output.substr(0, 7), 2), frameOf("in.mkv", 2)), 0) << output;
    }
}

TEST_F(Videos, EverySoundChannelIsKept)
{
    const std::pair<int, std::string> cases[] = {{2, "in.avi out.mp4"},  {6, "in.mkv out.mp4"},
                                                 {8, "in.mkv out.mp4"},  {8, "in.mov out.mp4"},
                                                 {16, "in.mkv out.mp4"}, {16, "in.mkv out.webm"}};
    for (const auto& [count, files] : cases)
    {
        const std::string input = files.substr(0, 6), output = files.substr(7);
        std::string tones;
        for (int i = 0; i < count; ++i)
            tones += cv::format("%s0.5*sin(2*PI*%d*t)", i ? "|" : "", 1000 + 200 * i);
        shell(concat(kFfmpeg, "-f lavfi -i testsrc2=s=64x48:d=1 -f lavfi -i 'aevalsrc=", tones,
                     ":d=1:s=48000' -c:a pcm_s16le ", input, "; epgif-", kKeep, input, " -o ", output, "; ",
                     kFfmpeg, "-i ", output, " -f f32le sound"));
        std::string bytes = readFile(folder / "sound");
        ASSERT_EQ(probe(output, "stream=channels", "a:0"), std::to_string(count)) << files;
        // One second, so that a row of the spectrum is one hertz.
        bytes.resize(48000 * sizeof(float) * count);
        const cv::Mat1f sound(48000, count, reinterpret_cast<float*>(bytes.data()));
        for (int i = 0; i < count; ++i)
        {
            cv::Mat2f spectrum;
            cv::dft(sound.col(i).clone(), spectrum, cv::DFT_COMPLEX_OUTPUT | cv::DFT_SCALE);
            EXPECT_NEAR(2 * cv::norm(spectrum(1000 + 200 * i)), 0.5, 0.05)
                << files << ", channel " << i << " of " << count;
        }
    }
    ASSERT_TRUE(succeeds(kKeep + "in.mkv -o out.flv"));
    EXPECT_TRUE(contains(err, "mixed down"));
}

TEST_F(Videos, SurroundSoundKeepsItsPlaces)
{
    shell(kFfmpeg + "-f lavfi -i color=s=64x48:d=0.2 -f lavfi -i anoisesrc=d=0.2,aformat=channel_layouts=7.1 "
                    "-c:a pcm_s16le in.avi");
    for (const std::string output : {"out.mp4", "out.webm"})
    {
        ASSERT_TRUE(succeeds(concat(kKeep, "in.avi -o ", output)));
        EXPECT_EQ(probe(output, "stream=channel_layout", "a:0"), "7.1") << output;
    }
}

TEST_F(Videos, FloatFramesGetANote)
{
    shell(kFfmpeg + "-f lavfi -i testsrc2=s=64x48:d=0.1 -c:v exr -pix_fmt gbrpf32le in.mov; epgif-" + kKeep +
          "in.mov -o out.mkv --codec ffv1");
    EXPECT_TRUE(contains(err, "floats are clipped"));
}

TEST_F(Videos, GreyDataThatMisfitsItsRangeGetsANote)
{
    shell(kPattern + "-vf format=gray16le,lut=y=val/40 -c:v ffv1 in.mkv");
    for (const std::string range : {"", " --range auto"})
    {
        ASSERT_TRUE(succeeds("smooth in.mkv -o out.mkv --codec ffv1" + range));
        EXPECT_EQ(contains(err, "does not fit the range"), range.empty());
    }
}

TEST_F(Videos, OneSmallFrameFitsEveryContainer)
{
    shell(kFfmpeg + "-f lavfi -i color=s=32x32 -frames 1 in.y4m");
    for (const std::string format : {"3gp", "avi", "flv", "m2ts", "mkv", "mov", "mp4", "mpg", "nut", "ogv",
                                     "ts", "vob", "webm", "wmv", "y4m"})
        EXPECT_TRUE(succeeds(concat(kKeep, "in.y4m -o out.", format)));
}

} // namespace
