// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "global/kernels/kernels.hpp"
#include "global/solver.hpp"

namespace cv::epgif::global {

/// A SmoothingSystem and its preconditioner, folded as kernels/kernels.hpp describes.
class FoldedSystem
{
public:
    /// Releases each of the system's planes once it is folded.
    FoldedSystem(SmoothingSystem system, Size size);
    FoldedSystem(const FoldedSystem&) = delete;

    const Kernels& kernels() const { return kernels_; }
    const SystemPlanes& planes() const { return planes_; }

    /// The folded rows that hold pixels, and how many rows apart two neighbours can be.
    Range rows() const { return {reach_, reach_ + size_.height + kernels_.lanes - 1}; }
    int reach() const { return reach_; }
    ptrdiff_t startOf(int row) const { return ptrdiff_t{row} * planes_.length * kernels_.lanes; }

    /// Room for `count` fields, in one block, so that it can have huge pages. field() zeroes one and returns
    /// it.
    Mat allocate(int count) const;
    float* field(Mat& storage, int index) const;

    /// Calls visit(element offset, position in the image) for each pixel of `area`.
    template <class Visit>
    void forEachPixel(const Rect& area, const Visit& visit) const
    {
        const int lanes = kernels_.lanes, length = planes_.length;
        for (int y = area.y; y < area.br().y; ++y)
            for (int lane = 0; lane < lanes; ++lane)
            {
                const int left = lane * length - 1, end = std::min(left + length, area.br().x);
                const ptrdiff_t first = startOf(reach_ + y + lane) + lane;
                for (int x = std::max(left, area.x); x < end; ++x)
                    visit(first + ptrdiff_t{x - left} * lanes, Point(x, y));
            }
    }

private:
    ptrdiff_t fieldStride() const;

    const Kernels& kernels_ = global::kernels();
    Size size_;
    int reach_ = 1;
    SystemPlanes planes_{};
    Mat storage_;
    std::vector<const float*> weights_;
    std::vector<int> later_, earlier_;
};

} // namespace cv::epgif::global
