#include "guided/streaming/arena.hpp"

#include <cstring>

#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h> // Its macros do nothing in other builds.
#else
#define ASAN_POISON_MEMORY_REGION(start, bytes)
#define ASAN_UNPOISON_MEMORY_REGION(start, bytes)
#endif

namespace cv::epgif::streaming {
namespace {

/// Before each row. It also keeps rows whose size is a power of two out of each other's cache sets.
constexpr size_t kGap = 64;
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

void* Arena::take(size_t bytes, size_t margin)
{
    const size_t usable = bytes + 2 * margin, size = kGap + alignSize(usable, 64);
    for (; block_ < blocks_.size() && used_ + size > blocks_[block_].total(); used_ = 0)
        ++block_;
    if (block_ == blocks_.size())
        reserve(std::max(size, kLeastBlock));
    uchar* start = blocks_[block_].data + used_ + kGap;
    used_ += size;
    taken_ += size;
    ASAN_UNPOISON_MEMORY_REGION(start, usable);
    if (zeroing_)
        std::memset(start, 0, usable);
    return start + margin;
}

} // namespace cv::epgif::streaming
