#pragma once

#include <opencv2/core.hpp>

#include <array>
#include <istream>

namespace sample {

constexpr int kMostBands = 512;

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

/// Checks the size of the file before it allocates anything.
cv::Mat readRaw(std::istream& file, const RawLayout& layout);

/// The same from numbers that are in memory.
cv::Mat decodeRaw(const void* data, const RawLayout& layout);

/// A whole number without a sign. Throws, naming `what`, on anything else.
uint64_t parseCount(const std::string& text, const char* what);

/// Parses a .npy header, from the start of the file.
RawLayout parseNpyHeader(std::istream& file);

/// Parses the text of an ENVI header.
RawLayout parseEnviHeader(const std::string& bytes);

/// Walks the chain of pages, and throws where it breaks off: OpenCV would stop there without an error.
size_t countTiffPages(std::istream& file);

cv::Mat readMatlab(const std::string& path, int rank, const std::string& variable);

} // namespace sample
