// DICOM, through GDCM. OpenCV's reader would ignore how the colours and the frames are laid out.

#include "images/codecs/codecs.hpp"

#ifdef EPGIF_HAVE_GDCM
#include "images/color.hpp"

#include <gdcmAttribute.h>
#include <gdcmImageApplyLookupTable.h>
#include <gdcmPixmapReader.h>
#include <opencv2/imgproc.hpp>

namespace sample {
namespace {

using Photometric = gdcm::PhotometricInterpretation;

int depthOf(const gdcm::PixelFormat& format)
{
    const std::map<int, int> depths = {
        {gdcm::PixelFormat::UINT8, CV_8U},   {gdcm::PixelFormat::INT8, CV_8S},
        {gdcm::PixelFormat::UINT16, CV_16U}, {gdcm::PixelFormat::INT16, CV_16S},
        {gdcm::PixelFormat::INT32, CV_32S},  {gdcm::PixelFormat::FLOAT32, CV_32F},
        {gdcm::PixelFormat::FLOAT64, CV_64F}};
    const auto found = depths.find(format.GetScalarType());
    if (found == depths.end() || (format.GetSamplesPerPixel() != 1 && format.GetSamplesPerPixel() != 3))
        SAMPLE_FAIL("holds %d samples of %s, which cannot be read", format.GetSamplesPerPixel(),
                    format.GetScalarTypeAsString());
    return found->second;
}

/// How many values the stored bits can take. GDCM would take the bits from the codec, which may have more.
double levelsOf(const gdcm::File& file)
{
    gdcm::Attribute<0x0028, 0x0101> bitsStored{16};
    bitsStored.SetFromDataSet(file.GetDataSet());
    return std::ldexp(1, bitsStored.GetValue());
}

/// GDCM pads uncompressed pixels that are cut short.
bool isCutShort(const gdcm::Pixmap& image, const std::string& name)
{
    const gdcm::TransferSyntax& syntax = image.GetTransferSyntax();
    if (syntax.IsEncapsulated() || syntax.IsEncoded() ||
        image.GetPhotometricInterpretation() == Photometric::YBR_FULL_422)
        return false;
    const std::string file = readBytes(name);
    const size_t pixelTag = file.find(std::string("\xE0\x7F\x10\0", 4));
    return file.size() - (pixelTag == file.npos ? 0 : pixelTag) < image.GetBufferLength();
}

/// `values` has the values of one frame in a single row. Returns it as grey with 0 for black, or as BGR.
cv::Mat pixelsOf(const cv::Mat& values, const gdcm::Pixmap& image, double levels)
{
    const gdcm::PixelFormat& format = image.GetPixelFormat();
    const Photometric::PIType photometric = image.GetPhotometricInterpretation();
    const int rows = static_cast<int>(image.GetRows()), channels = format.GetSamplesPerPixel();
    if (channels == 1)
    {
        const cv::Mat gray = values.reshape(1, rows);
        const bool isSigned = format.GetPixelRepresentation();
        // Some scanners code signed values as unsigned JPEG 2000, which leaves the sign bit unextended.
        if (isSigned && gray.depth() < CV_32F)
            cv::subtract(gray, levels, gray, gray >= levels / 2);
        return photometric == Photometric::MONOCHROME1 ? (isSigned ? -1 : levels - 1) - gray : gray;
    }
    if (image.GetTransferSyntax() == gdcm::TransferSyntax::RLELossless && format.GetBitsAllocated() > 8)
        SAMPLE_FAIL(
            "has run-length coded colours of more than 8 bits, which GDCM scrambles; try dcmdrle first");
    cv::Mat pixels = (image.GetPlanarConfiguration() ? cv::Mat(values.reshape(1, channels).t()) : values)
                         .reshape(channels, rows);
    if (photometric == Photometric::RGB || photometric == Photometric::YBR_RCT ||
        photometric == Photometric::YBR_ICT)
        return withRedAndBlueSwapped(pixels); // JPEG 2000's decoder has undone the last two.
    if ((photometric != Photometric::YBR_FULL && photometric != Photometric::YBR_FULL_422) ||
        pixels.depth() != CV_8U)
        SAMPLE_FAIL("has colours of the kind %s, which cannot be read",
                    Photometric::GetPIString(photometric));
    // With Cb before Cr, this is not OpenCV's order.
    cv::transform(pixels, pixels, cv::Matx33f(1, 0, 0, 0, 0, 1, 0, 1, 0));
    cv::cvtColor(pixels, pixels, cv::COLOR_YCrCb2BGR);
    return pixels;
}

} // namespace

Picture loadDicom(const Source& source)
{
    gdcm::PixmapReader reader; // ImageReader also reads the spacing, and aborts on that of some dose grids.
    reader.SetFileName(source.path.c_str());
    if (!reader.Read() || isCutShort(reader.GetPixmap(), source.name))
        SAMPLE_FAIL("is truncated, or a DICOM file without a picture that GDCM can read");
    const gdcm::Pixmap* image = &reader.GetPixmap();
    const unsigned frames = image->GetNumberOfDimensions() > 2 ? image->GetDimension(2) : 1;
    checkImageSize(image->GetColumns(), image->GetRows(),
                   int64_t{frames} * image->GetPixelFormat().GetSamplesPerPixel());
    gdcm::ImageApplyLookupTable palette;
    if (image->GetPhotometricInterpretation() == Photometric::PALETTE_COLOR)
    {
        palette.SetInput(*image);
        if (palette.Apply())
            image = &palette.GetOutputAsPixmap();
    }
    const gdcm::PixelFormat& format = image->GetPixelFormat();
    cv::Mat values(static_cast<int>(frames),
                   static_cast<int>(image->GetColumns() * image->GetRows() * format.GetSamplesPerPixel()),
                   depthOf(format));
    if (values.empty() || values.total() * values.elemSize() != image->GetBufferLength() ||
        !image->GetBuffer(values.ptr<char>()))
        SAMPLE_FAIL("is truncated, or a kind of DICOM that GDCM does not decode");
    Picture picture;
    for (int i = 0, count = source.pagesWanted(values.rows); i < count; ++i)
        picture.pages.emplace_back(pixelsOf(values.row(i), *image, levelsOf(reader.GetFile()))).transfer =
            Transfer::Encoded;
    picture.extras.push_back({"DICOM's data set, with any window, rescaling and pixel spacing"});
    picture.end = SIZE_MAX;
    return picture;
}

} // namespace sample

#else

sample::Picture sample::loadDicom(const Source& /*source*/)
{
    SAMPLE_FAIL("is a DICOM file, and this program was built without GDCM");
}

#endif
