// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "core/pages.hpp"

#include <algorithm>
#include <utility>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace cv::epgif {

namespace {

thread_local PlanePool* currentPool = nullptr;

bool isShared(const Mat& plane)
{
    return CV_XADD(&plane.u->refcount, 0) > 1; // Atomic, since the caller may release a result on any thread.
}

void allocatePlane(Mat& plane, Size size, int type)
{
    plane.create(size, type);
#ifdef MADV_HUGEPAGE
    // Advise only the huge pages that lie wholly within the plane. If the kernel refuses, only speed is lost.
    constexpr int kHugePage = 2 << 20;
    uchar* const first = alignPtr(plane.data, kHugePage);
    if (const ptrdiff_t bytes = (plane.dataend - first) / kHugePage * kHugePage; bytes > 0)
        madvise(first, bytes, MADV_HUGEPAGE);
#endif
}

} // namespace

void createPlane(Mat& plane, Size size, int type)
{
    if (plane.data && plane.size() == size && plane.type() == type)
        return;
    if (currentPool && !size.empty())
        plane = currentPool->take(size, type);
    else
        allocatePlane(plane, size, type);
}

PlanePool::Scope::Scope(PlanePool& pool) : pool_(pool), outer_(std::exchange(currentPool, &pool))
{
    for (Entry& entry : pool.entries_)
        entry.wanted = isShared(entry.plane);
}

PlanePool::Scope::~Scope()
{
    currentPool = outer_;
    std::vector<Entry>& entries = pool_.entries_;
    entries.erase(
        std::remove_if(entries.begin(), entries.end(), [](const Entry& entry) { return !entry.wanted; }),
        entries.end());
}

Mat PlanePool::take(Size size, int type)
{
    const auto bytesOf = [](const Entry& entry) { return entry.plane.total() * entry.plane.elemSize(); };
    const size_t bytes = static_cast<size_t>(size.width) * size.height * CV_ELEM_SIZE(type);
    Entry* best = nullptr;
    for (Entry& entry : entries_)
        if (bytesOf(entry) >= bytes && bytesOf(entry) <= bytes + bytes / 2 && !isShared(entry.plane) &&
            (!best || bytesOf(entry) < bytesOf(*best)))
            best = &entry;
    if (best)
    {
        best->wanted = true;
        // Not a region of the entry, since OpenCV's filters would read beyond that. It shares the reference
        // count.
        Mat plane(size, type, best->plane.data);
        plane.u = best->plane.u;
        plane.addref();
        return plane;
    }
    Mat plane;
    allocatePlane(plane, size, type);
    entries_.push_back({plane, true});
    return plane;
}

} // namespace cv::epgif
