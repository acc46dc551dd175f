// The streaming engine's scratch memory, which the library does not export.

#include "core/arena.hpp"

#include <gtest/gtest.h>

#ifdef EPGIF_ADDRESS_SANITIZED
#include <sanitizer/asan_interface.h>
#endif

namespace {

using cv::epgif::Arena;
using cv::epgif::RowRing;

TEST(Arena, WhatItHasReservedHoldsWhatARehearsalTook)
{
    const auto take = [](Arena& arena) {
        const auto* first = arena.zeros<uchar>(3);
        RowRing(arena, 700, 1001, true);
        return arena.zeros<uchar>(1) - first;
    };
    Arena rehearsal(false), arena;
    take(rehearsal);
    arena.reserve(rehearsal.taken());
    const std::ptrdiff_t distance = take(arena);
    EXPECT_GT(distance, 700 * 4004);
    EXPECT_LT(distance, static_cast<std::ptrdiff_t>(rehearsal.taken()));
}

TEST(Arena, HandsOutZerosAgainAfterAReset)
{
    Arena arena;
    std::fill_n(arena.zeros<int>(100), 100, -1);
    arena.reset();
    const int* row = arena.shiftable<int>(10);
    EXPECT_EQ(std::count(row - 16, row + 26, 0), 42);
}

#ifdef EPGIF_ADDRESS_SANITIZED
TEST(Arena, PoisonsAllThatItHasNotHandedOut)
{
    Arena arena;
    float* row = arena.zeros<float>(32);
    const RowRing ring(arena, 2, 32);
    for (float* each : {row, ring[0], ring[1]})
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
