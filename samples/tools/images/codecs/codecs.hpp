#pragma once

#include "images/formats.hpp"

/// libvips reads and writes what it can keep whole. The others make up for what it would lose.
namespace sample {

Picture loadWithVips(const Source& source);
/// One directory of a TIFF, counted from 0.
Page loadTiffPageWithVips(const std::string& path, int directory);
/// Only the pixels, the profile and what the format's kExifAndXmp and kPages stand for.
std::string encodeWithVips(const Picture& picture, const Target& target);
void saveWithVips(const Picture& picture, const Target& target);

/// Adds the chunks of colour, resolution and text.
Picture loadPng(const Source& source);
void savePng(const Picture& picture, const Target& target);

/// Adds the colour space that code points give.
Picture loadHeif(const Source& source);

/// Keeps any chroma sampling, and EXIF byte for byte.
Picture loadJpeg(const Source& source);
void saveJpeg(const Picture& picture, const Target& target);

/// Any number of bits and bands, pages of any size, and georeferencing.
Picture loadTiff(const Source& source);
void saveTiff(const Picture& picture, const Target& target);

/// Full floats, the header, and further channels.
Picture loadExr(const Source& source);
void saveExr(const Picture& picture, const Target& target);

/// Keeps the order of the rows.
Picture loadTga(const Source& source);
void saveTga(const Picture& picture, const Target& target);

/// For formats that hold nothing but pixels.
Picture loadWithOpenCv(const Source& source);
void saveWithOpenCv(const Picture& picture, const Target& target);

} // namespace sample
