// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/arena.hpp"
#include "core/parallel.hpp"

#include <algorithm>
#include <atomic>

namespace cv::epgif {

/// Shares some pieces of work among OpenCV's threads, each of which has scratch memory of its own.
template <class Scratch>
class WorkersWith
{
public:
    explicit WorkersWith(size_t pieces)
        : pieces_(pieces), scratch_(std::clamp<size_t>(pieces, 1, std::max(getNumThreads(), 1)))
    {
    }

    size_t pieces() const { return pieces_; }

    /// Allocates `bytes` in each thread's scratch memory now, so that run() need not.
    void reserve(size_t bytes)
    {
        for (Scratch& scratch : scratch_)
            scratch.reserve(bytes);
    }

    /// Calls `work(i, scratch)` for each piece i. Threads take the next piece as they become free.
    template <class Work>
    void run(const Work& work)
    {
        std::atomic<size_t> next{0};
        forEachTask(static_cast<int>(scratch_.size()), [&](int worker) {
            for (size_t i = next++; i < pieces_; i = next++)
            {
                checkpoint();
                work(i, scratch_[worker]);
            }
        });
    }

private:
    size_t pieces_;
    std::vector<Scratch> scratch_;
};

using Workers = WorkersWith<Arena>;

} // namespace cv::epgif
