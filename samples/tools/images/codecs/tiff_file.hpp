#pragma once

#include "images/picture.hpp"

#include <tiffio.h>

namespace sample {

/// A file opened with libtiff, which collects libtiff's messages instead of printing them.
class TiffFile
{
public:
    /// get() is null if the file cannot be opened.
    TiffFile(const std::string& path, const char* mode);
    TiffFile(const TiffFile&) = delete;
    ~TiffFile();

    TIFF* get() const { return tiff_; }

    std::string error; ///< The first error that libtiff reported.
    /// libtiff found undeclared samples, and listed them as extra samples.
    bool addedExtraSamples = false;

private:
    TIFF* tiff_;
};

/// The tags of one page.
struct TiffDirectory
{
    int index = 0; ///< Among all directories, masks and overviews included.
    uint64_t offset = 0;
    uint32_t width = 0, height = 0;
    uint16_t bits = 1, samples = 1, sampleFormat = SAMPLEFORMAT_UINT, photometric = PHOTOMETRIC_MINISBLACK,
             orientation = 1;
    std::vector<uint16_t> extraSamples; ///< The EXTRASAMPLE_* code of each sample after the colours.
    bool hasExif = false;
    std::string profile, xmp;
    cv::Vec2d dpi;
    TiffLayout layout;
};

struct TiffOutline
{
    std::vector<TiffDirectory> pages;
    bool isBig = false, hasOverviews = false;
};

/// Lists the pages, without masks and overviews (reduced copies). Throws if the file is truncated or is a
/// camera raw file.
TiffOutline readTiffOutline(const std::string& path);

/// Converts between TIFF's signed a and b and the unsigned ones of a Page, in either direction.
cv::Mat withChromaSignFlipped(const cv::Mat& lab);

} // namespace sample
