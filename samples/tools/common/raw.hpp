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
    std::array<uint64_t, 3> extent{}; ///< The length of each Axis.
    std::array<Axis, 3> order{};      ///< The axes, from the slowest-varying to the fastest.
    char kind = 'u';                  ///< 'u', 'i' or 'f', as in NumPy.
    /// The size of one number.
    int bytes = 1;
    bool bigEndian = false;
    /// Where the numbers start in the file, in bytes.
    uint64_t offset = 0;

    /// The size of all the numbers, in bytes. Throws if their type is unknown, or the cube is empty or too
    /// large.
    uint64_t checkedSize() const;
};

/// Reads a cube at `depth`, CV_32F or CV_64F. Checks the file's size before it allocates anything.
cv::Mat readRaw(std::istream& file, const RawLayout& layout, int depth);

/// As readRaw(), from memory. `data` must hold layout.checkedSize() bytes.
cv::Mat decodeRaw(const void* data, const RawLayout& layout, int depth);

/// Parses an unsigned integer. On anything else it throws, calling the value `what`.
uint64_t parseCount(const std::string& text, const char* what);

/// Throws if a raster is empty, or beyond the limits that hold even when it is read in windows.
void checkRasterShape(uint64_t rows, uint64_t columns, uint64_t bands);

} // namespace sample
