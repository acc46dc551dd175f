// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/kernels/steep_rows.hpp"

#include <opencv2/core.hpp>

#include <array>

namespace cv::epgif::refine {

/// The guide of the steep filter: three planes, or a photo that is converted as it is read.
class Colors
{
public:
    using Planes = std::array<Mat1f, kColors>;
    using Rows = std::array<float*, kColors>;

    explicit Colors(Planes planes) : planes_(std::move(planes)) {}

    /// Of a finite grey or BGR photo: its luma and two chromas, after
    /// (value - origin) / range.
    Colors(Mat photo, double origin, double range) : photo_(std::move(photo)), origin_(origin), range_(range)
    {
    }

    Size size() const { return photo_.empty() ? planes_[0].size() : photo_.size(); }

    /// Writes an area to `rows`, which have kVectorSlack. `scratch` keeps its memory from call to call.
    void read(Rect area, const Rows& rows, int stride, std::vector<float>& scratch) const;

    /// Shares the data, unless it is a photo's.
    Planes planes() const;

    /// The colours of one or more pixels, in a row.
    Planes at(const std::vector<Point>& pixels) const;

    /// The same colours times `contrast`.
    Colors faded(double contrast) const;

private:
    Planes planes_;
    Mat photo_;
    double origin_ = 0, range_ = 1;
};

/// Reads whole rows of some Colors, on one thread.
class ColorRows
{
public:
    explicit ColorRows(const Colors& colors)
        : colors_(colors), rows_(2 * kColors, colors.size().width + kVectorSlack, 0.f)
    {
    }

    /// A copy of row y, with kVectorSlack. It lasts until the second read from now.
    Colors::Rows read(int y);

private:
    const Colors& colors_;
    Mat1f rows_;
    int next_ = 0;
    std::vector<float> scratch_;
};

} // namespace cv::epgif::refine
