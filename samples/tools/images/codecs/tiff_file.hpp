#pragma once

#include "images/picture.hpp"

#include <tiffio.h>

namespace sample {

/// A file that libtiff has open, and what it has said of it.
class TiffFile
{
public:
    /// `get()` is null if it cannot be opened.
    TiffFile(const std::string& path, const char* mode);
    TiffFile(const TiffFile&) = delete;
    ~TiffFile();

    TIFF* get() const { return tiff_; }

    std::string error;              ///< The first.
    bool addedExtraSamples = false; ///< The directory had more samples than it accounted for.

private:
    TIFF* tiff_;
};

/// The tags of one page.
struct TiffDirectory
{
    int index = 0; ///< Among all directories.
    uint64_t offset = 0;
    uint32_t width = 0, height = 0;
    uint16_t bits = 1, samples = 1, sampleFormat = SAMPLEFORMAT_UINT, photometric = PHOTOMETRIC_MINISBLACK,
             orientation = 1;
    std::vector<uint16_t> extraSamples; ///< The meanings of the last samples.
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

/// Lists the pages, as against masks and smaller copies. Throws if the file is truncated or a camera's raw.
TiffOutline readTiffOutline(const std::string& path);

/// Between TIFF's signed a and b, and the unsigned ones of a page.
cv::Mat withChromaSignFlipped(const cv::Mat& lab);

} // namespace sample
