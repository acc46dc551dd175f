// What the codecs of JPEG 2000, AVIF, HEIF, JPEG XL and OpenEXR would get wrong in silence.

#include "images/stills.hpp"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>

namespace {

using namespace support;

/// Writes an EXR of constant channels, whose frame is 40x30.
void writeExr(const std::string& path, const std::map<std::string, float>& channels,
              cv::Rect data = {0, 0, 40, 30})
{
    const Imath::Box2i window({data.x, data.y}, {data.br().x - 1, data.br().y - 1});
    Imf::Header header(40, 30, window);
    Imf::FrameBuffer buffer;
    std::vector<cv::Mat1f> planes;
    for (const auto& [name, value] : channels)
    {
        header.channels().insert(name, Imf::Channel(Imf::FLOAT));
        buffer.insert(name,
                      Imf::Slice::Make(Imf::FLOAT, planes.emplace_back(data.size(), value).data, window));
    }
    Imf::OutputFile file(path.c_str(), header);
    file.setFrameBuffer(buffer);
    file.writePixels(data.height);
}

TEST_F(Stills, AnExrGivesItsFinishedPictureInItsWholeFrame)
{
    const auto layer = [](const std::string& name, float value) {
        return std::map<std::string, float>{{name + "R", value}, {name + "G", value}, {name + "B", value}};
    };
    auto passes = layer("ViewLayer.AO.", 0);
    passes.merge(layer("ViewLayer.Combined.", 1));
    writeExr(folder / "passes.exr", passes);
    writeExr(folder / "ao.exr", layer("", 0));
    writeExr(folder / "white.exr", layer("", 1));
    shell("exrmultipart -combine -i ao.exr::AO white.exr::Combined -o parts.exr");
    for (const std::string file : {"passes.exr", "parts.exr"})
    {
        ASSERT_TRUE(succeeds(kKeep + file + " -o out.png"));
        EXPECT_EQ(maxDifference(get("out.png"), cv::Mat(30, 40, CV_16UC3, cv::Scalar::all(65535))), 0)
            << file;
    }
    for (const cv::Rect& data : {cv::Rect(5, 8, 10, 12), cv::Rect(-5, 20, 60, 30)})
    {
        writeExr(folder / "in.exr", layer("", 1), data);
        shell(concat("epgif-", kKeep, "in.exr -o again.exr; epgif-", kKeep, "again.exr -o out.png"));
        cv::Mat expected = cv::Mat::zeros(30, 40, CV_16UC3);
        expected(data & cv::Rect(0, 0, 40, 30)) = cv::Scalar::all(65535);
        EXPECT_EQ(maxDifference(get("out.png"), expected), 0);
        EXPECT_EQ(contains(err, "outside the EXR's display window"), data.x < 0);
    }
}

TEST_F(Stills, Jpeg2000KeepsItsNumbers)
{
    cv::Mat1w numbers(40, 60);
    cv::RNG(1).fill(numbers, cv::RNG::UNIFORM, 100, 4001);
    put("in.tif", numbers);
    const std::string lossless = "gdal_translate -q -of JP2OpenJPEG -co REVERSIBLE=YES -co QUALITY=100 ";
    for (const std::string options :
         {"-co NBITS=15 in.tif in.jp2", "-co NBITS=12 -co CODEC=J2K in.tif in.jp2"})
    {
        shell(concat(lossless, options, "; epgif-", kKeep, "--range 4000 in.jp2 -o out.tif"));
        EXPECT_EQ(maxDifference(get("out.tif"), numbers), 0) << options;
    }
    ASSERT_TRUE(succeeds(kKeep + "in.jp2 -o out.png"));
    EXPECT_LE(maxDifference(get("out.png"), numbers * (65535 / 4095.0)), 1);

    const cv::Mat bits = put("bits.png", (numbers > 2000) / 255);
    shell(lossless + "-co NBITS=1 bits.png in.jp2; epgif-" + kKeep + "in.jp2 -o out.png");
    EXPECT_EQ(maxDifference(get("out.png"), bits * 255), 0);
}

TEST_F(Stills, AJpeg2000WithAPaletteIsExpandedThroughGdal)
{
    shell("convert s.png PNG8:p.png; gdal_translate -q -of JP2OpenJPEG -co REVERSIBLE=YES -co QUALITY=100 "
          "p.png "
          "in.jp2; epgif-" +
          kKeep + "in.jp2 -o out.png");
    EXPECT_GT(psnrBetween("p.png", "out.png"), 100);
}

TEST_F(Stills, Jpeg2000TellsABandFromAlpha)
{
    const std::string lossless = "gdal_translate -q -of JP2OpenJPEG -co REVERSIBLE=YES -co QUALITY=100 ";
    const std::string bands = " | grep -oE 'ColorInterp=Alpha|Checksum=[0-9]+' | xargs";
    for (const std::string options :
         {"-colorinterp red,green,blue,undefined", "", "-b 1 -b 2 -b 3 -b 4 -b 1 -colorinterp_4 undefined"})
    {
        shell(concat(lossless, options, " a.png in.jp2; epgif-", kKeep, "in.jp2 -o out.jp2; epgif-", kKeep,
                     "out.jp2 -o out.tif"));
        EXPECT_EQ(shell("gdalinfo -checksum out.tif" + bands), shell("gdalinfo -checksum in.jp2" + bands))
            << options;
    }
}

TEST_F(Stills, APremultipliedAvifLooksTheSame)
{
    shell("avifenc -s 10 --min 0 --max 0 --premultiply a.png in.avif; epgif-" + kKeep + "in.avif -o out.png");
    EXPECT_GT(psnrBetween("a.png", "out.png"), 45);
}

TEST_F(Stills, ATurnedAvifIsRightOrRefusedWithItsCause)
{
    const std::pair<std::string, std::string> cases[] = {
        {"--irot 1 s.png", "s.png -rotate -90"},
        {"--crop 10,10,40,20 s.png", "s.png -crop 40x20+10+10 +repage"},
        {"-d 10 --imir 1 s.png", "s.png -flop"},
        {"--irot 1 a.png", "a.png -rotate -90"},
        {"--irot 2 a.png", "a.png -rotate 180"}};
    for (const auto& [options, turning] : cases)
    {
        shell(concat("avifenc -s 10 --min 0 --max 0 ", options, " in.avif; convert ", turning,
                     " expected.png"));
        if (run(kKeep + "in.avif -o out.png") == 0)
            EXPECT_GT(psnrBetween("expected.png", "out.png"), 45) << options;
        else
            EXPECT_TRUE(contains(err, "mirror") && !contains(err, "truncated")) << err;
    }
}

TEST_F(Stills, Quality100IsLosslessOrSaysThatItIsNot)
{
    for (const std::string format : {"avif", "heic", "jxl", "webp", "jp2"})
    {
        ASSERT_TRUE(succeeds(concat(kKeep, "s.png --quality 100 -o out.", format)));
        const bool warned = contains(err, "not lossless");
        ASSERT_TRUE(succeeds(concat(kKeep, "-o back.png out.", format)));
        EXPECT_EQ(maxDifference(get("back.png"), get("s.png")) > 0, warned) << format;
    }
}

TEST_F(Stills, AnAnimationIsKeptOrGetsANote)
{
    shell("convert -delay 10 s.png -flop s.png s.png in.gif; cjxl in.gif in.jxl; avifenc -s 10 s.png a.png "
          "s.png in.avif\n"
          "ffmpeg -v error -i in.gif -f apng in.png");
    for (const std::string file : {"in.jxl", "in.avif", "in.png"})
    {
        ASSERT_TRUE(succeeds(kKeep + file + " -o out.tif"));
        const bool warned = contains(err, "only one frame of this animation");
        EXPECT_EQ(shell("identify -quiet out.tif | wc -l"), warned ? "1" : "3") << file;
    }
}

TEST_F(Stills, AJpegXlKeepsItsMetadata)
{
    shell("convert s.png in.jpg; exiftool -q -overwrite_original -Artist=Me -XMP:Title=Cup in.jpg; cjxl "
          "in.jpg in.jxl");
    for (const char* step : {"in.jxl -o out.jxl", "out.jxl -o out.png"})
        ASSERT_TRUE(succeeds(kKeep + step));
    for (const std::string file : {"out.jxl", "out.png"})
        EXPECT_EQ(tags(file, "-Artist -Title"), "Me\nCup") << file;
    shell("djxl out.jxl back.png");
    EXPECT_GT(psnrBetween("in.jpg", "back.png"), 35);
}

TEST_F(Stills, AHeifKeepsAboutItsQuality)
{
    put("large.png", photo("coffee.png", CV_8UC3, {320, 256}));
    shell("vips copy large.png 'in.heic[Q=45]'; epgif-" + kKeep + "in.heic -o out.heic");
    const auto size = [&](const char* file) {
        return static_cast<double>(std::filesystem::file_size(folder / file));
    };
    EXPECT_GT(size("out.heic"), size("in.heic"));
    EXPECT_LT(size("out.heic"), 1.8 * size("in.heic"));
    EXPECT_GT(psnrBetween("in.heic", "out.heic"), psnrBetween("large.png", "in.heic"));
}

TEST_F(Stills, RadianceKeepsDarkValues)
{
    put("in.pfm", cv::Mat3f(8, 16, cv::Vec3f::all(0.028f)));
    ASSERT_TRUE(succeeds(kKeep + "in.pfm -o out.hdr"));
    EXPECT_LT(maxDifference(get("out.hdr"), get("in.pfm")), 3e-4);
}

TEST_F(Stills, AWriterThatFailsInSilenceReplacesNothing)
{
    for (const auto& [file, size] : {std::pair<std::string, cv::Size>("out.pam", {17000, 100}),
                                     {"out.heic", {8200, 3}},
                                     {"out.avif", {2, 70000}},
                                     {"out.webp", {17000, 2}},
                                     {"out.gif", {70000, 2}},
                                     {"out.jpg", {70000, 2}},
                                     {"out.bmp", {17000, 2}}})
    {
        const cv::Mat image = put("in.png", cv::Mat(size, CV_8UC4, cv::Scalar(10, 20, 30, 200)));
        folder.write(file, "precious");
        if (run(concat(kKeep, "in.png -o ", file)) != 0)
            EXPECT_EQ(readFile(folder / file), "precious") << err;
        else
        {
            ASSERT_TRUE(succeeds(kKeep + file + " -o back.png"));
            EXPECT_EQ(get("back.png").size(), size) << file;
        }
    }
}

TEST_F(Stills, ImageMagickNeverChoosesItsOwnCoder)
{
    const std::string drawing =
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' "
        "width='96' height='64'><image width='96' height='64' xlink:href='" +
        folder / "s.png" + "'/></svg>";
    for (const std::string name : {"v.tga", "v.pcx", "v.ico", "v.pnm", "v.bmp"})
        for (const std::string lead : {"", "\n", "BM"})
        {
            folder.write(name, lead + drawing);
            EXPECT_TRUE(fails("smooth -o out.png " + name, {name})) << lead;
        }
    for (const std::string name : {"a[0].tga", "b%d.pcx", "c.ico", "d.sgi", "e.ras"})
    {
        shell(concat("convert s.png -orient TopLeft plain", name.substr(name.find('.')), "; mv plain.* '",
                     name, "'; epgif-", kKeep, "'", name, "' -o out.png"));
        EXPECT_GT(psnrBetween("s.png", "out.png"), 100) << name;
    }
}

TEST_F(Stills, FormatsWithoutASignatureNeedNoName)
{
    for (const std::string making : {"tga:-", "-compress rle -colors 200 tga:-", "pcx:-", "ico:-"})
    {
        shell(concat("convert s.png -orient TopLeft ", making, " >in; convert ",
                     making.substr(making.size() - 5, 4), "in expected.png; epgif-", kKeep,
                     "- -o out.png <in"));
        EXPECT_GT(psnrBetween("expected.png", "out.png"), 100) << making;
    }
    EXPECT_TRUE(fails("smooth in.tga -o out.png", {"grey TGA with alpha"},
                      "convert s.png -colorspace gray in.tga; printf '\\3' | dd of=in.tga bs=1 seek=2 "
                      "conv=notrunc status=none\n"
                      "printf '\\20' | dd of=in.tga bs=1 seek=16 conv=notrunc status=none"));
}

TEST_F(Stills, WhatFollowsAPictureGetsANote)
{
    for (const std::string format : {"png", "jpg", "webp", "heic", "pbm", "pgm", "ppm", "pam", "pfm"})
    {
        shell(concat("convert s.png -set comment 'a 1' -depth 16 in.", format, "; epgif-", kKeep, "in.",
                     format, " -o out.tif"));
        EXPECT_FALSE(contains(err, "appended")) << format;
        shell(concat("cat in.", format, " icc/sRGB.icc >more; epgif-", kKeep, "more -o out.tif"));
        EXPECT_TRUE(contains(err, "appended")) << format;
    }
}

TEST_F(Stills, APlainPbmNeedsNoSpaces)
{
    folder.write("in.pbm", "P1\n# As Netpbm writes it\n4 2\n1101\n0010\n");
    ASSERT_TRUE(succeeds(kKeep + "in.pbm -o out.png"));
    EXPECT_EQ(maxDifference(get("out.png"), cv::Mat1b({2, 4}, {0, 0, 255, 0, 255, 255, 0, 255})), 0);
}

TEST_F(Stills, AStreamOfPicturesIsRefused)
{
    for (const std::string codec :
         {"png", "mjpeg", "ppm", "pam", "bmp", "tiff", "libwebp", "jpeg2000", "exr", "targa", "pcx", "sgi"})
    {
        const std::string stream =
            "ffmpeg -v error -y -f lavfi -i testsrc2=s=64x48 -f image2pipe -c:v " + codec;
        EXPECT_TRUE(
            fails("smooth - -o out.png <in", {"several pictures", "yuv4mpegpipe"}, stream + " -frames 30 in"))
            << codec;
        EXPECT_EQ(run("smooth - -o out.png <in", stream + " -frames 1 in"), 0) << codec << err;
    }
}

} // namespace
