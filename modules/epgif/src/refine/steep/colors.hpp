// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/kernels/steep_rows.hpp"

#include <opencv2/core.hpp>

#include <array>

namespace cv::epgif::refine {

/// The guide of the steep filter: a luma and two chromas, scaled so that black to white is about 1. It holds
/// either three planes, or a photo that is converted as it is read, which saves three full-size planes.
class Colors
{
public:
    using Planes = std::array<Mat1f, kColors>;
    using Rows = std::array<float*, kColors>;

    explicit Colors(Planes planes) : planes_(std::move(planes)) {}

    /// A finite grey or BGR photo, whose values are read as (value - origin) / range.
    Colors(Mat photo, double origin, double range) : photo_(std::move(photo)), origin_(origin), range_(range)
    {
    }

    Size size() const { return photo_.empty() ? planes_[0].size() : photo_.size(); }

    /// Writes an area to three planes, which start at `rows` and have `stride` floats a row. It may write
    /// kVectorSlack floats past each row. `scratch` keeps its memory from call to call.
    void read(Rect area, const Rows& rows, int stride, std::vector<float>& scratch) const;

    /// The planes themselves, or a converted copy of the photo.
    Planes planes() const;

    /// The colours of one or more pixels, as planes of one row. Only for a photo.
    Planes at(const std::vector<Point>& pixels) const;

    /// The means of 2x2 blocks. A last odd row or column counts twice.
    Colors halved() const;

    /// An area of the colours, which shares their data.
    Colors operator()(Rect area) const;

    /// The colours times `contrast`. Only for a photo.
    Colors faded(double contrast) const;

private:
    /// The two ways in which halved() writes a band of its rows.
    void halveBytes(Range band, Planes& half) const;
    void halveFloats(Range band, Planes& half) const;

    Planes planes_;
    Mat photo_;
    double origin_ = 0, range_ = 1;
};

/// Reads whole rows of all three planes of Colors. Each thread needs its own.
class ColorRows
{
public:
    explicit ColorRows(const Colors& colors)
        : colors_(colors), rows_(2 * kColors, colors.size().width + kVectorSlack, 0.f)
    {
    }

    /// A copy of row y, followed by kVectorSlack floats. The last two rows that were read stay valid.
    Colors::Rows read(int y) { return read(y, Range(0, colors_.size().width)); }
    /// Only `columns` of the row are valid.
    Colors::Rows read(int y, Range columns);

private:
    const Colors& colors_;
    Mat1f rows_;
    int next_ = 0;
    std::vector<float> scratch_;
};

} // namespace cv::epgif::refine
