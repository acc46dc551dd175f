// CallObserver cancels long calls.

#include "support/brackets.hpp"
#include "support/filters.hpp"

#include <thread>

namespace {

using namespace cv;
using namespace support;

struct Cancelled
{
};

struct Canceller : epgif::CallObserver
{
    void poll() override
    {
        EXPECT_EQ(std::this_thread::get_id(), owner);
        throw Cancelled();
    }
    const std::thread::id owner = std::this_thread::get_id();
};

TEST(CallObserver, WhatItThrowsReachesTheCaller)
{
    const Mat image = photo("coffee.png", CV_8UC3, {300, 200}),
              mask = photo("camera.png", CV_8U, {300, 200}) > 128;
    const Mat expected = filtered(*epgif::createEPGIF(), noArray(), image);
    Mat result;
    {
        const ScopedThreads one(1); // Otherwise the other threads might do all of so small a call.
        Canceller canceller;
        const epgif::CallObserver newer;
        for (const String& name : epgif::getFilterNames())
            EXPECT_THROW(filtered(*epgif::createFilter(name), noArray(), image), Cancelled) << name;
        EXPECT_THROW(epgif::refineLabels(image, mask, result), Cancelled);
        EXPECT_THROW(epgif::pcaGuide(image, result), Cancelled);
        EXPECT_THROW(epgif::refineMatte(image, mask, result), Cancelled);
        EXPECT_THROW(epgif::refineDepth(image, mask, result), Cancelled);
        EXPECT_THROW(fused(bracket(CV_8UC3)), Cancelled);
    }
    EXPECT_EQ(maxDifference(filtered(*epgif::createEPGIF(), noArray(), image), expected), 0);
}

TEST(CallObserver, SeesOnlyItsOwnThread)
{
    const Mat image = photo("coffee.png", CV_8UC3);
    Canceller canceller;
    Mat result;
    std::thread([&] { epgif::enhanceDetail(image, result); }).join();
    EXPECT_EQ(result.size(), image.size());
}

} // namespace
