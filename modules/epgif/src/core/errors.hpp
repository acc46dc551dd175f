// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <new>

/// Throws a cv::Exception with a printf-style message: one line that names the argument, its value and what
/// is allowed.
#define EPGIF_REFUSE(...) CV_Error(cv::Error::StsBadArg, cv::format(__VA_ARGS__))

/// States an index range or another invariant of our own code. Debug and sanitized builds throw a
/// cv::Exception if it fails, and the others do not evaluate it.
#if !defined NDEBUG || defined EPGIF_SANITIZED
#define EPGIF_ASSERTIONS 1
#else
#define EPGIF_ASSERTIONS 0
#endif
#define EPGIF_ASSERT(condition) CV_Assert(!EPGIF_ASSERTIONS || (condition))

namespace cv::epgif {

/// Whether `index` is in [range.start, range.end). For assertions.
inline bool isIn(int index, Range range)
{
    return index >= range.start && index < range.end;
}

/// Runs `work`, and reports a lack of memory as OpenCV's own allocator does. Wraps each public entry point.
template <class Work>
auto guardMemory(const Work& work)
{
    try
    {
        return work();
    }
    catch (const std::bad_alloc&)
    {
        CV_Error(Error::StsNoMem, "out of memory");
    }
}

/// Throws unless that much could be allocated now. It touches no page.
inline void requireMemory(size_t bytes)
{
    fastFree(fastMalloc(bytes));
}

/// Runs `work`, and returns whether there was the memory for it.
template <class Work>
bool fitsInMemory(const Work& work)
{
    try
    {
        guardMemory(work);
        return true;
    }
    catch (const Exception& error)
    {
        if (error.code != Error::StsNoMem)
            throw;
        return false;
    }
}

} // namespace cv::epgif
