#include "image/output.hpp"

#include "core/errors.hpp"
#include "image/channels.hpp"

#include <algorithm>

namespace cv::epgif {
namespace {

bool overlap(const Mat& a, const Mat& b)
{
    const auto end = [](const Mat& m) { return m.ptr(m.rows - 1) + m.cols * m.elemSize(); };
    return !b.empty() && a.data < end(b) && b.data < end(a);
}

bool takesPlanes(OutputArray dst)
{
    return dst.isMatVector() || dst.isUMatVector() || dst.kind() == _InputArray::STD_ARRAY_MAT;
}

/// Whether `dst`, or its plane `index`, can be written without being allocated anew.
bool fits(OutputArray dst, Size size, int type, int index = -1)
{
    const bool exists = index < 0 ? !dst.empty() : static_cast<size_t>(index) < dst.total();
    return exists && dst.dims(index) == 2 && dst.size(index) == size && dst.type(index) == type;
}

/// Allocates all that is needed before it changes anything. `index` -1 stands for a `dst` that is one image.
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
    if (dDepth < -1 || (dDepth > CV_16F && dDepth != CV_MAKETYPE(dDepth, src.channels())))
        EPGIF_REFUSE("dDepth is %d; it must be -1 or a depth from CV_8U (0) to CV_16F (7)", dDepth);
    return CV_MAKETYPE(dDepth < 0 ? src.depth() : dDepth, src.channels());
}

void requireRoom(OutputArray dst, Size size, int type)
{
    if (!dst.needed())
        EPGIF_REFUSE("dst is noArray(); it must be able to take an image");
    const bool planes = takesPlanes(dst);
    const int held = planes ? CV_MAT_TYPE(dst.getFlags()) : dst.type(),
              given = planes ? CV_MAT_DEPTH(type) : type;
    if (dst.fixedType() && held != given)
        EPGIF_REFUSE("dst is fixed to %s but the result is %s%s", typeToString(held).c_str(),
                     planes ? "planes of " : "", typeToString(given).c_str());
    if (!planes && dst.fixedSize() && dst.size() != size)
        EPGIF_REFUSE("dst is fixed to %dx%d but the result is %dx%d", dst.cols(), dst.rows(), size.width,
                     size.height);
    if (planes && (dst.fixedSize() || dst.kind() == _InputArray::STD_ARRAY_MAT) &&
        dst.total() != static_cast<size_t>(CV_MAT_CN(type)))
        EPGIF_REFUSE("dst is fixed to %zu planes but the result has %d channels", dst.total(),
                     CV_MAT_CN(type));
}

void deliver(const Mat& result, OutputArray dst)
{
    requireRoom(dst, result.size(), result.type());
    if (takesPlanes(dst))
    {
        std::vector<Mat> planes(result.channels());
        for (int c = 0; c < result.channels(); ++c)
            planes[c] = channelOf(result, c);
        deliverParts(planes, dst, 0);
    }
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
    staged_.create(size_, type_);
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
