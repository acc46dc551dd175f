// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/nearest.hpp"

#include "core/errors.hpp"
#include "core/pages.hpp"
#include "core/planes.hpp"
#include "refine/depth/constants.hpp"
#include "refine/kernels/kernels.hpp"

#include <numeric>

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

/// Extends a row's paths along some of its `columns`: to the right, or for a Sign of -1 to the left. A tie
/// goes to the seed on the right, because Lattice puts a point half a pixel to the right of the true centre
/// of an even cell.
template <int Sign>
void extendAlong(PathRow row, const int* steps, Range columns)
{
    const int first = Sign > 0 ? columns.start : columns.end - 1;
    int cost = row.costs[first - Sign], label = row.labels[first - Sign];
    for (ptrdiff_t x = first, end = first + Sign * columns.size(); x != end; x += Sign)
    {
        const auto step = static_cast<unsigned>(steps[x - (Sign > 0)]) >> 8 * kHorizontal;
        const int offer = cost + static_cast<int>(step), held = row.labels[x];
        // A branch here would be mispredicted half the time.
        const int better = -(offer < row.costs[x] + (Sign < 0));
        cost = std::min(offer, row.costs[x]);
        row.labels[x] = label = held ^ ((label ^ held) & better);
        row.costs[x] = cost;
    }
}

/// The cheapest path that is known to each pixel. A row is updated in runs of blocks that hold holes, and
/// only beside a block whose paths have improved. So later sweeps, and the measured parts of a map, cost
/// little.
class Paths
{
public:
    Paths(const Colors& colors, const LabelSource& source, int type)
        : steps_(stepCostsOf(colors)), costs_(withMargins(steps_.size(), CV_32S, kUnreached)),
          labels_(withMargins(steps_.size(), type, kNoLabel)),
          states_(steps_.rows, divUp(steps_.cols, kBlock)), before_(steps_.cols)
    {
        for (int y = 0; y < steps_.rows; ++y)
        {
            const PathRow row = rowAt(y);
            std::fill_n(row.labels, steps_.cols, kNoLabel);
            source(y, row.labels);
            mapRow(
                steps_.cols, row.costs, [](int label) { return label == kNoLabel ? kUnreached : 0; },
                row.labels);
            for (int block = 0; block < states_.cols; ++block)
            {
                const Range columns = columnsOf(Range(block, block + 1));
                const bool open =
                    std::accumulate(row.costs + columns.start, row.costs + columns.end, 0, std::bit_or<>());
                states_(y, block) = open ? kOpen | kDueDown | kDueUp : 0;
            }
        }
    }

    /// Extends the paths down, or up, and along each row: both ways, or else to the right on the way down and
    /// to the left on the way up. Returns whether any became much cheaper.
    bool sweep(bool down, bool bothWays)
    {
        const int due = down ? kDueDown : kDueUp;
        bool improved = false;
        for (int y = down ? 0 : steps_.rows - 1; y >= 0 && y < steps_.rows; y += down ? 1 : -1)
            forEachRun(
                states_.cols, [](uchar state) { return state != 0; }, states_[y],
                [&](Range blocks) {
                    if (std::none_of(states_[y] + blocks.start, states_[y] + blocks.end,
                                     [due](uchar state) { return state & due; }))
                        return;
                    const Range columns = columnsOf(blocks);
                    const PathRow row = rowAt(y);
                    if (bothWays)
                        std::copy(row.costs + columns.start, row.costs + columns.end,
                                  before_.begin() + columns.start);
                    extend(y, columns, down, bothWays);
                    for (int block = blocks.start; block < blocks.end; ++block)
                        states_(y, block) &= ~due;
                    for (int block = blocks.start; block < blocks.end && bothWays; ++block)
                        if (hasImproved(y, block))
                        {
                            markAround(y, block);
                            improved = true;
                        }
                });
        return improved;
    }

    const Mat& labels() const { return labels_; }

private:
    /// In pixels of a row; a multiple of the widest vector.
    static constexpr int kBlock = 16;
    /// A block's state: whether it has pixels that are no seeds, and which sweeps must still visit it.
    static constexpr int kOpen = 1, kDueDown = 2, kDueUp = 4;

    Range columnsOf(Range blocks) const
    {
        return {blocks.start * kBlock, std::min(blocks.end * kBlock, steps_.cols)};
    }

    PathRow rowAt(int y, int x = 0)
    {
        EPGIF_ASSERT(y >= 0 && y < costs_.rows);
        return {costs_.ptr<int>(y) + x, labels_.ptr<int>(y) + x};
    }

    void extend(int y, Range columns, bool down, bool bothWays)
    {
        const PathKernels& kernels = refine::kernels().paths;
        const PathRow row = rowAt(y);
        if (const int x = columns.start, from = down ? y - 1 : y + 1; from >= 0 && from < steps_.rows)
            (down ? kernels.extendDown : kernels.extendUp)(rowAt(from, x), steps_[std::max(y, from)] + x,
                                                           columns.size(), rowAt(y, x));
        row.costs[steps_.cols] = kUnreached; // Restores the margin, which the kernels overwrite.
        if (down || bothWays)
            extendAlong<1>(row, steps_[y], columns);
        if (!down || bothWays)
            extendAlong<-1>(row, steps_[y], columns);
    }

    bool hasImproved(int y, int block)
    {
        const Range columns = columnsOf(Range(block, block + 1));
        const int *costs = rowAt(y).costs, least = cvRound(kPathLeastGain * kCostUnits);
        int any = 0;
        for (int x = columns.start; x < columns.end; ++x)
            any |= before_[x] - costs[x] > least;
        return any;
    }

    /// The rows below and above must see a block's new paths.
    void markAround(int y, int block)
    {
        for (int row = std::max(y - 1, 0); row <= std::min(y + 1, states_.rows - 1); ++row)
            for (int i = std::max(block - 1, 0); i <= std::min(block + 1, states_.cols - 1); ++i)
                if (states_(row, i) & kOpen)
                    states_(row, i) |= row > y ? kDueDown : row < y ? kDueUp : 0;
    }

    Mat1i steps_;
    Mat costs_, labels_;
    Mat1b states_;
    std::vector<int> before_;
};

} // namespace

Mat spreadLabels(const Colors& colors, const LabelSource& source, int type, bool winding)
{
    Paths paths(colors, source, type);
    // As in a chamfer distance transform, a sweep down and one up reach every pixel. A path that turns
    // between up and down takes one more sweep for each turn.
    paths.sweep(true, winding);
    for (int sweep = 1; paths.sweep(sweep % 2 == 0, winding) && sweep < kPathMostSweeps; ++sweep)
        checkpoint();
    return paths.labels();
}

} // namespace cv::epgif::refine
