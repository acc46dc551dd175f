#pragma once

#include "images/formats.hpp"

/// EXIF, XMP and IPTC, through Exiv2.
namespace sample {

/// Adds what the codec has not found, and takes the first page's orientation and resolution from EXIF if it
/// has none.
void completeMetadata(Picture& picture, const Source& source);

/// Makes it true of pixels that have been turned upright from `orientation`, and that travel without any gain
/// map or clip that followed them in the file.
void updateMetadata(Metadata& metadata, int orientation, const std::string& name);

/// For a result that no longer looks like the original.
void dropThumbnail(Metadata& metadata);

/// A classic TIFF of one page, with the EXIF and IPTC added.
std::string tiffWithMetadata(const std::string& tiff, const Metadata& metadata);

} // namespace sample
