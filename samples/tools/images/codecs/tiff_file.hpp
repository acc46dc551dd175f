#pragma once

#include "geo/mapped_file.hpp"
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
    int planes = 0; ///< How many a microscope's program declares for the stack that starts here; otherwise 0.
    uint64_t firstByte = 0, endByte = 0;  ///< Where its strips or tiles start and end.
    std::vector<std::string> privateTags; ///< The numbers of those that nothing here reads.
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

/// Shows the pages of a TIFF one at a time, each as a file that has no other. libtiff counts all the
/// directories whenever it is sent to one, so opening each page of the true file would take quadratic time.
class TiffPages : public MappedFile
{
public:
    using MappedFile::MappedFile;

    /// The bytes of a TIFF whose only page is this one, of which readTiffOutline() has found the directory.
    /// They are valid until the next call of either function.
    std::string_view isolate(const TiffDirectory& page);

    /// The same through openAsStored().
    Dataset open(const TiffDirectory& page);
};

/// The first page of a TIFF through GDAL. CMYK and Lab come as stored, and not as RGB.
Dataset openAsStored(const std::string& path, const TiffDirectory& first);

/// The number of planes that the page's description declares for an ImageJ stack, or 0.
int imageJPlanes(const TiffLayout& layout);

/// Converts between TIFF's signed a and b and the unsigned ones of a Page, in either direction.
cv::Mat withChromaSignFlipped(const cv::Mat& lab);

} // namespace sample
