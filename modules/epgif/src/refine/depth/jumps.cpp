// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/jumps.hpp"

#include "core/errors.hpp"
#include "core/planes.hpp"

#include <cmath>
#include <cstring>

namespace cv::epgif::refine {
namespace {

/// A row or a column.
struct Line
{
    float* first;
    ptrdiff_t stride;
    int length;

    float& operator[](int i) const
    {
        EPGIF_ASSERT(i >= 0 && i < length);
        return first[i * stride];
    }
};

/// Sharpens the jump, if it is one, whose steepest step is from pixel `steepest` to the next.
void sharpenJumpAt(const Line& line, int steepest, int longestFlank)
{
    const float sign = line[steepest + 1] > line[steepest] ? 1 : -1;
    const auto rise = [&](int i) {
        return i < 0 || i + 1 >= line.length ? 0 : sign * (line[i + 1] - line[i]);
    };
    const float peak = rise(steepest);
    if (peak <= 0 || rise(steepest + 1) > peak || rise(steepest - 1) > peak)
        return;
    // A flank lasts while it is steep, or is still fading into its surface.
    const auto flank = [&](int direction) {
        int steps = 0;
        for (int i = steepest + direction; steps <= longestFlank && rise(i) > 0; i += direction, ++steps)
            if (rise(i) <= kJumpSteepShare * peak && rise(i + direction) >= kJumpFadingShare * rise(i))
                break;
        return steps;
    };
    const int before = flank(-1), after = flank(1);
    if (std::max(before, after) > longestFlank)
        return;
    const int first = steepest - before, last = steepest + after + 1;
    const float from = line[first], to = line[last];
    for (int i = first + 1; i < last; ++i)
        line[i] = std::abs(line[i] - from) <= std::abs(line[i] - to) ? from : to;
}

/// Calls `found(x)` where two rows differ by more than kLeastJump. That is rare, so the comparison has a loop
/// of its own, which a compiler can vectorise.
template <class Found>
void forEachSteepStep(const float* row, const float* next, int count, const Found& found)
{
    AutoBuffer<uchar> flags(count + 1);
    uchar* const steep = flags.data();
    mapRow(
        count, steep, [](float a, float b) { return std::abs(b - a) > kLeastJump; }, row, next);
    for (uchar* at = steep; (at = static_cast<uchar*>(std::memchr(at, 1, steep + count - at))); ++at)
        found(static_cast<int>(at - steep));
}

} // namespace

void sharpenJumps(Mat1f& depth, int longestFlank)
{
    forEachRow(depth.size(), [&](int y) {
        forEachSteepStep(depth[y], depth[y] + 1, depth.cols - 1, [&](int x) {
            sharpenJumpAt({depth[y], 1, depth.cols}, x, longestFlank);
        });
    });
    const auto stride = static_cast<ptrdiff_t>(depth.step1());
    forEachBand(depth.cols, 1024, [&](Range columns) {
        float* const top = depth[0] + columns.start;
        for (int y = 0; y + 1 < depth.rows; ++y)
            forEachSteepStep(top + y * stride, top + (y + 1) * stride, columns.size(), [&](int x) {
                sharpenJumpAt({top + x, stride, depth.rows}, y, longestFlank);
            });
    });
}

} // namespace cv::epgif::refine
