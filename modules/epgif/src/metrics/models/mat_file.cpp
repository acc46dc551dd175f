// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Reads as much of MATLAB's level 5 MAT format as NIQE's model needs. A file is a 128-byte header and a run
// of elements, each with a tag of type and size. A variable is a matrix element, perhaps compressed by zlib,
// that holds four more: flags, dimensions, name and values.

#include "metrics/models/mat_file.hpp"

#include "core/errors.hpp"
#include "storage/inflate.hpp"

#include <cstring>

namespace cv::epgif {
namespace {

constexpr size_t kMatHeaderSize = 128, kLargestVariable = 1 << 20;
constexpr uint32_t kMatDouble = 9, kMatMatrix = 14, kMatCompressed = 15;

struct MatElement
{
    uint32_t type;
    std::string_view data;
};

/// Takes the next tagged element off `rest`.
MatElement takeElement(std::string_view& rest)
{
    uint32_t tag[2];
    if (rest.size() < sizeof tag)
        EPGIF_REFUSE("the file is truncated");
    std::memcpy(tag, rest.data(), sizeof tag);
    // Up to four bytes of data may share the tag, which then has their number in its upper half.
    const bool small = tag[0] >> 16 != 0;
    const size_t start = small ? 4 : 8, size = small ? tag[0] >> 16 : tag[1];
    if (size > rest.size() - start)
        EPGIF_REFUSE("the file is truncated");
    const MatElement element{tag[0] & 0xFFFF, rest.substr(start, size)};
    rest.remove_prefix(
        std::min(alignSize(start + size, element.type == kMatCompressed ? 1 : 8), rest.size()));
    return element;
}

} // namespace

Mat1d readMatVariable(std::string_view file, const char* name, int count)
{
    if (file.size() < kMatHeaderSize || file.substr(kMatHeaderSize - 4, 4) != std::string_view("\0\1IM", 4))
        EPGIF_REFUSE("this is not a little-endian MATLAB level 5 file");
    for (file.remove_prefix(kMatHeaderSize); !file.empty();)
    {
        MatElement variable = takeElement(file);
        std::string inflated;
        if (variable.type == kMatCompressed)
        {
            std::string_view content = inflated = inflateZlib(variable.data, kLargestVariable);
            variable = takeElement(content);
        }
        if (variable.type != kMatMatrix)
            continue;
        takeElement(variable.data); // Flags.
        takeElement(variable.data); // Dimensions.
        if (takeElement(variable.data).data != name)
            continue;
        const MatElement values = takeElement(variable.data);
        if (values.type != kMatDouble || values.data.size() != count * sizeof(double))
            EPGIF_REFUSE("%s must hold %d doubles", name, count);
        Mat1d numbers(count, 1);
        std::memcpy(numbers.data, values.data.data(), values.data.size());
        if (!checkRange(numbers, true, nullptr, -1e100, 1e100))
            EPGIF_REFUSE("%s holds a number that is not finite, or is beyond 1e100", name);
        return numbers;
    }
    EPGIF_REFUSE("the file has no variable %s", name);
}

} // namespace cv::epgif
