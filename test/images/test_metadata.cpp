// EXIF, XMP, IPTC, resolution, and how a JPEG is encoded.

#include "images/stills.hpp"

namespace {

using namespace support;

const std::string kTagging =
    "exiftool -q -overwrite_original -Make=Acme -Artist='Zoë' -ISO=800 -DateTimeOriginal='2020:01:02 "
    "03:04:05' "
    "-GPSLatitude=48.5 -GPSLatitudeRef=N -XMP:Title=Cup -XMP:Rating=4 -IPTC:Keywords=coffee ";
const std::string kTagNames =
    "-EXIF:Make -EXIF:Artist -EXIF:ISO -EXIF:DateTimeOriginal -EXIF:GPSLatitude# -XMP:Title -XMP:Rating";
const std::string kTagValues = "Acme\nZoë\n800\n2020:01:02 03:04:05\n48.5\nCup\n4";

/// The first three hold IPTC.
const std::vector<std::string> kTaggedFormats{"jpg", "png", "tif", "webp", "heic"};

class TaggedImage : public Stills, public testing::WithParamInterface<size_t>
{
};

TEST_P(TaggedImage, KeepsItsMetadataInItsOwnFormatAndTheNextTwo)
{
    const std::string input = "in." + kTaggedFormats[GetParam()];
    shell(concat("convert s.png ", input, "; ", kTagging, input));
    for (size_t step = 0; step < 3; ++step)
    {
        const std::string& extension = kTaggedFormats[(GetParam() + step) % kTaggedFormats.size()];
        const std::string output = "out." + extension;
        SCOPED_TRACE(concat(input, " to ", output));
        ASSERT_TRUE(succeeds(concat("smooth ", input, " -o ", output)));
        const bool hadIptc = GetParam() < 3, holdsIptc = extension != "webp" && extension != "heic";
        EXPECT_EQ(err.find("no IPTC") != std::string::npos, hadIptc && !holdsIptc) << err;
        EXPECT_EQ(tags(output, kTagNames + " -IPTC:Keywords"),
                  kTagValues + (hadIptc && holdsIptc ? "\ncoffee" : ""));
    }
}

INSTANTIATE_TEST_SUITE_P(Formats, TaggedImage, testing::Range<size_t>(0, kTaggedFormats.size()),
                         [](const auto& test) { return kTaggedFormats[test.param]; });

TEST_F(Stills, MetadataThatAFormatCannotHoldGetsANote)
{
    shell("convert s.png in.jpg; " + kTagging + "in.jpg");
    ASSERT_TRUE(succeeds("smooth in.jpg -o out.bmp"));
    EXPECT_TRUE(contains(err, "no EXIF, XMP, IPTC"));
}

TEST_F(Stills, ExifThatNeedsNoChangeKeepsItsBytes)
{
    shell("convert s.png in.jpg; convert s.png -resize 16 small.jpg; " + kTagging +
          "-Comment=Hello '-ThumbnailImage<=small.jpg' in.jpg\n"
          "epgif-smooth in.jpg -o out.jpg; cmp <(exiftool -b -EXIF -XMP in.jpg) <(exiftool -b -EXIF -XMP "
          "out.jpg)");
    EXPECT_EQ(tags("out.jpg", "-Comment"), "Hello");
    // The thumbnail would show what has been cut away.
    shell("convert s.png -threshold 50% mask.png; epgif-matte in.jpg mask.png -o cutout.png");
    EXPECT_EQ(tags("cutout.png", kTagNames + " -ThumbnailImage"), kTagValues);
}

TEST_F(Stills, APhotoIsTurnedUprightOnce)
{
    shell("convert s.png -sampling-factor 1x1 in.jpg");
    for (int orientation = 2; orientation <= 8; ++orientation)
    {
        shell(cv::format("exiftool -q -overwrite_original -n -EXIF:Orientation=%d -XMP:Orientation=%d in.jpg",
                         orientation, orientation));
        ASSERT_TRUE(succeeds(kKeep + "in.jpg -o out.png"));
        EXPECT_EQ(cv::norm(get("out.png"), rendered("in.jpg"), cv::NORM_INF), 0) << orientation;
        EXPECT_EQ(tags("out.png", "-a -n -Orientation"), "1");
    }
    cv::Mat upright;
    cv::rotate(get("s.png"), upright, cv::ROTATE_90_COUNTERCLOCKWISE);
    for (const std::string file : {"turned.png", "turned.webp"})
    {
        shell(concat("convert s.png -define webp:lossless=true ", file,
                     "; exiftool -q -overwrite_original -n -EXIF:Orientation=8 ", file));
        ASSERT_TRUE(succeeds(kKeep + file + " -o out.tif"));
        EXPECT_EQ(maxDifference(rendered("out.tif"), upright), 0) << file;
    }
    // HEIF stores rotation in a box of its own, so EXIF's tag must not be applied.
    shell("convert s.png in.heic; exiftool -q -overwrite_original -n -EXIF:Orientation=6 in.heic");
    ASSERT_TRUE(succeeds(kKeep + "in.heic -o out.tif"));
    EXPECT_EQ(rendered("out.tif").size(), cv::Size(96, 64));
}

TEST_F(Stills, AnOrientationInXmpAloneStays)
{
    shell("exiftool -q -n -XMP:Orientation=3 -o in.png s.png; epgif-" + kKeep + "in.png -o out.png");
    EXPECT_EQ(maxDifference(get("out.png"), get("s.png")), 0);
    EXPECT_EQ(tags("out.png", "-n -XMP:Orientation"), "3");
}

TEST_F(Stills, ResolutionAndTextsAreKept)
{
    shell("convert s.png -units PixelsPerInch -density 300x150 -set Title Cup in.png");
    for (const char* step :
         {"in.png -o 1.png", "1.png -o 2.tif", "2.tif -o 3.jpg", "3.jpg -o 4.webp", "4.webp -o 5.png"})
        ASSERT_TRUE(succeeds(kKeep + step));
    EXPECT_EQ(tags("1.png", "-Title"), "Cup");
    EXPECT_EQ(tags("3.jpg", "-XResolution -YResolution -ResolutionUnit"), "300\n150\ninches");
    EXPECT_EQ(tags("5.png", "-PixelsPerUnitX"), "11811");
    ASSERT_TRUE(succeeds(kKeep + "s.png -o out.png"));
    EXPECT_EQ(tags("out.png", "-PixelsPerUnitX -EXIF:all"), "");
}

TEST_F(Stills, AJpegKeepsItsSamplingAndTakesAQuality)
{
    const std::string layout = "identify -format '%[jpeg:sampling-factor] %[interlace]' ";
    for (const std::string options : {"1x1", "2x1 -interlace plane", "2x2", "1x2"})
    {
        shell("convert s.png -quality 85 -sampling-factor " + options + " in.jpg");
        ASSERT_TRUE(succeeds(kKeep + "in.jpg -o out.jpg"));
        EXPECT_EQ(shell(layout + "out.jpg"), shell(layout + "in.jpg"));
        EXPECT_GT(psnrBetween("in.jpg", "out.jpg"), options == "1x1" ? kSameLookPsnr : 40) << options;
    }
    EXPECT_EQ(shell("epgif-smooth s.png -o out.jpg; identify -format '%Q %[jpeg:sampling-factor]' out.jpg"),
              "95 1x1,1x1,1x1");
    EXPECT_EQ(shell("epgif-smooth in.jpg -o out.jpg --quality 60; identify -format %Q out.jpg"), "60");
}

TEST_F(Stills, OtherLossyFormatsTakeAQuality)
{
    for (const std::string extension : {"webp", "avif", "jp2", "jxl"})
    {
        shell(concat("epgif-", kKeep, "s.png -o fine.", extension, "; epgif-", kKeep,
                     "s.png --quality 30 -o coarse.", extension));
        EXPECT_LT(readFile(folder / ("coarse." + extension)).size(),
                  readFile(folder / ("fine." + extension)).size() / 2)
            << extension;
    }
}

} // namespace
