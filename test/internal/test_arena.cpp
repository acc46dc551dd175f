// The streaming engine's scratch memory, which the library does not export.

#include "core/arena.hpp"

#include <gtest/gtest.h>

#ifdef EPGIF_ADDRESS_SANITIZED
#include <sanitizer/asan_interface.h>
#endif

namespace {

using cv::epgif::Arena;
using cv::epgif::RowRing;

TEST(Arena, ReservingWhatADryRunTookIsEnough)
{
    const auto take = [](Arena& arena) {
        const auto* first = arena.zeros<uchar>(3);
        RowRing(arena, 700, 1001, true);
        return arena.zeros<uchar>(1) - first;
    };
    Arena dryRun(false), arena;
    take(dryRun);
    arena.reserve(dryRun.taken());
    const std::ptrdiff_t distance = take(arena);
    EXPECT_GT(distance, 700 * 4004);
    EXPECT_LT(distance, static_cast<std::ptrdiff_t>(dryRun.taken()));
}

TEST(Arena, HandsOutZerosAgainAfterAReset)
{
    Arena arena;
    std::fill_n(arena.zeros<int>(100), 100, -1);
    arena.reset();
    const int* row = arena.shiftable<int>(10);
    EXPECT_EQ(std::count(row - 16, row + 26, 0), 42);
}

TEST(RowRing, CopiesReadTheLastRowsThatWereClaimed)
{
    Arena arena;
    RowRing ring(arena, 3, 8);
    const std::vector<RowRing> copies(2, ring);
    for (int y = -4; y <= 1; ++y)
        *ring.claim(y) = static_cast<float>(y);
    for (int y = -1; y <= 1; ++y)
        EXPECT_EQ(*copies[1][y], y);
}

#if EPGIF_ASSERTIONS
TEST(RowRing, ReadingAnUnwrittenOrOverwrittenRowThrows)
{
    Arena arena;
    RowRing ring(arena, 2, 8);
    const std::vector<RowRing> copies(1, ring);
    EXPECT_THROW(ring[0], cv::Exception);
    for (int y = 0; y <= 2; ++y)
        ring.claim(y);
    EXPECT_THROW(ring[0], cv::Exception);
    EXPECT_THROW(copies[0][0], cv::Exception);
    EXPECT_THROW(ring[3], cv::Exception);
    EXPECT_THROW(RowRing()[0], cv::Exception);
}
#endif

#ifdef EPGIF_ADDRESS_SANITIZED
TEST(Arena, PoisonsAllThatItHasNotHandedOut)
{
    Arena arena;
    float* row = arena.zeros<float>(32);
    RowRing ring(arena, 2, 32);
    for (float* each : {row, ring.claim(0), ring.claim(1)})
    {
        EXPECT_EQ(__asan_region_is_poisoned(each, 32 * sizeof(float)), nullptr);
        EXPECT_TRUE(__asan_address_is_poisoned(each - 1));
        EXPECT_TRUE(__asan_address_is_poisoned(each + 32));
    }
    const auto* shifted = arena.shiftable<uchar>(64);
    EXPECT_FALSE(__asan_address_is_poisoned(shifted - Arena::kShiftBytes));
    EXPECT_TRUE(__asan_address_is_poisoned(shifted + 64 + Arena::kShiftBytes));
    arena.reset();
    EXPECT_TRUE(__asan_address_is_poisoned(row));
}
#endif

} // namespace
