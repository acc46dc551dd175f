// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/streaming/tile.hpp"
#include "image/arrays.hpp"

#include <optional>

namespace cv::epgif::streaming {

/// What it takes to move some channels of an image between its rows and a tile's folded planes.
struct RowFormat
{
    /// Pixels are folded values times `rowScale`, plus an origin for each channel of the image.
    RowFormat(Tile& tile, Mat pixels, Range channelRange, const std::vector<double>& imageOrigins,
              double rowScale);

    /// Whether floats would lose bits of these pixels, so that the origins are applied in double precision.
    bool isDeep() const { return exactDepth(image.depth()) == CV_64F; }

    /// Where the folded plane of an image channel starts, in floats from the first plane.
    int planeOffset(const Tile& tile, int channel) const
    {
        EPGIF_ASSERT(isIn(channel, channels));
        return (channel - channels.start) * tile.planeStride();
    }

    /// The share of row `y` that the kernel for `count` channels from `channel` on is to fetch.
    Prefetch nextRow(int y, int channel, int count) const
    {
        if (y < 0 || y >= image.rows)
            return {image.data, 0};
        return {image.ptr(y) + fetched.start + channel * fetched.share, count * fetched.step};
    }

    /// Those of `columns` that are folded or unfolded right in the image: whole runs that need no conversion.
    Range wholeRuns(const Tile& tile, Range columns) const;

    /// Where each run starts otherwise.
    std::vector<uchar*> runs(const Tile& tile) const;

    Mat image;
    Range channels;
    const double* origins;
    double scale;
    FoldingRow row;
    uchar* packed; ///< A tile's width of these channels alone, at the image's depth.
    float* floats; ///< The same as floats.
    /// In bytes: where the tile starts in a row, and one channel's share of it and of each vector. Zeros if
    /// it has only some of the channels.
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

    /// Folds a row that exists, in place of the oldest.
    void load(int y);

    /// A row of one of the image's channels, as it was loaded.
    float* loaded(int y, int channel) const { return ring_[y] + format_.planeOffset(tile_, channel); }

    /// The same, or zeros if the row does not exist.
    const float* row(int y, int channel) const
    {
        return tile_.plan.exists(y, format_.image.rows) ? loaded(y, channel) : tile_.zeros;
    }

    Prefetch nextRow(int y, int channel, int count) const { return format_.nextRow(y, channel, count); }

    /// Whether all that was loaded is finite and within the limit.
    bool clean() const { return clean_; }

private:
    void pack(int y);
    void foldPacked(float* planes);

    const Tile& tile_;
    RowFormat format_;
    float limit_;
    RowRing ring_;
    std::vector<int> borderColumns_; ///< Pairs of a column of the tile and the image column that it mirrors.
    Range direct_;                   ///< The tile's columns that lie in the image.
    Range inPlace_;                  ///< Their wholeRuns().
    std::vector<uchar*> runs_;
    bool clean_ = true;
};

/// Unfolds finished rows into a tile's own part of an image.
class RowWriter
{
public:
    RowWriter(Tile& tile, const Mat& image, Range channels, const std::vector<double>& origins, double scale);

    /// Where the next row of one of the image's channels is to be put.
    float* plane(int channel) const { return planes_ + format_.planeOffset(tile_, channel); }

    Prefetch nextRow(int y, int channel) const { return format_.nextRow(y, channel, 1); }

    void write(int y);

private:
    const uchar* unfoldOwnPixels();

    const Tile& tile_;
    RowFormat format_;
    float* planes_;
    Range inPlace_; ///< The wholeRuns() of the tile's own columns.
    std::vector<uchar*> runs_;
    Mat deep_; ///< A row of doubles, for an image that isDeep().
};

} // namespace cv::epgif::streaming
