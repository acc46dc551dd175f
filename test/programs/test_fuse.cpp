#include "support/brackets.hpp"
#include "support/programs.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

class Fuse : public Programs
{
protected:
    /// Writes the frames to files named 0, 1, 2 and so on, with that extension.
    std::vector<Mat> putFrames(const std::vector<Mat>& frames, const std::string& extension = ".png") const
    {
        for (size_t i = 0; i < frames.size(); ++i)
            put(std::to_string(i) + extension, frames[i]);
        return frames;
    }

    static Mat asBytes(const Mat& unit)
    {
        Mat bytes;
        unit.convertTo(bytes, CV_8U, 255);
        return bytes;
    }
};

TEST_F(Fuse, EqualsTheLibraryWithEachOption)
{
    std::vector<Mat> frames = bracket(CV_8UC3);
    frames[2](Rect(10, 60, 25, 25)) = Scalar(255, 0, 0);
    putFrames(frames);
    const auto fusion = epgif::createExposureFusion();
    ASSERT_TRUE(succeeds("fuse 0.png 1.png 2.png -o=plain.png"));
    EXPECT_EQ(maxDifference(get("plain.png"), asBytes(fusedBy(*fusion, frames))), 0);
    ASSERT_TRUE(succeeds("fuse 0.png 1.png 2.png -o=out.png --wrap --deghost --range=300 --transfer=linear"));
    fusion->setWrapAround(true);
    fusion->setDeghosting(true);
    fusion->setRange(300);
    fusion->setLinearLight(true);
    EXPECT_EQ(maxDifference(get("out.png"), asBytes(fusedBy(*fusion, frames))), 0);

    put("small.png", frames[0].rowRange(0, 90));
    EXPECT_TRUE(fails("fuse 0.png small.png -o=out.png", {"small.png", "131x90", "131x97"}));
    EXPECT_TRUE(fails("fuse -o=out.png", {"two or more frames"}));
}

TEST_F(Fuse, EqualsTheLibraryWithEachMethod)
{
    const std::vector<Mat> frames = putFrames(bracket(CV_8UC3));
    for (int method = 0; method < kFusionMethods; ++method)
    {
        const std::string name = kFusionMethodNames[method];
        ASSERT_TRUE(succeeds("fuse 0.png 1.png 2.png -o=out.png --method=" + name));
        EXPECT_EQ(maxDifference(get("out.png"), asBytes(fused(frames, method))), 0) << name;
    }
    EXPECT_TRUE(fails("fuse 0.png 1.png -o=out.png --method=enfuse", {"enfuse", "mertens"}));
}

TEST_F(Fuse, AlignsFramesInTheOrderOfACameraAndSaysWhenItCannot)
{
    const Mat scene = photo("coffee.png", CV_8UC3, {240, 180});
    const std::vector<Mat> frames = putFrames({scene * 0.4, scene * 0.8, scene * 1.3});
    for (const int i : {0, 2})
    {
        const double turn = (i - 1) * 0.01;
        Mat moved;
        warpAffine(frames[i], moved,
                   Matx23d(std::cos(turn), -std::sin(turn), 3.4 - 3 * i, std::sin(turn), std::cos(turn), 1.3),
                   scene.size(), INTER_LANCZOS4, BORDER_REFLECT);
        put(format("%d-moved.png", i), moved);
    }
    const Mat steady = asBytes(fused(frames));
    ASSERT_TRUE(succeeds("fuse 1.png 0-moved.png 2-moved.png -o=out.png --align"));
    EXPECT_EQ(err.find("cannot"), std::string::npos);
    EXPECT_GT(PSNR(get("out.png"), steady), 36);
    ASSERT_TRUE(succeeds("fuse 0.png 1.png 2.png -o=out.png --align"));
    EXPECT_EQ(maxDifference(get("out.png"), steady), 0);

    put("cat.png", photo("chelsea.png", CV_8UC3, scene.size()) * 0.2);
    ASSERT_TRUE(succeeds("fuse cat.png 1.png 2.png -o=out.png --align"));
    EXPECT_TRUE(contains(err, "cat.png: note: cannot be aligned with 1.png"));
}

TEST_F(Fuse, SaysWhenTheFramesDiffer)
{
    const Mat scene = photo("chelsea.png", CV_8UC3, {210, 150});
    const Mat still = put("0.png", scene(Rect(0, 0, 200, 140)) * 0.5);
    const Mat shifted = put("1.png", scene(Rect(6, 4, 200, 140)));
    ASSERT_TRUE(succeeds("fuse 0.png 1.png -o out.png"));
    EXPECT_TRUE(contains(err, "if the camera moved, use --align"));
    EXPECT_EQ(maxDifference(get("out.png"), asBytes(fused(std::vector{still, shifted}))), 0);
    ASSERT_TRUE(succeeds("fuse 0.png 1.png -o out.png --align"));
    EXPECT_FALSE(contains(err, "note"));

    Mat near = shifted.clone();
    scene(Rect(10, 8, 80, 140)).copyTo(near.colRange(0, 80));
    put("1.png", near);
    ASSERT_TRUE(succeeds("fuse 0.png 1.png -o out.png --align"));
    EXPECT_TRUE(contains(err, "even when aligned"));
}

TEST_F(Fuse, FollowsTheReferenceAndCrops)
{
    const Mat scene = photo("coffee.png", CV_8UC3, {130, 100});
    std::vector<Mat> frames = putFrames({scene(Rect(4, 3, 120, 90)) * 0.4, scene(Rect(0, 0, 120, 90)) * 0.8,
                                         scene(Rect(2, 5, 120, 90)) * 1.3});
    ASSERT_TRUE(succeeds(
        "fuse 0.png 1.png ./2.png -o out.png --align --reference 2.png --crop --depth 16 --shadows 0.5"));
    const auto aligner = epgif::createExposureAligner();
    aligner->setReference(2);
    aligner->process(frames, frames);
    Mat expected;
    epgif::enhancePhoto(fused(frames), expected, 0, 0.5);
    cvtColor(expected(Rect(2, 0, 116, 85)), expected, COLOR_BGRA2BGR);
    EXPECT_EQ(get("out.png").depth(), CV_16U);
    EXPECT_LE(maxDifference(toUnit(get("out.png")), expected), 1e-5);
    EXPECT_TRUE(fails("fuse 0.png 1.png -o out.png --reference 2.png", {"2.png", "one of the frames"}));
}

TEST_F(Fuse, TakesTheExifOfTheReferenceAndOverrulesAStrayOrientation)
{
    const Mat scene = photo("coffee.png", CV_8UC3, {90, 60});
    putFrames({scene * 0.8, scene * 0.4, scene * 1.3}, ".jpg");
    const auto fusedWithTags = [&](int usual, int stray) {
        const char* const form = "-n -overwrite_original -ISO=%d00 -Orientation=%d %d.jpg -execute ";
        return shell("exiftool " + format(form, 1, usual, 0) + format(form, 2, usual, 1) +
                     format(form, 3, stray, 2) +
                     "-ver >/dev/null; epgif-fuse ?.jpg -o out.tif >/dev/null; exiftool -s3 -ISO out.tif");
    };
    const Mat stored = asBytes(fused(std::vector{get("0.jpg"), get("1.jpg"), get("2.jpg")}));
    Mat turned;
    rotate(stored, turned, ROTATE_90_CLOCKWISE);
    EXPECT_EQ(fusedWithTags(1, 6), "100");
    EXPECT_TRUE(contains(err, "2.jpg: note: its orientation tag is ignored"));
    EXPECT_GT(PSNR(get("out.tif"), stored), 45);
    fusedWithTags(6, 8);
    EXPECT_GT(PSNR(get("out.tif"), turned), 35);
    // A frame that really was shot upside down follows its tag.
    rotate(scene * 1.3, turned, ROTATE_180);
    put("2.jpg", turned);
    fusedWithTags(1, 3);
    EXPECT_GT(PSNR(get("out.tif"), stored), 28);
}

TEST_F(Fuse, PlacesTiffsByTheirPositions)
{
    std::vector<Mat> frames = bracket(CV_8UC3, {90, 60}, 2);
    const Rect parts[] = {{0, 0, 70, 60}, {20, 10, 70, 45}};
    for (int i = 0; i < 2; ++i)
    {
        put("part.png", frames[i](parts[i]));
        shell(format("convert part.png -units PixelsPerInch -density 150 -repage +%d+%d %d.tif",
                     100 + parts[i].x, 30 + parts[i].y, i));
        const Mat whole = Mat::zeros(frames[i].size(), CV_8UC4);
        cvtColor(frames[i](parts[i]), whole(parts[i]), COLOR_BGR2BGRA);
        frames[i] = whole;
    }
    EXPECT_EQ(
        shell("(epgif-fuse 0.tif 1.tif -o out.tif; epgif-fuse 0.tif 1.tif -o part.tif --crop) >/dev/null\n"
              "convert out.tif PNG32:out.png; identify -format '%wx%h%O ' out.tif part.tif"),
        "90x60+100+30 50x45+120+40 ");
    EXPECT_EQ(maxDifference(get("out.png"), asBytes(fused(frames))), 0);
}

TEST_F(Fuse, OneFrameMayBeMaskedByItsAlpha)
{
    std::vector<Mat> frames = putFrames(bracket(CV_8UC3));
    for (Mat& frame : frames)
        cvtColor(frame, frame, COLOR_BGR2BGRA);
    frames[2](Rect(10, 60, 25, 25)) = Scalar(255, 0, 0, 0);
    put("2.png", frames[2]);
    ASSERT_TRUE(succeeds("fuse 0.png 1.png 2.png -o=out.png --crop")); // An inner hole is not cropped away.
    EXPECT_EQ(maxDifference(get("out.png"), asBytes(fused(frames))), 0);
}

TEST_F(Fuse, AlignsFramesOfWhichOnlyOneHasAlpha)
{
    const Mat scene = photo("coffee.png", CV_8UC3, {130, 100});
    const std::vector<Mat> opaque{scene(Rect(4, 3, 120, 90)) * 0.4, scene(Rect(0, 0, 120, 90)) * 0.8,
                                  scene(Rect(2, 5, 120, 90)) * 1.3};
    for (const int masked : {0, 2})
    {
        std::vector<Mat> frames = putFrames(opaque);
        for (Mat& frame : frames)
            cvtColor(frame, frame, COLOR_BGR2BGRA);
        frames[masked](Rect(10, 60, 25, 25)) = Scalar(255, 0, 0, 0);
        put(format("%d.png", masked), frames[masked]);
        ASSERT_TRUE(succeeds("fuse 0.png 1.png 2.png -o=out.png --align"));
        ASSERT_TRUE(epgif::createExposureAligner()->process(frames, frames));
        EXPECT_EQ(maxDifference(get("out.png"), asBytes(fused(frames))), 0) << masked;
    }
}

TEST_F(Fuse, DoesNotBlameTheRangeForOtherFaults)
{
    putFrames({Mat1f(9, 9, 0.5f), Mat1f(9, 9, NAN)}, ".tif");
    EXPECT_TRUE(fails("fuse 0.tif 1.tif -o=out.tif", {"1.tif", "NaN"}));
    EXPECT_EQ(err.find("--range"), std::string::npos);
}

TEST_F(Fuse, NamesTheOptionForFramesOfAnotherRange)
{
    const std::vector<Mat> bytes = bracket(CV_8UC1);
    std::vector<Mat> frames(3);
    for (const auto& [depth, range] : {std::pair{CV_16U, 4080}, {CV_32F, 255}})
    {
        for (int i = 0; i < 3; ++i)
            bytes[i].convertTo(frames[i], depth, range / 255.0);
        putFrames(frames, ".tif");
        EXPECT_EQ(run("fuse 0.tif 1.tif 2.tif -o=out.tif"), 1);
        EXPECT_TRUE(contains(err, "--range"));
        ASSERT_TRUE(succeeds(format("fuse 0.tif 1.tif 2.tif -o=out.tif --range=%d", range)));
        EXPECT_LE(maxDifference(toUnit(get("out.tif")), fused(bytes)), kAccuracy);
    }
}

TEST_F(Fuse, LinearFilesLookAsTheirEncodedTwinsDo)
{
    const std::vector<Mat> frames = putFrames(bracket(CV_8UC3));
    shell("for i in 0 1 2; do for type in exr hdr; do epgif-" + kKeep +
          "$i.png -o $i.$type; done; done\n"
          "epgif-fuse ?.exr -o exr.png; epgif-fuse ?.hdr -o hdr.png --depth 8; epgif-fuse ?.exr -o out.exr "
          "--crop\n"
          "epgif-" +
          kKeep + "out.exr -o again.png");
    const Mat expected = fused(frames);
    for (const char* name : {"exr.png", "hdr.png", "again.png"})
        EXPECT_GT(PSNR(toUnit(get(name)), toUnit(expected), 1), 44) << name;
}

TEST_F(Fuse, LightAboveOneFindsItsWhite)
{
    Mat light;
    pow(photo("coffee.png", CV_32FC3, {120, 90}), 2.2, light);
    const auto whiteFor = [&](double gain, double clip) {
        putFrames({min(light * gain / 4, clip), min(light * gain * 2, clip), min(light * gain * 16, clip)},
                  ".pfm");
        EXPECT_TRUE(succeeds("fuse 0.pfm 1.pfm 2.pfm --transfer=linear -o=out.pfm"));
        return get("out.pfm");
    };
    const Mat expected = whiteFor(1, 1);
    EXPECT_LE(maxDifference(whiteFor(1, 1e9), expected), kAccuracy);
    EXPECT_EQ(err.find("white"), std::string::npos);
    EXPECT_LE(maxDifference(whiteFor(4, 4), expected), kAccuracy);
    EXPECT_TRUE(contains(err, "light of 4 becomes white"));
    EXPECT_NEAR(mean(whiteFor(1000, 1e9))[1], mean(expected)[1], 0.2);
    EXPECT_TRUE(contains(err, "light of 250 becomes white"));
}

} // namespace
