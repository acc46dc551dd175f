#include "common/tiff.hpp"

#include "common/errors.hpp"

#include <opencv2/imgproc.hpp>

#include <tiffio.h>

#include <memory>

namespace sample {
namespace {

using TiffFile = std::unique_ptr<TIFF, decltype(&TIFFClose)>;

constexpr uint64_t kMostTiffPixels = uint64_t{1} << 30;

} // namespace

cv::Mat readUnusualTiff(const std::string& path)
{
    const TiffFile file(TIFFOpen(path.c_str(), "r"), TIFFClose);
    if (!file)
        return {};
    uint16_t bits = 0, samples = 0;
    uint32_t width = 0, height = 0;
    TIFFGetFieldDefaulted(file.get(), TIFFTAG_BITSPERSAMPLE, &bits);
    TIFFGetFieldDefaulted(file.get(), TIFFTAG_SAMPLESPERPIXEL, &samples);
    TIFFGetField(file.get(), TIFFTAG_IMAGEWIDTH, &width);
    TIFFGetField(file.get(), TIFFTAG_IMAGELENGTH, &height);
    uint16_t photometric = 0;
    TIFFGetField(file.get(), TIFFTAG_PHOTOMETRIC, &photometric);
    const bool alpha = samples == 2 || (samples == 4 && photometric == PHOTOMETRIC_RGB);
    if (samples == 2 && bits > 8)
        SAMPLE_FAIL("%s: a TIFF of grey and alpha with %d bits is not supported; save it as PNG",
                    path.c_str(), bits);
    if (!(alpha && bits == 8) && bits != 2 && bits != 4)
        return {};
    if (uint64_t{width} * height > kMostTiffPixels)
        SAMPLE_FAIL("%s: the image is too large: %ux%u", path.c_str(), width, height);

    // libtiff leaves the colours alone if it takes them to be multiplied already.
    const uint16_t multiplied = EXTRASAMPLE_ASSOCALPHA;
    if (alpha)
        TIFFSetField(file.get(), TIFFTAG_EXTRASAMPLES, 1, &multiplied);
    cv::Mat image(static_cast<int>(height), static_cast<int>(width), CV_8UC4);
    if (!TIFFReadRGBAImageOriented(file.get(), width, height, image.ptr<uint32_t>(), ORIENTATION_TOPLEFT, 1))
        SAMPLE_FAIL("%s: the image is truncated or damaged", path.c_str());
    cv::cvtColor(image, image, alpha ? cv::COLOR_RGBA2BGRA : cv::COLOR_RGBA2BGR);
    return image;
}

bool markTiffAlpha(const std::string& path)
{
    const TiffFile file(TIFFOpen(path.c_str(), "r+"), TIFFClose);
    const uint16_t straight = EXTRASAMPLE_UNASSALPHA;
    return file && TIFFSetField(file.get(), TIFFTAG_EXTRASAMPLES, 1, &straight) &&
           TIFFRewriteDirectory(file.get());
}

} // namespace sample
