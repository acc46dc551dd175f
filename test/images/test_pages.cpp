// Files of several pages, and animations.

#include "images/stills.hpp"

namespace {

using namespace support;

TEST_F(Stills, EachPageOfATiffIsFilteredAndKeepsItsDepthAndColorSpace)
{
    shell("convert s.png \\( a.png -rotate 90 -depth 16 \\) \\( s.png -resize 50% -colorspace gray \\) \\( "
          "s.png -colorspace CMYK \\) s.png -flop s.png in.tif\n"
          "exiftool -q -overwrite_original -ISO=800 in.tif; epgif-smooth in.tif -o out.tif --lambda 0.1");
    const std::string kinds = "identify -quiet -format '%wx%h %z %[colorspace] %A\n' ";
    EXPECT_EQ(shell(kinds + "out.tif"), shell(kinds + "in.tif"));
    EXPECT_EQ(tags("out.tif", "-ISO"), "800");
    for (const std::string page : {"[0]", "[1]", "[2]", "[3]", "[5]"})
    {
        shell("convert -quiet 'in.tif" + page +
              "' page.tif; epgif-smooth page.tif -o expected.tif --lambda 0.1");
        EXPECT_GT(psnrBetween("out.tif" + page, "expected.tif"), 100) << page;
    }
    ASSERT_TRUE(succeeds("smooth in.tif -o out.png"));
    EXPECT_TRUE(contains(err, "only the first of 6"));
    ASSERT_TRUE(succeeds("smooth s.png --guide in.tif -o out.png"));
    EXPECT_TRUE(contains(err, "only the first of its 6"));
}

TEST_F(Stills, AnAnimationKeepsItsFramesAndTiming)
{
    shell("convert -delay 20 s.png -delay 7 \\( s.png -flop \\) -delay 50 \\( s.png -flip \\) -colors 100 "
          "-loop 3 -layers optimize in.gif; convert in.gif -coalesce whole.tif");
    for (const char* step : {"in.gif -o out.gif", "in.gif -o out.webp", "out.webp -o back.gif"})
        ASSERT_TRUE(succeeds(kKeep + step));
    for (const std::string file : {"out.gif", "back.gif"})
    {
        EXPECT_EQ(shell("identify -format '%T ' " + file), "20 7 50 ");
        EXPECT_EQ(tags(file, "-AnimationIterations"), tags("in.gif", "-AnimationIterations"));
        shell("convert " + file + " -coalesce frames.tif");
        EXPECT_GT(psnrBetween("frames.tif[2]", "whole.tif[2]"), kSameLookPsnr) << file;
    }
}

TEST_F(Stills, TheFramesOfAnAnimationShareTheirStatistics)
{
    // The frames differ only on the right, beyond the filter's reach from the 40 columns that are compared.
    shell("convert -delay 10 s.png \\( s.png -region 26x64+70+0 -threshold 30% +region \\) -define "
          "webp:lossless=true in.webp");
    const auto flicker = [&](const std::string& options) {
        shell("epgif-smooth in.webp -o out.tif --radius 4 --lambda 1 " + options);
        const cv::Mat first = rendered("out.tif[0]");
        return maxDifference(first.colRange(0, 40), rendered("out.tif[1]").colRange(0, 40));
    };
    EXPECT_LE(flicker(""), 1);
    EXPECT_GT(flicker("--per-frame"), 1);
}

} // namespace
