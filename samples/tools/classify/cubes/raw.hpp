#pragma once

#include <opencv2/core.hpp>

#include <array>
#include <istream>

namespace sample {

enum Axis
{
    Rows,
    Columns,
    Bands
};

/// How the numbers of a cube lie in a file.
struct RawLayout
{
    std::array<uint64_t, 3> extent{}; ///< By Axis.
    std::array<Axis, 3> order{};      ///< From the slowest to the fastest.
    char kind = 'u';                  ///< 'u', 'i' or 'f', as in NumPy.
    int bytes = 1;
    bool bigEndian = false;
    uint64_t offset = 0;

    /// The bytes of all the numbers. Throws if the cube is empty or beyond the limits.
    uint64_t checkedSize() const;
};

/// Checks the size of the file before it allocates anything. `depth` is CV_32F or CV_64F.
cv::Mat readRaw(std::istream& file, const RawLayout& layout, int depth);

/// The same from numbers that are in memory.
cv::Mat decodeRaw(const void* data, const RawLayout& layout, int depth);

/// A whole number without a sign. Throws, naming `what`, on anything else.
uint64_t parseCount(const std::string& text, const char* what);

/// Parses a .npy header, from the start of the file.
RawLayout parseNpyHeader(std::istream& file);

} // namespace sample
