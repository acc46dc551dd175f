// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "core/pages.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace cv::epgif {

void createPlane(Mat& plane, Size size, int type)
{
    if (plane.data && plane.size() == size && plane.type() == type)
        return;
    plane.create(size, type);
#ifdef MADV_HUGEPAGE
    // Advise only the huge pages that lie wholly within the plane. If the kernel refuses, only speed is lost.
    constexpr int kHugePage = 2 << 20;
    uchar* const first = alignPtr(plane.data, kHugePage);
    if (const ptrdiff_t bytes = (plane.dataend - first) / kHugePage * kHugePage; bytes > 0)
        madvise(first, bytes, MADV_HUGEPAGE);
#endif
}

} // namespace cv::epgif
