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
    return dst.isMatVector() || dst.isUMatVector();
}

bool isMatOf(OutputArray dst, Size size, int type)
{
    return dst.isMat() && dst.dims() == 2 && dst.size() == size && dst.type() == type;
}

} // namespace

int resultType(const Mat& src, int dDepth)
{
    if (dDepth < -1 || dDepth > CV_16F)
        EPGIF_REFUSE("dDepth is %d; it must be -1 or a depth from CV_8U (0) to CV_16F (7)", dDepth);
    return CV_MAKETYPE(dDepth < 0 ? src.depth() : dDepth, src.channels());
}

void requireRoom(OutputArray dst, Size size, int type)
{
    if (!dst.needed())
        EPGIF_REFUSE("dst is noArray(); it must be able to take an image");
    if (!takesPlanes(dst) && dst.fixedType() && dst.type() != type)
        EPGIF_REFUSE("dst is fixed to %s but the result is %s", typeToString(dst.type()).c_str(),
                     typeToString(type).c_str());
    if (!takesPlanes(dst) && dst.fixedSize() && dst.size() != size)
        EPGIF_REFUSE("dst is fixed to %dx%d but the result is %dx%d", dst.cols(), dst.rows(), size.width,
                     size.height);
}

void deliver(const Mat& result, OutputArray dst)
{
    requireRoom(dst, result.size(), result.type());
    if (takesPlanes(dst))
    {
        std::vector<Mat> planes(result.channels());
        for (int c = 0; c < result.channels(); ++c)
            planes[c] = channelOf(result, c);
        dst.create(result.channels(), 1, result.depth());
        dst.assign(planes);
    }
    else if (dst.isMat() && !isMatOf(dst, result.size(), result.type()))
        dst.assign(result);
    else
        result.copyTo(dst);
}

Output::Output(OutputArray dst, Size size, int type, std::initializer_list<Mat> inputs) : dst_(dst)
{
    requireRoom(dst, size, type);
    if (isMatOf(dst, size, type))
    {
        image_ = dst.getMat();
        direct_ =
            reinterpret_cast<size_t>(image_.data) % image_.elemSize1() == 0 &&
            std::none_of(inputs.begin(), inputs.end(), [&](const Mat& m) { return overlap(image_, m); });
    }
    if (!direct_)
        image_ = Mat(size, type);
}

void Output::commit()
{
    if (!direct_)
        deliver(image_, dst_);
}

} // namespace cv::epgif
