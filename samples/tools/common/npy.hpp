#pragma once

// NumPy's .npy files: a magic string, a version, a length, a Python dictionary as text, and then the numbers.

#include "common/raw.hpp"

#include <string_view>

namespace sample {

constexpr std::string_view kNpyMagic = "\x93NUMPY";
constexpr uint32_t kLongestNpyHeader = 1 << 16;

/// Parses the header, from the start of the file.
RawLayout parseNpyHeader(std::istream& file);

/// Reads an array of rows x columns, with or without an axis of length 1 before or after them. It keeps its
/// type if OpenCV has that, and is otherwise in floats or doubles.
cv::Mat readNpyMap(std::istream& file);

} // namespace sample
