// With a filter that changes nothing, a video is the same to a player.

#include "video/videos.hpp"

namespace {

using namespace support;

struct Clip
{
    std::string file, making; ///< The command that makes the file, without its name.
    std::string codec;        ///< The codec that the output must have.
};

void PrintTo(const Clip& clip, std::ostream* stream)
{
    *stream << clip.file;
}

const std::string kPlain = kPatternAndTone + "-pix_fmt yuv420p ",
                  kMakeThenFfmpeg = kPlain + "v.mp4; " + kFfmpeg;
const std::string kUneven = kPattern + "-vf \"select='not(between(n,5,15))'\" -vsync vfr -pix_fmt yuv420p ";
const std::string kHdr =
    kPattern + "-pix_fmt yuv420p10le -vf "
               "setparams=color_primaries=bt2020:color_trc=arib-std-b67:colorspace=bt2020nc:range=tv ";

const Clip kClips[] = {
    {"plain.mp4", kPlain, "h264"},
    {"cut.mp4", kMakeThenFfmpeg + "-ss 0.4 -i v.mp4 -c copy ", "h264"},
    {"longsound.mkv", kPattern + "-f lavfi -i sine=d=3 -pix_fmt yuv420p ", "h264"},
    {"uneven.mkv", kUneven, "h264"},
    {"uneven.mp4", kUneven, "h264"},
    {"ntsc.mov", kPlain + "-r 30000/1001 ", "h264"},
    {"tagged.mp4",
     kPlain + "-vf setsar=4/3,setparams=color_primaries=bt709:color_trc=bt709:colorspace=bt709:range=tv ",
     "h264"},
    {"full.mp4", kPattern + "-pix_fmt yuvj420p ", "h264"},
    {"hdr.mp4", kHdr, "vp9"},
    {"hdr.mov", kHdr, "hevc"},
    {"odd.webm", kPlain + "-vf scale=321:181,setsar=1 -deadline realtime ", "vp9"},
    {"odd.mp4", kPattern + "-vf scale=321:181,setsar=1 -pix_fmt yuv444p -color_range tv -colorspace bt709 ",
     "vp9"},
    {"interlaced.mts", kPlain + "-c:v libx264 -flags +ildct+ilme -top 1 -c:a ac3 ", "h264"},
    {"camera.avi", kPatternAndTone + "-c:v mjpeg -pix_fmt yuvj422p -c:a pcm_s16le ", "h264"},
    {"disc.mpg", kPlain + "-c:v mpeg2video ", "mpeg2video"},
    {"old.wmv", kPlain, "wmv2"},
    {"single.m4v", kPattern + "-frames 1 -pix_fmt yuv420p ", "h264"},
};

class Keeping : public Videos, public testing::WithParamInterface<Clip>
{
};

TEST_P(Keeping, PictureTimesTagsAndSound)
{
    const std::string file = GetParam().file, output = "out-" + file;
    shell(GetParam().making + file);
    ASSERT_TRUE(succeeds(kKeep + file + " -o " + output));
    EXPECT_EQ(err, "");
    EXPECT_EQ(probe(output, "stream=codec_name").substr(0, GetParam().codec.size()), GetParam().codec);
    EXPECT_GT(psnrBetween(file, output), kVisuallyLossless);
    const std::string form = "stream=width,height,pix_fmt,sample_aspect_ratio,color_range,color_space,color_"
                             "transfer,color_primaries";
    EXPECT_EQ(probe(output, form), probe(file, form));
    const std::string timesAndFields =
        "ffmpeg -copyts -an -i $f -vf showinfo -f null - 2>&1 | grep -oE 'pts_time:[^ ]+| i:.'";
    const std::string sound =
        "ffmpeg -v error -copyts -i $f -map 0 -c copy -f framecrc - | awk -F, '/^1,/ { print $3, $6 }'";
    for (const std::string& listing : {timesAndFields, sound})
        EXPECT_EQ(shell(concat("f=", output, "; ", listing)), shell(concat("f=", file, "; ", listing)));
}

INSTANTIATE_TEST_SUITE_P(Clips, Keeping, testing::ValuesIn(kClips),
                         [](const auto& test) { return replaced(test.param.file, ".", "_"); });

TEST_F(Videos, RotationIsKeptOrElseApplied)
{
    shell(kPattern + "-frames 5 -pix_fmt yuv420p -vf setsar=4/3 v.mp4");
    for (const std::string degrees : {"90", "180", "270"})
    {
        shell("cp v.mp4 in.mp4; exiftool -q -overwrite_original -Rotation=" + degrees + " in.mp4");
        for (const std::string file : {"out.mov", "out.mkv"})
        {
            ASSERT_TRUE(succeeds(concat(kKeep, "in.mp4 -o ", file)));
            EXPECT_GT(psnrBetween("in.mp4", file), kVisuallyLossless) << degrees << file;
        }
        EXPECT_EQ(shell("exiftool -s3 -Rotation out.mov"), degrees);
        EXPECT_EQ(probe("out.mkv", "stream=width,sample_aspect_ratio"),
                  degrees == "180" ? "320,4:3" : "180,3:4");
    }
}

TEST_F(Videos, OtherStreamsChaptersAndTagsAreCopied)
{
    folder.write("words.srt", "1\n00:00:00,100 --> 00:00:00,800\nHello\n");
    folder.write("chapters.txt", ";FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/1000\nSTART=0\nEND=500\ntitle=One\n");
    put("cover.jpg", drawing({40, 30}));
    const std::string all = kFfmpeg + "-i v.mp4 -i words.srt -i chapters.txt -i cover.jpg -map 0 -map 0:a "
                                      "-map 1 -map_chapters 2 -c copy -metadata:s:a:1 language=fra "
                                      "-metadata creation_time=2020-01-02T03:04:05Z -metadata title=Holiday ";
    shell(kPlain + "v.mp4\n" + all +
          "-attach words.srt -attach cover.jpg -metadata:s:t:0 mimetype=text/plain -metadata:s:t:1 "
          "mimetype=image/jpeg in.mkv\n" +
          all +
          "-map 3 -c:s mov_text -disposition:v:1 attached_pic -metadata location=+48.85+002.35/ in.mp4\n" +
          all +
          "-c:s mov_text -timecode 01:00:00:00 -movflags use_metadata_tags -metadata "
          "com.apple.quicktime.make=Acme in.mov");
    // Sorted, since a muxer may reorder the tags.
    const auto listing = [&](const std::string& file) {
        return shell("ffprobe -v error -of flat -show_entries "
                     "stream=codec_name:stream_disposition=default,attached_pic:"
                     "stream_tags=language,filename,timecode:chapter=start_time,end_time:chapter_tags:"
                     "format_tags=creation_time,title,location,com.apple.quicktime.make " +
                     file + " | sort");
    };
    for (const std::string extension : {"mkv", "mp4", "mov"})
    {
        ASSERT_TRUE(succeeds(concat(kKeep, "in.", extension, " -o out.", extension)));
        EXPECT_EQ(err, "");
        EXPECT_EQ(listing("out." + extension), listing("in." + extension)) << extension;
    }
}

TEST_F(Videos, WhatAContainerCannotHoldIsTranscodedOrNoted)
{
    folder.write("words.srt", "1\n00:00:00,100 --> 00:00:00,800\nHello\n");
    shell(kPatternAndTone + "-i words.srt -map 0 -map 1 -map 2 -pix_fmt yuv420p -c:a pcm_alaw -ac 6 -attach "
                            "words.srt -metadata:s:t mimetype=text/plain in.mkv");
    for (const auto& [file, codecs] : {std::pair<std::string, const char*>("out.mp4", "h264\naac\nmov_text"),
                                       {"out.webm", "vp9\nopus\nwebvtt"}})
    {
        ASSERT_TRUE(succeeds(concat(kKeep, "in.mkv -o ", file)));
        EXPECT_TRUE(
            contains(err, "stream 1 (audio, pcm_alaw) does not fit this container, and is encoded anew"));
        EXPECT_TRUE(contains(err, "(attachment, none) does not fit this container, and is left out"));
        EXPECT_EQ(probe(file, "stream=codec_name", ""), codecs);
        EXPECT_EQ(probe(file, "stream=channels", "a"), "6");
        EXPECT_NEAR(std::stod(probe(file, "format=duration")), 1, 0.05);
        EXPECT_TRUE(contains(shell(concat(kFfmpeg, "-i ", file, " -f srt -")), "Hello"));
    }
    // Only MP4 has an edit list to hide the sound before a cut, so Matroska must not get that sound.
    shell(kMakeThenFfmpeg + "-ss 0.6 -i v.mp4 -c copy cut.mp4; epgif-smooth cut.mp4 -o out.mkv");
    EXPECT_LT(std::stod(probe("out.mkv", "format=duration")), 0.55);
}

TEST_F(Videos, TimestampsOfJoinedTransportStreamsStartAtZeroAndRunOn)
{
    shell(kPlain + "-c:v libx264 one.ts; cat one.ts one.ts >two.ts; epgif-smooth two.ts -o out.mp4");
    EXPECT_EQ(probe("out.mp4", "stream=nb_frames"), "60");
    EXPECT_LT(std::stod(probe("out.mp4", "stream=start_time")), 0.1);
    for (const char* stream : {"v", "a"})
        EXPECT_NEAR(std::stod(probe("out.mp4", "stream=duration", stream)), 2, 0.12);
}

TEST_F(Videos, AChangeOfSizeIsScaledAway)
{
    shell(kPattern + "-c:v libx264 large.ts; " + kPattern +
          "-c:v libx264 -s 160x90 small.ts; cat large.ts small.ts >both.ts");
    ASSERT_TRUE(succeeds("smooth both.ts -o out.mp4"));
    EXPECT_TRUE(contains(err, "its size changes"));
    EXPECT_EQ(probe("out.mp4", "stream=width,nb_frames"), "320,60");
}

TEST_F(Videos, LightLevelsAndAlphaAreKept)
{
    shell(kHdr + "-frames 3 -c:v libx265 -x265-params 'log-level=none:max-cll=1000,400' hdr.mp4; "
                 "epgif-smooth hdr.mp4 -o out.mkv");
    EXPECT_TRUE(contains(probe("out.mkv", "stream_side_data=max_content,max_average"), "1000,400"));

    shell(kPattern +
          "-frames 3 -vf \"format=rgba,geq=r='r(X,Y)':g='g(X,Y)':b='b(X,Y)':a='255*gt(X,99)'\" -c:v png "
          "clear.mov\n"
          "epgif-smooth clear.mov -o 1.webm; epgif-enhance 1.webm -o 2.mov; " +
          kFfmpeg + "-i 2.mov -vf alphaextract -frames 1 -pix_fmt gray alpha.png");
    cv::Mat1b expected(180, 320, uchar{255});
    expected.colRange(0, 100) = 0;
    EXPECT_GT(cv::PSNR(get("alpha.png"), expected), kVisuallyLossless);
    ASSERT_TRUE(succeeds("smooth clear.mov -o out.mp4"));
    EXPECT_TRUE(contains(err, "alpha is left out"));
}

const std::string kMakeShortClip = kPattern + "-frames 6 -pix_fmt yuv420p v.mp4";

TEST_F(Videos, TakeAQualityUpToLossless)
{
    shell(kMakeShortClip + "; " + kFfmpeg + "-i v.mp4 -c:v ffv1 -pix_fmt gray16le grey.mkv; " + kFfmpeg +
          "-i v.mp4 -c:v ffv1 -pix_fmt gbrp10le rgb.mkv");
    for (const std::string file : {"v.mp4 -o out.mp4 --quality 100", "v.mp4 -o out.webm --quality 100",
                                   "grey.mkv -o out.mkv --codec ffv1", "rgb.mkv -o out.mkv --codec FFV1"})
    {
        ASSERT_TRUE(succeeds(kKeep + file));
        EXPECT_GT(psnrBetween(file.substr(0, file.find(' ')), file.substr(file.find("out."), 8)), 70) << file;
    }
    ASSERT_TRUE(succeeds(kKeep + "v.mp4 -o coarse.mp4 --quality 50"));
    EXPECT_NEAR(psnrBetween("v.mp4", "coarse.mp4"), 33, 5);
}

TEST_F(Videos, TakeACodec)
{
    shell(kMakeShortClip);
    for (const std::string codec : {"hevc", "av1", "prores", "mjpeg", "mpeg4"})
    {
        ASSERT_TRUE(succeeds(concat(kKeep, "v.mp4 -o out.mkv --codec ", codec)));
        EXPECT_EQ(err, "");
        EXPECT_EQ(probe("out.mkv", "stream=codec_name"), codec);
        EXPECT_GT(psnrBetween("v.mp4", "out.mkv"), 40) << codec;
    }
    EXPECT_TRUE(fails("smooth v.mp4 -o out.webm --codec h264", {"out.webm", "cannot hold h264"}));
    EXPECT_TRUE(fails("smooth v.mp4 -o out.mp4 --codec best", {"'best'", "h264, hevc"}));
}

} // namespace
