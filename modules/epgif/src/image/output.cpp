// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image/output.hpp"

#include "core/errors.hpp"
#include "core/pages.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"

#include <algorithm>

namespace cv::epgif {
namespace {

bool overlap(const Mat& a, const Mat& b)
{
    const auto end = [](const Mat& m) { return m.ptr(m.rows - 1) + m.cols * m.elemSize(); };
    return !b.empty() && a.data < end(b) && b.data < end(a);
}

/// Whether `dst`, or its plane `index`, can be written without being allocated anew.
bool fits(OutputArray dst, Size size, int type, int index = -1)
{
    const bool exists = index < 0 ? !dst.empty() : static_cast<size_t>(index) < dst.total();
    return exists && dst.dims(index) == 2 && dst.size(index) == size && dst.type(index) == type;
}

/// Allocates all that is needed before it changes `dst`. `firstIndex` is 0 if `dst` is a vector, and -1 if it
/// is one image.
void deliverParts(const std::vector<Mat>& parts, OutputArray dst, int firstIndex)
{
    const bool device = dst.isUMat() || dst.isUMatVector();
    const int count = static_cast<int>(parts.size());
    std::vector<UMat> uploads(count);
    for (int i = 0; device && i < count; ++i)
        if (!fits(dst, parts[i].size(), parts[i].type(), firstIndex + i))
            parts[i].copyTo(uploads[i]);
    if (firstIndex == 0)
        dst.create(count, 1, parts[0].type());
    for (int i = 0, index = firstIndex; i < count; ++i, ++index)
    {
        const bool reused = fits(dst, parts[i].size(), parts[i].type(), index);
        if (device && reused)
            parts[i].copyTo(dst.getUMatRef(index));
        else if (device)
            dst.getUMatRef(index) = uploads[i];
        else if (reused)
            parts[i].copyTo(dst.getMatRef(index));
        else
            dst.getMatRef(index) = parts[i];
    }
}

} // namespace

int resultType(const Mat& src, int dDepth)
{
    if (dDepth == -1)
        return src.type();
    const int type = CV_MAKETYPE(dDepth, src.channels());
    if (!isUsableDepth(dDepth) && !(dDepth == type && isUsableDepth(CV_MAT_DEPTH(type))))
        EPGIF_REFUSE("dDepth is %d; it must be -1 or the depth of integers or floats, such as CV_8U (0)",
                     dDepth);
    return type;
}

void requirePlanes(OutputArray dst, int count, int depth)
{
    if (!isVectorOfImages(dst))
        EPGIF_REFUSE("dst must be a vector of planes: the result has %d channels, and a Mat holds %d", count,
                     CV_CN_MAX);
    if (const int held = CV_MAT_TYPE(dst.getFlags()); dst.fixedType() && held != depth)
        EPGIF_REFUSE("dst is fixed to %s but the result is planes of %s", typeToString(held).c_str(),
                     typeToString(depth).c_str());
    if ((dst.fixedSize() || dst.kind() == _InputArray::STD_ARRAY_MAT) &&
        dst.total() != static_cast<size_t>(count))
        EPGIF_REFUSE("dst is fixed to %zu planes but the result has %d channels", dst.total(), count);
}

void requireRoom(OutputArray dst, Size size, int type)
{
    if (!dst.needed())
        EPGIF_REFUSE("dst is noArray(); it must be able to take an image");
    if (isVectorOfImages(dst))
        return requirePlanes(dst, CV_MAT_CN(type), CV_MAT_DEPTH(type));
    if (dst.fixedType() && dst.type() != type)
        EPGIF_REFUSE("dst is fixed to %s but the result is %s", typeToString(dst.type()).c_str(),
                     typeToString(type).c_str());
    if (dst.fixedSize() && dst.size() != size)
        EPGIF_REFUSE("dst is fixed to %dx%d but the result is %dx%d", dst.cols(), dst.rows(), size.width,
                     size.height);
}

void deliverAsPlanes(const std::vector<Mat>& parts, OutputArray dst)
{
    requirePlanes(dst, channelsIn(parts), parts[0].depth());
    std::vector<Mat> planes;
    for (const Mat& part : parts)
        for (int c = 0; c < part.channels(); ++c)
            planes.push_back(channelOf(part, c));
    deliverParts(planes, dst, 0);
}

void deliver(const Mat& result, OutputArray dst)
{
    requireRoom(dst, result.size(), result.type());
    if (isVectorOfImages(dst))
        deliverAsPlanes({result}, dst);
    else if (dst.isMat() || dst.isUMat())
        deliverParts({result}, dst, -1);
    else
        result.copyTo(dst);
}

Output::Output(OutputArray dst, Size size, int type, std::initializer_list<Mat> inputs)
    : dst_(dst), size_(size), type_(type)
{
    requireRoom(dst, size, type);
    if (!dst.isMat() || !fits(dst, size, type))
        return;
    const Mat buffer = dst.getMat();
    if (reinterpret_cast<size_t>(buffer.data) % buffer.elemSize1() == 0 &&
        std::none_of(inputs.begin(), inputs.end(), [&](const Mat& m) { return overlap(buffer, m); }))
        buffer_ = buffer;
}

Mat& Output::staged()
{
    createPlane(staged_, size_, type_);
    return staged_;
}

Mat& Output::direct()
{
    return buffer_.empty() ? staged() : buffer_;
}

void Output::commit()
{
    if (isStaged())
        deliver(staged_, dst_);
}

} // namespace cv::epgif
