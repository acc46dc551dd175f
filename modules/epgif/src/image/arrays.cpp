// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image/arrays.hpp"

#include "core/errors.hpp"
#include "image/channels.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace cv::epgif {
namespace {

/// A view of the one plane in a network's blob: 1 x 1 x H x W, 1 x H x W x 1, 1 x H x W or H x W x 1.
Mat planeOfBlob(const Mat& blob, const char* argument)
{
    const int columns = blob.dims - 1 - (blob.size[blob.dims - 1] == 1), rows = columns - 1;
    const Size size(blob.size[columns], blob.size[rows]);
    if (blob.total() != static_cast<size_t>(size.width) * size.height)
        EPGIF_REFUSE("%s has %d dimensions; it must have 2, or further ones of length 1 around those",
                     argument, blob.dims);
    return (blob.isContinuous() ? blob : blob.clone()).reshape(0, {size.height, size.width});
}

Mat checkedAndAligned(const Mat& image, const char* argument)
{
    if (image.empty())
        EPGIF_REFUSE("%s is empty; it must have at least one pixel", argument);
    if (image.dims > 2)
        return checkedAndAligned(planeOfBlob(image, argument), argument);
    if (image.dims < 2) // OpenCV 5 turns a std::vector into a 1-D Mat.
        return checkedAndAligned(image.reshape(0, {1, static_cast<int>(image.total())}), argument);
    if (std::max(image.cols, image.rows) > kMaxSide || static_cast<int64>(image.total()) > kMaxPixels)
        EPGIF_REFUSE("%s is %dx%d; the limits are %d pixels a side and %d in all", argument, image.cols,
                     image.rows, kMaxSide, static_cast<int>(kMaxPixels));
#ifdef CV_Bool
    if (image.depth() == CV_Bool)
        return Mat(Mat(image.rows, image.cols * image.channels(), CV_8U, image.data, image.step[0]) != 0)
            .reshape(image.channels());
#endif
    if (!isUsableDepth(image.depth()))
        EPGIF_REFUSE("%s is %s; it must hold integers, or floats of 16 bits or more", argument,
                     typeToString(image.type()).c_str());
    if (reinterpret_cast<size_t>(image.data) % image.elemSize1() == 0)
        return image;
    Mat aligned(image.size(), image.type());
    for (int y = 0; y < image.rows; ++y)
        std::memcpy(aligned.ptr(y), image.ptr(y), image.cols * image.elemSize());
    return aligned;
}

/// Compares values rather than bytes, since zero and NaN each have more than one bit pattern.
bool haveSameValues(const Mat& row, const Mat& otherRow)
{
    const Mat1d a = floatsOf(row.reshape(1), CV_64F), b = floatsOf(otherRow.reshape(1), CV_64F);
    return std::equal(a[0], a[0] + a.cols, b[0],
                      [](double u, double v) { return u == v || (std::isnan(u) && std::isnan(v)); });
}

} // namespace

bool isVectorOfImages(InputArray array)
{
    return array.isMatVector() || array.isUMatVector() || array.kind() == _InputArray::STD_ARRAY_MAT;
}

std::vector<Mat> acceptPlanes(InputArrayOfArrays array, const char* argument)
{
    std::vector<Mat> planes = acceptStack(array, argument);
    for (size_t i = 0; i < planes.size(); ++i)
    {
        const String name = format("%s[%zu]", argument, i);
        requireSameSize(planes[i], name.c_str(), planes[0], "plane 0");
        if (planes[i].depth() != planes[0].depth())
            EPGIF_REFUSE("%s is %s; it must have the depth of plane 0, %s", name.c_str(),
                         depthToString(planes[i].depth()), depthToString(planes[0].depth()));
    }
    return planes;
}

Mat acceptImage(InputArray array, const char* argument)
{
    if (array.empty())
        return checkedAndAligned(Mat(), argument);
    if (isVectorOfImages(array))
    {
        const std::vector<Mat> planes = acceptPlanes(array, argument);
        if (channelsIn(planes) > CV_CN_MAX)
            EPGIF_REFUSE("%s has %d channels; the limit is %d", argument, channelsIn(planes), CV_CN_MAX);
        return joinChannels(planes);
    }
    // A UMat is copied: while it is mapped, it could not be reallocated as the destination.
    return checkedAndAligned(array.isUMat() ? array.getMat().clone() : array.getMat(), argument);
}

std::vector<Mat> acceptStack(InputArrayOfArrays array, const char* argument)
{
    if (array.empty())
        EPGIF_REFUSE("%s is empty; it must hold at least one image", argument);
    if (!isVectorOfImages(array))
        EPGIF_REFUSE("%s is a single array; it must be a vector of images", argument);
    std::vector<Mat> images;
    array.getMatVector(images);
    for (size_t i = 0; i < images.size(); ++i)
        images[i] = checkedAndAligned(array.isUMatVector() ? images[i].clone() : images[i],
                                      format("%s[%zu]", argument, i).c_str());
    return images;
}

bool isFinite(const Mat& image)
{
    // A finite sum proves it, and is several times as fast as cv::checkRange.
    return !isFloatDepth(image.depth()) || std::isfinite(norm(withoutHalves(image), NORM_L1)) ||
           checkRange(withoutHalves(image));
}

void requireFinite(const Mat& image, const char* argument, const char* user)
{
    if (isFinite(image))
        return;
    Mat row;
    for (int y = 0; y < image.rows; ++y)
    {
        image.row(y).convertTo(row, exactDepth(image.depth()));
        if (Point at; !checkRange(row, true, &at))
            EPGIF_REFUSE("%s has NaN or infinity at (%d, %d); %s cannot take missing data", argument, at.x, y,
                         user);
    }
}

bool excludesAny(const Mat& mask)
{
    for (int y = 0; y < mask.rows; ++y)
        if (std::memchr(mask.ptr(y), 0, mask.cols))
            return true;
    return false;
}

Mat acceptMask(InputArray array, const char* argument, const Mat& image, const char* imageArgument)
{
    if (array.empty())
        return {};
    Mat mask = acceptImage(array, argument);
    if (mask.type() != CV_8UC1 && mask.type() != CV_32FC1)
        EPGIF_REFUSE("%s is %s; it must be CV_8UC1, or weights as CV_32FC1", argument,
                     typeToString(mask.type()).c_str());
    requireSameSize(mask, argument, image, imageArgument);
    if (mask.type() == CV_8UC1)
        return excludesAny(mask) ? mask : Mat();
    bool light = false;
    for (int y = 0; y < mask.rows; ++y)
        for (int x = 0; x < mask.cols; ++x)
        {
            const float weight = mask.at<float>(y, x);
            if (!(weight >= 0 && weight <= 1))
                EPGIF_REFUSE("%s has %g at (%d, %d); weights must be in [0, 1]", argument, weight, x, y);
            light |= weight < 1;
        }
    return light ? mask : Mat();
}

void requireSameSize(const Mat& image, const char* argument, const Mat& other, const char* otherArgument)
{
    if (image.size() != other.size())
        EPGIF_REFUSE("%s is %dx%d but %s is %dx%d; they must have the same size", argument, image.cols,
                     image.rows, otherArgument, other.cols, other.rows);
}

bool haveSameContent(const Mat& a, const Mat& b)
{
    if (a.size() != b.size() || a.type() != b.type())
        return false;
    for (int y = 0; y < a.rows; ++y)
        if (a.ptr(y) != b.ptr(y) && std::memcmp(a.ptr(y), b.ptr(y), a.cols * a.elemSize()) != 0 &&
            !(isFloatDepth(a.depth()) && haveSameValues(a.row(y), b.row(y))))
            return false;
    return true;
}

} // namespace cv::epgif
