#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace cv::epgif {

/// Decompresses a zlib stream (RFC 1950 and 1951). Throws if it is damaged or would exceed `limit` bytes.
/// It is here because the module may depend on OpenCV's core and imgproc only, and they export no zlib.
std::string inflateZlib(std::string_view stream, size_t limit);

} // namespace cv::epgif
