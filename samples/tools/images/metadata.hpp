#pragma once

#include "images/formats.hpp"

/// EXIF, XMP and IPTC, through Exiv2.
namespace sample {

/// Reads the metadata that the codec did not. If the first page has no orientation or resolution, it takes
/// them from EXIF.
void completeMetadata(Picture& picture, const Source& source);

/// Updates the metadata for pages that are about to be turned upright, and for the loss of any gain map or
/// clip that was appended to the file.
void updateMetadata(Picture& picture);

/// Removes the EXIF thumbnail, for a result that no longer looks like the original.
void dropThumbnail(Metadata& metadata);

/// Writes the first page's size and TiffLayout::offset into the EXIF, after they have changed.
void updateGeometry(Picture& picture);

/// Whether there is EXIF or IPTC beyond the text tags of `layout`, which libtiff writes itself.
bool exceedsTexts(const Metadata& metadata, const TiffLayout& layout);

/// Adds the EXIF and IPTC to the bytes of a one-page TIFF, which must not be a BigTIFF.
std::string tiffWithMetadata(const std::string& tiff, const Metadata& metadata);

} // namespace sample
