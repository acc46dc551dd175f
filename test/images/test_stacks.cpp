// The files of microscopes and medical scanners: stacks in TIFF, and DICOM.

#include "images/stills.hpp"

namespace {

using namespace support;

const std::string kStack = "stack = np.random.default_rng(0).integers(0, 4096, (4, 6, 20, 30), np.uint16)\n";

TEST_F(Stills, AnImageJStackKeepsItsPlanesScaleAndCompression)
{
    for (const std::string options :
         {"truncate=True", "truncate=True, byteorder='>'", "", "compression='zlib'"})
    {
        python(concat(kStack,
                      "tifffile.imwrite('in.tif', stack, imagej=True, resolution=(4, 2), "
                      "metadata={'axes': 'TZYX', 'unit': 'micron'}, ",
                      options, ")"));
        ASSERT_TRUE(succeeds(kKeep + "in.tif -o out.tif"));
        EXPECT_EQ(err, "");
        // ImageJ reads an uncompressed stack as one run of bytes from the first page's offset.
        EXPECT_EQ(python(kStack + R"(
old, new = tifffile.TiffFile('in.tif').pages[0], tifffile.TiffFile('out.tif')
first = new.pages[0]
run = np.fromfile('out.tif', np.uint16, stack.size, offset=first.dataoffsets[0])
print(len(new.pages), np.array_equal(new.asarray(), stack), new.imagej_metadata['unit'],
      first.tags['XResolution'].value, first.tags['YResolution'].value, int(first.tags['ResolutionUnit'].value),
      (first.compression, first.predictor) == (old.compression, old.predictor),
      first.compression != 1 or np.array_equal(run, stack.ravel())))"),
                  "24 True micron (4, 1) (2, 1) 1 True True")
            << options;
    }
    ASSERT_TRUE(succeeds(kKeep + "in.tif -o out.png"));
    EXPECT_TRUE(contains(err, "only the first of 24"));
    EXPECT_TRUE(contains(err, "microns"));
}

TEST_F(Stills, OnePlaneOfAnImageJStackDoesNotClaimTheOthers)
{
    python(kStack + "tifffile.imwrite('in.tif', stack, imagej=True, truncate=True, metadata={'axes': 'TZYX', "
                    "'Labels': ['a'] * 24})");
    ASSERT_TRUE(succeeds("matte in.tif s.png -o out.tif"));
    EXPECT_TRUE(contains(err, "only the first of its 24"));
    EXPECT_TRUE(contains(err, "private tags 50838, 50839"));
    EXPECT_FALSE(contains(tags("out.tif", "-ImageDescription"), "images="));
    shell("head -c 9000 in.tif >cut.tif");
    ASSERT_TRUE(succeeds(kKeep + "cut.tif -o out.tif"));
    EXPECT_TRUE(contains(err, "declares 24 planes"));
}

TEST_F(Stills, NoOtherKindOfStackLosesPlanesInSilence)
{
    python(kStack + R"(
tifffile.imwrite('shaped.tif', stack, truncate=True)
metamorph = [(33629, '2I', 24, (1, 1) * 24)]
tifffile.imwrite('a.stk', stack, truncate=True, description='', extratags=metamorph)
tifffile.tiffcomment('a.stk', 'Exposure: 10 ms')
tifffile.imwrite('volume.tif', stack[0], volumetric=True, tile=(1, 16, 16))
with tifffile.TiffWriter('pyramid.tif') as file:
    file.write(stack[0, 0], subifds=1)
    file.write(stack[0, 0, ::2, ::2], subfiletype=1))");
    shell(concat("epgif-", kKeep, "shaped.tif -o a.tif; epgif-", kKeep, "a.stk -o b.tif"));
    EXPECT_EQ(python(kStack +
                     "print(np.array_equal(tifffile.imread('a.tif'), stack), "
                     "np.array_equal(tifffile.imread('b.tif', key=range(24)).ravel(), stack.ravel()))"),
              "True True");
    EXPECT_TRUE(fails("smooth volume.tif -o out.tif", {"volume of 6 planes"}));
    ASSERT_TRUE(succeeds(kKeep + "pyramid.tif -o out.tif"));
    EXPECT_TRUE(contains(err, "overviews"));
}

TEST_F(Stills, ATileKeepsItsPosition)
{
    shell("convert s.png -density 100 -repage +300+200 in.tif; epgif-" + kKeep + "in.tif -o out.tif");
    EXPECT_EQ(tags("out.tif", "-XPosition -YPosition"), "3\n2");
}

TEST_F(Stills, AResolutionKeepsItsUnit)
{
    shell("convert s.png -units PixelsPerCentimeter -density 40 in.tif; epgif-" + kKeep +
          "in.tif -o out.tif");
    EXPECT_EQ(tags("out.tif", "-XResolution -ResolutionUnit"), "40\ncm");
}

TEST_F(Stills, EveryPageOfALongTiffIsItsOwn)
{
    const std::string pages = "pages = np.arange(300 * 64, dtype=np.uint16).reshape(300, 8, 8)\n";
    for (const std::string options : {"", "byteorder='>'", "bigtiff=True", "bigtiff=True, byteorder='>'"})
    {
        python(concat(pages, "tifffile.imwrite('in.tif', pages, metadata=None, ", options, ")"));
        ASSERT_TRUE(succeeds(kKeep + "in.tif -o out.tif"));
        EXPECT_EQ(python(pages + "print(np.array_equal(tifffile.imread('out.tif'), pages))"), "True")
            << options;
    }
}

class Dicom : public Stills
{
protected:
    void SetUp() override
    {
        Stills::SetUp();
        shell("convert s.png BMP3:s.bmp; img2dcm -i BMP s.bmp rgb.dcm\n"
              "convert s.png -colorspace gray g.jpg; img2dcm g.jpg j.dcm; dcmdjpeg j.dcm grey.dcm");
    }

    /// The PSNR between our reading of in.dcm and DCMTK's.
    double psnrToDcmtk()
    {
        shell("dcmj2pnm +on in.dcm expected.png; epgif-" + kKeep + "in.dcm -o out.png");
        EXPECT_TRUE(contains(err, "DICOM's data set"));
        return psnrBetween("expected.png", "out.png");
    }
};

TEST_F(Dicom, EveryLayoutLooksAsInAViewer)
{
    for (const std::string making :
         {"cp rgb.dcm in.dcm", "dcmcjpeg rgb.dcm in.dcm", "dcmcrle rgb.dcm in.dcm",
          "dcmcjpeg rgb.dcm j.dcm; dcmdjpeg +pl j.dcm in.dcm",
          "dcmcjpeg rgb.dcm j.dcm; dcmdjpeg +pl j.dcm p.dcm; dcmcrle p.dcm in.dcm",
          "dcmcjpeg +eb rgb.dcm in.dcm", "dcmcjpeg +eb +s4 rgb.dcm j.dcm; dcmdjpeg +cn j.dcm in.dcm",
          "dcmquant rgb.dcm in.dcm", "cp grey.dcm in.dcm",
          "cp grey.dcm in.dcm; dcmodify -nb -m PhotometricInterpretation=MONOCHROME1 in.dcm",
          "cp rgb.dcm in.dcm; printf 'II*\\0' | dd of=in.dcm conv=notrunc status=none"})
    {
        shell(making);
        EXPECT_GT(psnrToDcmtk(), 47) << making; // DCMTK truncates its conversion from YCbCr.
    }
}

TEST_F(Dicom, ACutFileIsRefused)
{
    EXPECT_TRUE(fails("smooth cut.dcm -o out.png", {"truncated"}, "head -c -100 rgb.dcm >cut.dcm"));
}

TEST_F(Dicom, DeepRunLengthColoursAreRefused)
{
    shell("dcmodify -nb -m Rows=32 -m BitsAllocated=16 -m BitsStored=16 -m HighBit=15 rgb.dcm; dcmcrle "
          "rgb.dcm in.dcm");
    EXPECT_TRUE(fails("smooth in.dcm -o out.png", {"run-length", "dcmdrle"}));
}

TEST_F(Dicom, ADoseGridOfOneFrameIsRead)
{
    shell("cp grey.dcm in.dcm; dcmodify -nb -m SOPClassUID=1.2.840.10008.5.1.4.1.1.481.2 -i Modality=RTDOSE "
          "-i 'FrameIncrementPointer=(3004,000c)' -i 'GridFrameOffsetVector=0\\5' in.dcm");
    EXPECT_GT(psnrToDcmtk(), 100);
}

TEST_F(Dicom, SignedValuesStayNegativeInAnUnsignedCodestream)
{
    // Only the data set declares the sign. In 13 bits, 6192 is -2000.
    put("values.png", cv::Mat1w(64, 96, 6192));
    shell(
        R"(gdal_translate -q -of JP2OpenJPEG -co REVERSIBLE=YES -co QUALITY=100 -co NBITS=13 values.png a.j2k
cat >dump <<END
(0002,0010) UI [1.2.840.10008.1.2.4.90]
(0008,0016) UI =SecondaryCaptureImageStorage
(0028,0002) US 1
(0028,0004) CS [MONOCHROME2]
(0028,0010) US 64
(0028,0011) US 96
(0028,0100) US 16
(0028,0101) US 13
(0028,0102) US 12
(0028,0103) US 1
(7fe0,0010) OB (PixelSequence)
(fffe,e000) pi (no value available)
(fffe,e000) pi =a.j2k
(fffe,e0dd) na
END
truncate -s %2 a.j2k; dump2dcm dump in.dcm)");
    ASSERT_TRUE(succeeds(kKeep + "in.dcm -o out.tif"));
    EXPECT_EQ(maxDifference(get("out.tif"), cv::Mat1s(64, 96, -2000)), 0);
}

TEST_F(Dicom, FramesBecomePages)
{
    shell("dcmodify -nb -m Rows=16 -i NumberOfFrames=4 -m SOPClassUID=1.2.840.10008.5.1.4.1.1.7.4 rgb.dcm\n"
          "epgif-" +
          kKeep + "rgb.dcm -o out.tif; convert out.tif -append joined.png");
    EXPECT_GT(psnrBetween("s.png", "joined.png"), 100);
}

} // namespace
