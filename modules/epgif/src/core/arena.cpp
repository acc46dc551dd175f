// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "core/arena.hpp"

#include <cstring>

#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h> // Its macros do nothing in other builds.
#else
#define ASAN_POISON_MEMORY_REGION(start, bytes)
#define ASAN_UNPOISON_MEMORY_REGION(start, bytes)
#endif

namespace cv::epgif {
namespace {

constexpr size_t kGap = 64; ///< Unused bytes before each row, so that AddressSanitizer sees an overrun.
/// Each long row starts this many bytes further into a page than the row before. Rows at equal offsets would
/// compete for the same cache sets, and their loads would wait for unrelated stores (4K aliasing).
constexpr size_t kStagger = 448;
constexpr size_t kPage = 4096;
constexpr size_t kLeastBlock = 256 * kPage;

} // namespace

Arena::~Arena()
{
    // A cv::MatAllocator may use the memory again without freeing it.
    for ([[maybe_unused]] const Mat& block : blocks_)
        ASAN_UNPOISON_MEMORY_REGION(block.data, block.total());
}

void Arena::reset()
{
    block_ = used_ = taken_ = 0;
    for ([[maybe_unused]] const Mat& block : blocks_)
        ASAN_POISON_MEMORY_REGION(block.data, block.total());
}

void Arena::reserve(size_t bytes)
{
    blocks_.emplace_back(static_cast<int>(divUp(bytes, kPage)), kPage, CV_8U);
    ASAN_POISON_MEMORY_REGION(blocks_.back().data, blocks_.back().total());
}

size_t Arena::strideOf(size_t bytes, size_t margin)
{
    const size_t least = kGap + alignSize(bytes + 2 * margin, 64);
    return least < kPage ? least : alignSize(least - kStagger, kPage) + kStagger;
}

void* Arena::take(size_t bytes, size_t margin, int count)
{
    const size_t usable = bytes + 2 * margin, stride = strideOf(bytes, margin), size = stride * count;
    for (; block_ < blocks_.size() && used_ + size > blocks_[block_].total(); used_ = 0)
        ++block_;
    if (block_ == blocks_.size())
        reserve(std::max(size, kLeastBlock));
    uchar* start = blocks_[block_].data + used_ + kGap;
    used_ += size;
    taken_ += size;
    for (int i = 0; i < count; ++i)
    {
        uchar* row = start + i * stride;
        ASAN_UNPOISON_MEMORY_REGION(row, usable);
        if (zeroing_)
            std::memset(row, 0, usable);
    }
    return start + margin;
}

} // namespace cv::epgif
