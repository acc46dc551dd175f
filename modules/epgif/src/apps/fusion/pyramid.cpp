#include "apps/fusion/pyramid.hpp"

#include "core/parallel.hpp"
#include "image/arrays.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::fusion {
namespace {

Mat reducedRows(const Mat& image, Range rows)
{
    // One more coarse row on each side takes the band's false border.
    const int first = std::max(rows.start - 1, 0);
    Mat band;
    pyrDown(unitRows(image, Range(2 * first, std::min(2 * rows.end + 2, image.rows))), band, Size(),
            BORDER_REFLECT);
    return band.rowRange(rows - first);
}

} // namespace

Mat unitRows(const Mat& image, Range rows)
{
    if (image.depth() == CV_32F)
        return image.rowRange(rows);
    Mat unit;
    image.rowRange(rows).convertTo(unit, CV_32F, 1 / nominalRange(image.depth()));
    return unit;
}

Mat reduced(const Mat& image)
{
    Mat coarse((image.rows + 1) / 2, (image.cols + 1) / 2, CV_32FC(image.channels()));
    forEachBand(coarse.rows, kBandHeight,
                [&](Range rows) { reducedRows(image, rows).copyTo(coarse.rowRange(rows)); });
    return coarse;
}

std::vector<Mat> gaussianPyramid(const Mat& image, int levels)
{
    std::vector<Mat> pyramid{image};
    while (static_cast<int>(pyramid.size()) < levels)
        pyramid.push_back(reduced(pyramid.back()));
    return pyramid;
}

Mat expandedRows(const Mat& coarse, Range rows, int width)
{
    // The border comes from the rows around the band where there are any, and is replicated elsewhere.
    const int first = rows.start / 2;
    Mat padded, fine;
    copyMakeBorder(coarse.rowRange(first, (rows.end + 1) / 2), padded, 1, 1, 1, 1, BORDER_REPLICATE);
    pyrUp(padded, fine);
    return fine(Rect(2, 2 + rows.start - 2 * first, width, rows.size()));
}

Mat laplacianRows(const Mat& image, Range rows)
{
    const Range around(std::max(rows.start / 2 - 1, 0),
                       std::min((rows.end + 1) / 2 + 1, (image.rows + 1) / 2));
    Mat band = expandedRows(reducedRows(image, around).clone(), rows - 2 * around.start, image.cols);
    subtract(unitRows(image, rows), band, band);
    return band;
}

void removeOvershoot(Mat& level)
{
    const Mat values = level.reshape(1);
    Mat excess = max(values, 0);
    min(excess, 1, excess);
    subtract(values, excess, excess);
    const std::vector<Mat> spread = gaussianPyramid(excess.reshape(level.channels()), 3);
    const Mat coarse = expanded(spread[2], spread[1].size()).clone();
    forEachBand(level.rows, kBandHeight,
                [&](Range rows) { level.rowRange(rows) -= expandedRows(coarse, rows, level.cols); });
}

} // namespace cv::epgif::fusion
