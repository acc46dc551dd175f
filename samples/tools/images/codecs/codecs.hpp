// The functions that read and write each image format. The table in formats.cpp says which serves which.
//
// libvips is the codec wherever it keeps all that a file holds. Each of the other codecs exists for what
// libvips would lose, as its comment says. OpenImageIO would need fewer exceptions, but Debian's build links
// the system's OpenCV, which cannot share a process with another version.

#pragma once

#include "images/formats.hpp"

namespace sample {

Picture loadWithVips(const Source& source);
/// The first page of the bytes of a TIFF.
Page loadTiffPageWithVips(std::string_view tiff);
/// Whether this libvips reads and writes the frames of an animated JPEG XL.
bool vipsAnimatesJxl();
/// The encoded file. It holds the pixels and the profile, and any EXIF, XMP and pages that the format can
/// hold. PNG and JPEG XL get their metadata from their own writers.
std::string encodeWithVips(const Picture& picture, const Target& target);
/// Reads the written file back, and throws unless it has the page's size. If quality 100 was not lossless, it
/// gives a note.
void checkWritten(const Page& page, const Target& target);
void saveWithVips(const Picture& picture, const Target& target);

/// libvips, plus the chunks for colour space, resolution and text.
Picture loadPng(const Source& source);
void savePng(const Picture& picture, const Target& target);

/// libvips, plus premultiplied alpha, the colour space that H.273 code points give, and the input's quality.
Picture loadHeif(const Source& source);
/// The part of loadHeif() that follows the decoding, given the bytes of the file.
void applyHeifProperties(std::string_view file, Picture& picture, const std::string& name);
void saveHeif(const Picture& picture, const Target& target);

/// libvips, plus EXIF and XMP, which it keeps only from version 8.15 on.
Picture loadJxl(const Source& source);
void saveJxl(const Picture& picture, const Target& target);

/// GDAL, or libvips, which would shift the numbers to fill their type and take any fourth band for alpha.
Picture loadJp2(const Source& source);
/// The part of loadJp2() that follows the decoding, given the bytes of the file.
void applyJp2Headers(std::string_view file, Picture& picture, bool asValues);

/// GDCM, for every layout of colours and frames.
Picture loadDicom(const Source& source);

/// Writes through libjpeg, to keep any chroma sampling, and EXIF byte for byte.
Picture loadJpeg(const Source& source);
void saveJpeg(const Picture& picture, const Target& target);

/// GDAL and libtiff, for any number of bits and bands, pages of unequal size, and georeferencing.
Picture loadTiff(const Source& source);
void saveTiff(const Picture& picture, const Target& target);

/// Whatever else GDAL reads, such as ENVI and VRT.
Picture loadWithGdal(const Source& source);

/// OpenEXR, for 32-bit floats, the header's attributes, and extra channels.
Picture loadExr(const Source& source);
void saveExr(const Picture& picture, const Target& target);
/// An EXR may store only part of its frame, or more. This pads or crops such a page to what a viewer shows.
void fitToDisplayWindow(Page& page, const std::string& name);

/// Crops what an EXR page holds beside its pixels. Its two windows must be equal.
void cropExrPart(Page& page, cv::Rect area);

/// Our own writer, which keeps the order of the rows.
Picture loadTga(const Source& source);
void saveTga(const Picture& picture, const Target& target);

/// PBM, PGM, PPM, PAM and PFM, through libvips or OpenCV.
Picture loadNetpbm(const Source& source);

/// OpenCV, for formats that hold nothing but pixels.
void saveWithOpenCv(const Picture& picture, const Target& target);

} // namespace sample
