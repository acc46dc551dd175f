// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// core/ holds the tools that every feature needs and that know nothing of images or filters:
//
//     errors.hpp      refusals, assertions, and what happens when memory runs out
//     parameters.hpp  a parameter's name, range and default, and how it is saved
//     parallel.hpp    loops on OpenCV's threads; workers.hpp gives each thread scratch memory (arena.hpp)
//     observer.hpp    warnings, and the caller's chance to cancel
//     simd.hpp        vector types for the kernels; dispatch.hpp chooses the instruction set
//     planes.hpp      loops over planes of floats; pages.hpp allocates large planes
//     ldl.hpp         the solver for small symmetric systems
//
// Two rules hold throughout the module. A call that fails, for bad input or for lack of memory, throws a
// cv::Exception and leaves its output as it was. And the number of threads never changes a bit of a result.

#include <opencv2/core.hpp>

#include <cstring>
#include <new>
#include <stdexcept>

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

/// Whether `index` is in [range.start, range.end).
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
    catch (const std::runtime_error& error)
    {
        // TBB's way to say that there is no room for a thread's stack.
        if (std::strstr(error.what(), "pthread_create"))
            CV_Error(Error::StsNoMem, "out of memory: a thread cannot be started");
        throw;
    }
}

/// Throws unless `bytes` could be allocated now. The memory is freed untouched, so this costs no page faults.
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
