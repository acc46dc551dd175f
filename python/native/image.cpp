#include "image.hpp"

namespace native {
namespace {

/// The OpenCV depth of a DLPack type, or -1 if OpenCV 4 has none.
int depthOf(nb::dlpack::dtype type)
{
    constexpr nb::dlpack::dtype kHalf{static_cast<uint8_t>(nb::dlpack::dtype_code::Float), 16, 1};
    constexpr std::pair<nb::dlpack::dtype, int> kDepths[] = {
        {nb::dtype<uint8_t>(), CV_8U},  {nb::dtype<int8_t>(), CV_8S},   {nb::dtype<uint16_t>(), CV_16U},
        {nb::dtype<int16_t>(), CV_16S}, {nb::dtype<int32_t>(), CV_32S}, {kHalf, CV_16F},
        {nb::dtype<float>(), CV_32F},   {nb::dtype<double>(), CV_64F}};
    for (const auto& [known, depth] : kDepths)
        if (type == known)
            return depth;
    return -1;
}

} // namespace

bool Image::add(nb::handle given, bool writable)
{
    nb::ndarray<nb::ro> array;
    if (nb::ndarray<> forWriting; writable && nb::try_cast(given, forWriting, false))
        array = nb::ndarray<nb::ro>(forWriting);
    else if (writable || !nb::try_cast(given, array, false))
        return false;
    if (array.ndim() < 2 || array.ndim() > 3 || array.device_type() != nb::device::cpu::value)
        return false;
    const auto rows = static_cast<int64_t>(array.shape(0)), cols = static_cast<int64_t>(array.shape(1)),
               channels = array.ndim() == 3 ? static_cast<int64_t>(array.shape(2)) : 1;
    const int64_t step = rows == 1 ? cols * channels : array.stride(0);
    const bool packed = (channels == 1 || array.stride(2) == 1) && (cols == 1 || array.stride(1) == channels);
    const int depth = depthOf(array.dtype());
    if (depth < 0 || !packed || step < cols * channels || array.size() == 0 || channels > CV_CN_MAX ||
        std::max(rows, cols) > INT_MAX)
        return false;
    mats_.emplace_back(static_cast<int>(rows), static_cast<int>(cols),
                       CV_MAKETYPE(depth, static_cast<int>(channels)), const_cast<void*>(array.data()),
                       step * array.itemsize());
    owners_.emplace_back(array);
    return true;
}

bool Image::view(nb::handle given, bool writable)
{
    isList_ = nb::isinstance<nb::list>(given);
    if (!isList_)
        return given.is_none() || add(given, writable);
    for (const nb::handle item : given)
        if (!add(item, writable))
            return false;
    return true;
}

cv::_InputArray Image::in() const
{
    if (mats_.empty())
        return {};
    return isList_ ? cv::_InputArray(mats_) : cv::_InputArray(mats_[0]);
}

} // namespace native
