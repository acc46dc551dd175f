// The functions that read and write each image format. The table in formats.cpp says which serves which.
//
// libvips is the codec wherever it keeps all that a file holds. Each of the other codecs exists for what
// libvips would lose, as its comment says. OpenImageIO would need fewer exceptions, but Debian's build links
// the system's OpenCV, which cannot share a process with another version.

#pragma once

#include "images/formats.hpp"

namespace sample {

Picture loadWithVips(const Source& source);
/// One directory of a TIFF, counted from 0.
Page loadTiffPageWithVips(const std::string& path, int directory);
/// The encoded file. It holds the pixels and the profile, and any EXIF, XMP and pages that the format can
/// hold. A PNG gets its metadata from savePng() instead.
std::string encodeWithVips(const Picture& picture, const Target& target);
void saveWithVips(const Picture& picture, const Target& target);

/// libvips, plus the chunks for colour space, resolution and text.
Picture loadPng(const Source& source);
void savePng(const Picture& picture, const Target& target);

/// libvips, plus the colour space that H.273 code points give.
Picture loadHeif(const Source& source);

/// Writes through libjpeg, to keep any chroma sampling, and EXIF byte for byte.
Picture loadJpeg(const Source& source);
void saveJpeg(const Picture& picture, const Target& target);

/// GDAL and libtiff, for any number of bits and bands, pages of unequal size, and georeferencing.
Picture loadTiff(const Source& source);
void saveTiff(const Picture& picture, const Target& target);

/// OpenEXR, for 32-bit floats, the header's attributes, and extra channels.
Picture loadExr(const Source& source);
void saveExr(const Picture& picture, const Target& target);

/// Our own writer, which keeps the order of the rows.
Picture loadTga(const Source& source);
void saveTga(const Picture& picture, const Target& target);

/// OpenCV, for formats that hold nothing but pixels.
Picture loadWithOpenCv(const Source& source);
void saveWithOpenCv(const Picture& picture, const Target& target);

} // namespace sample
