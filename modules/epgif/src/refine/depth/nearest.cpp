// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/nearest.hpp"

#include "core/errors.hpp"
#include "core/pages.hpp"
#include "core/parallel.hpp"
#include "refine/kernels/kernels.hpp"

namespace cv::epgif::refine {
namespace {

/// More than the cost of any path that a sweep finds: at most 255 a step, over twice the longest side.
constexpr int kUnreached = 1 << 30;

/// A plane with room on either side of each row for the kernels to read and write. That room holds `margin`.
Mat withMargins(Size size, int type, int margin)
{
    constexpr int kLeft = 16; // Keeps the rows aligned.
    Mat whole = newPlane(Size(kLeft + static_cast<int>(alignSize(size.width, 16)) + 16, size.height), type);
    for (int y = 0; y < whole.rows; ++y)
    {
        int* row = whole.ptr<int>(y);
        row[kLeft - 1] = margin;
        std::fill(row + kLeft + size.width, row + whole.cols, margin);
    }
    return whole.colRange(kLeft, kLeft + size.width);
}

/// The cost of each Step at each pixel.
Mat1i stepCostsOf(const Colors& colors)
{
    Mat1i steps = withMargins(colors.size(), CV_32S, 0);
    forEachBand(steps.rows, 32, [&](Range band) {
        ColorRows rows(colors);
        Colors::Rows above = rows.read(std::max(band.start - 1, 0));
        for (int y = band.start; y < band.end; ++y)
        {
            const Colors::Rows row = rows.read(y);
            kernels().paths.findStepCosts(above.data(), row.data(), steps.cols, steps[y]);
            above = row;
        }
    });
    return steps;
}

/// Extends a row's paths along it: to the right, or for a Sign of -1 to the left. A tie goes to the seed on
/// the right, because Lattice puts a point half a pixel to the right of the true centre of an even cell.
template <int Sign>
void extendAlong(PathRow row, const int* steps, int width)
{
    const int first = Sign > 0 ? 0 : width - 1;
    int cost = row.costs[first], label = row.labels[first];
    for (ptrdiff_t x = first + Sign, end = first + Sign * width; x != end; x += Sign)
    {
        const auto step = static_cast<unsigned>(steps[x - (Sign > 0)]) >> 8 * kHorizontal;
        const int offer = cost + static_cast<int>(step), held = row.labels[x];
        // A branch here would be mispredicted half the time.
        const int better = -(offer < row.costs[x] + (Sign < 0));
        cost = std::min(offer, row.costs[x]);
        row.labels[x] = label = held ^ ((label ^ held) & better);
        row.costs[x] = cost;
    }
    row.costs[width] = kUnreached; // Restores the margin, which the kernels overwrite.
}

} // namespace

Mat spreadLabels(const Colors& colors, const LabelSource& source, int type)
{
    const PathKernels& kernels = refine::kernels().paths;
    const Mat1i steps = stepCostsOf(colors);
    Mat costs = withMargins(steps.size(), CV_32S, kUnreached),
        labels = withMargins(steps.size(), type, kNoLabel);
    const auto rowAt = [&](int y) {
        EPGIF_ASSERT(y >= 0 && y < costs.rows);
        return PathRow{costs.ptr<int>(y), labels.ptr<int>(y)};
    };
    const int width = steps.cols;
    // As in a chamfer distance transform, one sweep down and one up find all but winding paths.
    for (int y = 0; y < steps.rows; ++y)
    {
        const PathRow row = rowAt(y);
        std::fill_n(row.labels, width, kNoLabel);
        source(y, row.labels);
        std::transform(row.labels, row.labels + width, row.costs,
                       [](int label) { return label == kNoLabel ? kUnreached : 0; });
        if (y > 0)
            kernels.extendDown(rowAt(y - 1), steps[y], width, row);
        extendAlong<1>(row, steps[y], width);
    }
    for (int y = steps.rows - 1; y >= 0; --y)
    {
        if (y + 1 < steps.rows)
            kernels.extendUp(rowAt(y + 1), steps[y + 1], width, rowAt(y));
        extendAlong<-1>(rowAt(y), steps[y], width);
    }
    return labels;
}

} // namespace cv::epgif::refine
