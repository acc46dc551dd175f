// A call that runs out of memory throws, and leaves dst as it was.

#include "support/filters.hpp"

#include <atomic>
#include <fstream>

#ifdef __linux__
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace {

using namespace cv;
using namespace support;

/// For a scope, every cv::Mat after the first `allowed` fails to allocate.
class ScarceMemory : public MatAllocator
{
public:
    explicit ScarceMemory(int allowed) : left_(allowed) { Mat::setDefaultAllocator(this); }
    ~ScarceMemory() override { Mat::setDefaultAllocator(previous_); }

    UMatData* allocate(int dims, const int* sizes, int type, void* data, size_t* step, AccessFlag access,
                       UMatUsageFlags usage) const override
    {
        if (!data && left_-- <= 0)
            CV_Error(Error::StsNoMem, "out of memory");
        return previous_->allocate(dims, sizes, type, data, step, access, usage);
    }
    bool allocate(UMatData* data, AccessFlag access, UMatUsageFlags usage) const override
    {
        return previous_->allocate(data, access, usage);
    }
    void deallocate(UMatData* data) const override { previous_->deallocate(data); }

private:
    MatAllocator* previous_ = Mat::getDefaultAllocator();
    mutable std::atomic<int> left_;
};

using Call = std::function<void(Mat& dst)>;
/// Runs a call with the least memory at step 0, and more at each step after.
using Scarcity = std::function<void(int step, const std::function<void()>& call)>;

/// Gives the call ever more memory until it succeeds. Returns how often it failed.
int expectAllOrNothing(const Scarcity& scarcity, const Call& call)
{
    Mat expected;
    call(expected);
    const Mat kept = noise(expected.size(), expected.type(), 9);
    for (int step = 0;; ++step)
    {
        Mat dst = kept.clone();
        const uchar* buffer = dst.data;
        try
        {
            scarcity(step, [&] { call(dst); });
            EXPECT_EQ(maxDifference(dst, expected), 0) << step;
            EXPECT_EQ(dst.data, buffer);
            return step;
        }
        catch (const Exception& error)
        {
            if (error.code != Error::StsNoMem || maxDifference(dst, kept) != 0)
            {
                ADD_FAILURE() << "dst changed, or the error is another, at step " << step << ": "
                              << error.err;
                return step;
            }
        }
    }
}

void withFewMats(int step, const std::function<void()>& call)
{
    const ScarceMemory memory(step + step * step / 16);
    call();
}

TEST(OutOfMemory, AtAnyAllocationLeavesDst)
{
    const ScopedThreads one(1);
    const Mat small = photo("coffee.png", CV_32FC3, {40, 70});
    Mat late = noise({2100, 72}, CV_32F, 1);
    late.at<float>(68, 2000) = NAN;
    for (const String& name : epgif::getFilterNames())
    {
        const Mat image = isAmong(kBoxFilters, name) ? late : small;
        EXPECT_GT(
            expectAllOrNothing(withFewMats,
                               [&](Mat& dst) { epgif::createFilter(name)->apply(noArray(), image, dst); }),
            0)
            << name;
    }
    const auto scaled = epgif::createEPGIF(4);
    scaled->setScale(0.5);
    const Mat tiny = noise({6, 4}, CV_32F, 1);
    for (const Call& call : std::vector<Call>{
             [&](Mat& dst) { scaled->apply(noArray(), small, dst); },
             [&](Mat& dst) { epgif::guidedUpsample(late, small, dst); },
             [&](Mat& dst) { epgif::refineMatte(tiny, tiny > 0.5, dst); },
             [&](Mat& dst) { epgif::estimateForeground(tiny, tiny, dst); },
             [&](Mat& dst) { epgif::createMatteRefiner(true)->apply(tiny, tiny, dst); },
             [&](Mat& dst) { epgif::blurBackground(tiny, tiny, dst); },
             [&](Mat& dst) { epgif::refineDepth(tiny, tiny.row(0), dst); },
             [&](Mat& dst) { epgif::createDepthRefiner(epgif::DEPTH_STEREO, true)->apply(tiny, tiny, dst); },
             [&](Mat& dst) { epgif::enhancePhoto(tiny, dst); },
             [&](Mat& dst) { epgif::enhanceDetail(small, dst); }})
        EXPECT_GT(expectAllOrNothing(withFewMats, call), 0);
    const OnEngine engine(kBoxFilter);
    EXPECT_GT(expectAllOrNothing(withFewMats, [&](Mat& dst) { epgif::epgifFilter(noArray(), small, dst); }),
              0);
}

// Sanitizers reserve terabytes of addresses, and qemu-user ignores the limit.
#if defined __linux__ && defined __x86_64__ && !defined EPGIF_SANITIZED
void withFewAddresses(int step, const std::function<void()>& call)
{
    struct Limit
    {
        ~Limit() { setrlimit(RLIMIT_AS, &before); }
        rlimit before{};
    } limit;
    getrlimit(RLIMIT_AS, &limit.before);
    size_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlimit tight{pages * getpagesize() + (size_t{8} << 20) * step, limit.before.rlim_max};
    setrlimit(RLIMIT_AS, &tight);
    call();
}

TEST(OutOfMemory, UnderAnyLimitOfAddressesLeavesDst)
{
    const ScopedThreads one(1);
    Mat image = noise({1500, 2600}, CV_32F, 1);
    image.at<float>(2590, 700) = 1e12f;
    image.at<float>(2000, 9) = NAN;
    const auto filter = epgif::createGIF(160); // So large that malloc's free lists cannot serve it.
    EXPECT_GT(expectAllOrNothing(withFewAddresses, [&](Mat& dst) { filter->apply(noArray(), image, dst); }),
              0);
}
#endif

} // namespace
