#pragma once

#include "images/codecs/codecs.hpp"

#include <vips/vips8>
#undef Rect // A name from libvips 7, which would break cv::Rect.

#include <atomic>

/// What reading (vips_load.cpp) and writing (vips_save.cpp) through libvips share.
namespace sample {

using vips::VImage;

constexpr std::string_view kExifLead("Exif\0\0", 6);

/// Indexed by OpenCV's depth.
inline const VipsBandFormat kBandFormats[] = {VIPS_FORMAT_UCHAR, VIPS_FORMAT_CHAR, VIPS_FORMAT_USHORT,
                                              VIPS_FORMAT_SHORT, VIPS_FORMAT_INT,  VIPS_FORMAT_FLOAT,
                                              VIPS_FORMAT_DOUBLE};

/// Set when libvips warns of corrupt data that it has decoded all the same.
inline std::atomic<bool> sawCorruptData;

/// Starts libvips at the first call, and returns `name`. Throws if this libvips lacks that operation.
std::string vipsOperation(const std::string& name, const char* format);

/// The most telling line of libvips' error, without the name of the function that leads it.
std::string vipsCause(const vips::VError& error);

/// Reads the header alone; the pixels follow when they are asked for.
VImage openImage(const Format& format, const std::string& path, vips::VOption* options = VImage::option());

/// The bytes of a metadata field, or none.
std::string blobIn(const VImage& image, const char* field);

/// Decodes the pixels.
Page pageOf(VImage image);

} // namespace sample
