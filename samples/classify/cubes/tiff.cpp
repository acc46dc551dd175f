// The outline of a TIFF or BigTIFF file: each page is a count, that many entries, and the offset of the next.

#include "classify/cubes/raw.hpp"
#include "common/errors.hpp"

namespace sample {

size_t countTiffPages(std::istream& file)
{
    const bool bigEndian = file.get() == 'M';
    size_t pages = 0;
    const auto numberAt = [&](uint64_t offset, int bytes) {
        unsigned char raw[8];
        if (offset >> 48 ||
            !file.seekg(static_cast<std::streamoff>(offset)).read(reinterpret_cast<char*>(raw), bytes))
            SAMPLE_FAIL("the TIFF is truncated after %zu pages", pages);
        uint64_t value = 0;
        for (int i = 0; i < bytes; ++i)
            value = value << 8 | raw[bigEndian ? i : bytes - 1 - i];
        return value;
    };
    const uint64_t version = numberAt(2, 2);
    if (version != 42 && version != 43)
        SAMPLE_FAIL("this is not a TIFF file");
    const int offsetBytes = version == 42 ? 4 : 8, countBytes = version == 42 ? 2 : 8,
              entryBytes = version == 42 ? 12 : 20;
    for (uint64_t page = numberAt(offsetBytes, offsetBytes); page != 0; ++pages)
    {
        if (pages == kMostBands)
            SAMPLE_FAIL("the cube is too large: it has more than %d pages", kMostBands);
        page = numberAt(page + countBytes + numberAt(page, countBytes) * entryBytes, offsetBytes);
    }
    return pages;
}

} // namespace sample
