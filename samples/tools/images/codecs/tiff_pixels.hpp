#pragma once

#include "images/codecs/tiff_file.hpp"
#include "images/formats.hpp"

/// How a page's pixels are stored in a TIFF: their types, their strips or tiles, and their compression.
namespace sample {

/// A compression and its settings, in libtiff's codes.
struct TiffCodec
{
    int compression;
    int predictor = PREDICTOR_NONE;
    int quality = 0; ///< From 1 to 100 for JPEG and WebP, and otherwise 0.
};

/// The input's compression if that is lossless. JPEG and WebP stay only if the output has a quality, and
/// otherwise give way to LZW.
TiffCodec codecFor(const Page& page, const Target& target);

/// The size of the page's samples without compression.
double storedBytes(const Page& page);

void setPixelTags(TIFF* tiff, const Page& page, const TiffCodec& codec);

/// Writes the strips or tiles of the current directory. A lazy page is read in windows, with progress.
void writePixels(const TiffFile& file, const Page& page, const Target& target);

/// Throws unless libtiff's step has succeeded. The cause is taken from errno, unless that is 0.
void requireWritten(bool succeeded, const TiffFile& file, const Target& target);

/// Copies the TIFF at `path`, which holds `page`, into the target as a cloud-optimised GeoTIFF.
void copyAsCog(const std::string& path, const Page& page, const TiffCodec& codec, const Target& target);

} // namespace sample
