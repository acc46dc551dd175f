// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/streaming/tile.hpp"
#include "image/arrays.hpp"

#include <optional>

namespace cv::epgif::streaming {

/// What RowReader and RowWriter share: the way between a row of an image and a tile's folded planes, for some
/// of the image's channels. Whole runs of a depth that the kernels take are folded or unfolded right in the
/// image. All other pixels pass through `packed`.
struct RowFormat
{
    /// A pixel is its folded value times `rowScale`, plus its channel's entry in `imageOrigins`. Only the
    /// image's `usedColumns` are read or written.
    RowFormat(const Tile& rowTile, Mat pixels, Range channelRange, Range usedColumns,
              const std::vector<double>& imageOrigins, double rowScale);

    /// Whether floats would lose bits of these pixels, so that the origins are applied in double precision.
    bool needsDoubles() const { return exactDepth(image.depth()) == CV_64F; }

    /// Whether the kernels take this depth as it is. Any other is converted through `floats`.
    bool isDirect() const
    {
        return image.depth() == CV_8U || image.depth() == CV_16U || image.depth() == CV_32F;
    }

    const FoldingKernels& kernels() const
    {
        const Kernels& all = tile.plan.kernels;
        return image.depth() == CV_8U ? all.bytes : (image.depth() == CV_16U ? all.shorts : all.floats);
    }

    /// Where the folded plane of an image channel starts, in floats from the first plane.
    int planeOffset(int channel) const
    {
        EPGIF_ASSERT(isIn(channel, channels));
        return (channel - channels.start) * tile.planeStride();
    }

    /// The share of row `y` that the kernel for `count` channels from `channel` on is to prefetch.
    Prefetch nextRow(int y, int channel, int count) const
    {
        if (y < 0 || y >= image.rows)
            return {image.data, 0};
        return {image.ptr(y) + fetched.start + channel * fetched.share, count * fetched.step};
    }

    /// Points the runs of `inPlace` into row `y` of the image. Returns that row, from the first of
    /// `channels`.
    uchar* pointRunsAt(int y);

    /// Copies the columns that are not `inPlace`, between `packed` and a row that pointRunsAt() returned.
    void copyOtherColumns(uchar* imageRow, bool toImage) const;

    const Tile& tile;
    Mat image;
    Range channels, columns;
    Range inPlace; ///< Those of `columns` that are folded or unfolded right in the image.
    const double* origins;
    double scale;
    FoldingRow row;
    std::vector<uchar*> runs; ///< Where each lane's run starts: in the image, in `packed` or in `floats`.
    uchar* packed;            ///< A tile's width of these channels alone, at the image's depth.
    float* floats;            ///< `packed`, converted to floats; null if isDirect().

    /// For nextRow(), in bytes: where the tile starts in a row, and one channel's share of the tile's row and
    /// of each vector. All are 0, so that nothing is prefetched, if `channels` are only some of the image's.
    struct
    {
        size_t start, share;
        int step;
    } fetched{};
};

/// Folds the rows of a signal as a tile moves down, and keeps those that a window can still need.
class RowReader
{
public:
    RowReader(Tile& tile, const Signal& signal, const RowUnits& units, Range channels, int depth);

    /// Folds row `y`, which must exist (see Plan::exists), in place of the oldest row.
    void load(int y);

    /// As Kernels::dropHoles, on the row that was loaded last. Call it for all the channels or for none.
    void dropHoles(int y, int channel, const float* prior, float* weights);

    /// A row of one of the image's channels, or zeros if the row does not exist.
    const float* row(int y, int channel) const
    {
        return format_.tile.plan.exists(y, format_.image.rows) ? loaded(y, channel) : format_.tile.zeros;
    }

    Prefetch nextRow(int y, int channel, int count) const { return format_.nextRow(y, channel, count); }

    /// Whether every value loaded so far, and not dropped, is finite and within the limit.
    bool clean() const { return drops_ ? keptAreClean_ : clean_; }

private:
    float* loaded(int y, int channel) const { return ring_[y] + format_.planeOffset(channel); }
    void pack(int y);
    void foldPacked(float* planes);

    RowFormat format_;
    float limit_;
    RowRing ring_;
    std::vector<int> borderColumns_; ///< Pairs of a column of the tile and the image column that it mirrors.
    bool clean_ = true, keptAreClean_ = true, drops_ = false;
};

/// Unfolds finished rows into the tile's own columns of an image.
class RowWriter
{
public:
    RowWriter(Tile& tile, const Mat& image, Range channels, const std::vector<double>& origins, double scale);

    /// The folded row to fill for one of the image's channels, before write().
    float* plane(int channel) const { return planes_ + format_.planeOffset(channel); }

    Prefetch nextRow(int y, int channel) const { return format_.nextRow(y, channel, 1); }

    void write(int y);

private:
    void unfoldToRuns();

    RowFormat format_;
    float* planes_;
    Mat doubles_; ///< A row of doubles, if the format needsDoubles().
};

} // namespace cv::epgif::streaming
