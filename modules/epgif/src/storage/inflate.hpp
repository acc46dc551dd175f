// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace cv::epgif {

// Decompression of deflate data. The module may depend only on OpenCV's core and imgproc, which export no
// zlib. Both functions throw if the data is damaged, or would expand to more than `limit` bytes.

/// A zlib stream (RFC 1950 and 1951).
std::string inflateZlib(std::string_view stream, size_t limit);

/// A gzip file (RFC 1952), of any number of members.
std::string inflateGzip(std::string_view file, size_t limit);

inline bool isGzip(std::string_view bytes)
{
    return bytes.substr(0, 2) == "\x1F\x8B";
}

} // namespace cv::epgif
