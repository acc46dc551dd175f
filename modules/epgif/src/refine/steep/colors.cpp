// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/steep/colors.hpp"

#include "core/errors.hpp"
#include "core/pages.hpp"
#include "core/parallel.hpp"
#include "image/channels.hpp"
#include "image/depths.hpp"
#include "refine/grid.hpp"
#include "refine/kernels/kernels.hpp"

#include <opencv2/imgproc.hpp>

#include <utility>

namespace cv::epgif::refine {

void Colors::read(Rect area, const Rows& rows, int stride, std::vector<float>& scratch) const
{
    EPGIF_ASSERT((area & Rect({}, size())) == area && stride >= area.width);
    if (photo_.empty())
    {
        for (int c = 0; c < kColors; ++c)
            planes_[c](area).copyTo(Mat1f(area.height, area.width, rows[c], stride * sizeof(float)));
        return;
    }
    const auto rowAt = [&](int y) {
        return Rows{rows[0] + y * stride, rows[1] + y * stride, rows[2] + y * stride};
    };
    // Grey is expanded to BGR, so that it rounds exactly as a grey photo in three channels does.
    const bool isGrey = photo_.channels() == 1;
    const auto bgrInScratch = [&](int depth) {
        scratch.resize(std::max<size_t>(scratch.size(), kColors * (area.area() + kVectorSlack)));
        return Mat(area.size(), CV_MAKETYPE(depth, kColors), scratch.data());
    };
    if (photo_.depth() == CV_8U && area.width >= kLeastSplitBytes)
    {
        Mat bytes = isGrey ? bgrInScratch(CV_8U) : photo_(area);
        if (isGrey)
            cvtColor(photo_(area), bytes, COLOR_GRAY2BGR);
        for (int y = 0; y < area.height; ++y)
            kernels().steep.splitBytes(bytes.ptr(y), area.width, static_cast<float>(1 / range_),
                                       static_cast<float>(-origin_ / range_), rowAt(y).data());
        return;
    }
    Mat bgr = bgrInScratch(CV_32F), pixels = photo_(area), grey;
    double origin = origin_;
    // OpenCV scales in floats, which would lose the digits of values far from 0.
    if (exactDepth(pixels.depth()) == CV_64F || std::abs(origin) > 4 * range_)
    {
        pixels = floatsOf(pixels, CV_64F);
        pixels -= Scalar::all(std::exchange(origin, 0));
    }
    pixels.convertTo(isGrey ? grey : bgr, CV_32F, 1 / range_, -origin / range_);
    if (isGrey)
        cvtColor(grey, bgr, COLOR_GRAY2BGR);
    for (int y = 0; y < area.height; ++y)
        kernels().steep.splitColors(bgr.ptr<float>(y), area.width, rowAt(y).data());
}

Colors::Planes Colors::planes() const
{
    if (photo_.empty())
        return planes_;
    Planes planes;
    for (Mat1f& plane : planes)
        plane = newPlane(photo_.size() + Size(kVectorSlack, 0)).colRange(0, photo_.cols);
    forEachBand(photo_.rows, 16, [&](Range band) {
        std::vector<float> scratch;
        read(Rect(0, band.start, photo_.cols, band.size()),
             {planes[0][band.start], planes[1][band.start], planes[2][band.start]},
             photo_.cols + kVectorSlack, scratch);
    });
    return planes;
}

Colors::Planes Colors::at(const std::vector<Point>& pixels) const
{
    EPGIF_ASSERT(!photo_.empty());
    Mat row(1, static_cast<int>(pixels.size()), photo_.type());
    for (int i = 0; i < row.cols; ++i)
    {
        EPGIF_ASSERT(Rect({}, size()).contains(pixels[i]));
        std::copy_n(photo_.ptr(pixels[i].y, pixels[i].x), photo_.elemSize(), row.ptr(0, i));
    }
    return Colors(row, origin_, range_).planes();
}

Colors Colors::halved() const
{
    Planes half;
    for (Mat1f& plane : half)
        createPlane(plane, Grid::ofLevel(size(), 1).size);
    const bool asBytes =
        !photo_.empty() && photo_.depth() == CV_8U && photo_.cols >= kLeastSplitBytes && photo_.cols % 2 == 0;
    forEachBand(half[0].rows, 16,
                [&](Range band) { asBytes ? halveBytes(band, half) : halveFloats(band, half); });
    return Colors(half);
}

void Colors::halveBytes(Range band, Planes& half) const
{
    const Mat rows = photo_.rowRange(2 * band.start, std::min(2 * band.end, photo_.rows));
    Mat bytes = rows.channels() == kColors ? rows : Mat();
    if (bytes.empty())
        cvtColor(rows, bytes, COLOR_GRAY2BGR);
    for (int y = band.start, above = 0; y < band.end; ++y, above += 2)
        kernels().steep.halveBytes(bytes.ptr(above), bytes.ptr(std::min(above + 1, bytes.rows - 1)),
                                   bytes.cols, static_cast<float>(1 / range_),
                                   static_cast<float>(-origin_ / range_),
                                   Rows{half[0][y], half[1][y], half[2][y]}.data());
}

void Colors::halveFloats(Range band, Planes& half) const
{
    const auto mean = [](float upperLeft, float lowerLeft, float upperRight, float lowerRight) {
        return 0.25f * ((upperLeft + lowerLeft) + (upperRight + lowerRight));
    };
    ColorRows rows(*this);
    for (int y = band.start; y < band.end; ++y)
    {
        const Rows upper = rows.read(2 * y), lower = rows.read(std::min(2 * y + 1, size().height - 1));
        for (int c = 0; c < kColors; ++c)
            halveRows(upper[c], lower[c], size().width, half[c][y], mean);
    }
}

Colors Colors::operator()(Rect area) const
{
    return photo_.empty() ? Colors({planes_[0](area), planes_[1](area), planes_[2](area)})
                          : Colors(photo_(area), origin_, range_);
}

Colors Colors::faded(double contrast) const
{
    EPGIF_ASSERT(!photo_.empty());
    return {photo_, origin_, range_ / contrast};
}

Colors::Rows ColorRows::read(int y, Range columns)
{
    const Colors::Rows row{rows_[next_], rows_[next_ + 1], rows_[next_ + 2]};
    next_ = kColors - next_;
    const int x = columns.start;
    colors_.read(Rect(x, y, columns.size(), 1), {row[0] + x, row[1] + x, row[2] + x}, rows_.cols, scratch_);
    return row;
}

} // namespace cv::epgif::refine
