#pragma once

#include <cstdint>
#include <string>
#include <vector>

/// The boxes of ISO's base media format, of which HEIF, AVIF, JPEG 2000 and JPEG XL files are made. Each is a
/// length, a type of four letters, and data that may hold further boxes.
namespace sample {

/// The big-endian number of `size` bytes at byte `at`. Bytes beyond the end are left out.
inline uint64_t bigEndianAt(std::string_view bytes, size_t at, size_t size)
{
    uint64_t value = 0;
    for (const char byte : bytes.substr(std::min(at, bytes.size()), size))
        value = value << 8 | static_cast<unsigned char>(byte);
    return value;
}

inline std::string bytesOfWord(uint32_t value)
{
    return {static_cast<char>(value >> 24), static_cast<char>(value >> 16), static_cast<char>(value >> 8),
            static_cast<char>(value)};
}

struct Box
{
    std::string type;
    std::string_view data;
};

/// The boxes in `bytes`, from byte `at` on. The last may be cut short.
inline std::vector<Box> boxesIn(std::string_view bytes, size_t at = 0)
{
    std::vector<Box> boxes;
    while (at + 8 <= bytes.size())
    {
        // A length of 1 is followed by one of 64 bits, and 0 means up to the end.
        const uint64_t given = bigEndianAt(bytes, at, 4), header = given == 1 ? 16 : 8,
                       rest = bytes.size() - at;
        const uint64_t size =
            std::min(given == 1 ? bigEndianAt(bytes, at + 8, 8) : (given ? given : rest), rest);
        if (size < header)
            break;
        boxes.push_back({std::string(bytes.substr(at + 4, 4)), bytes.substr(at + header, size - header)});
        at += size;
    }
    return boxes;
}

/// The data of the first box of this type; empty if there is none.
inline std::string_view dataOf(const std::vector<Box>& boxes, const char* type)
{
    for (const Box& box : boxes)
        if (box.type == type)
            return box.data;
    return {};
}

} // namespace sample
