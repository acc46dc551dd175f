#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <opencv2/core.hpp>

#include <vector>

namespace native {

namespace nb = nanobind;

/// Headers over the memory of None, one array, or a list of them. The package has arranged each as rows x
/// columns, or those x channels, with packed pixels.
class Image
{
public:
    /// Whether `given` is such a thing. It is held for as long as this lives.
    bool view(nb::handle given, bool writable);

    const cv::Mat& mat() const { return mats_.at(0); }
    cv::_InputArray in() const;

protected:
    std::vector<cv::Mat> mats_;
    bool isList_ = false;

private:
    bool add(nb::handle given, bool writable);

    std::vector<nb::ndarray<nb::ro>> owners_;
};

/// One that can be written, but never allocated anew.
class Result : public Image
{
public:
    cv::_OutputArray out() const { return isList_ ? cv::_OutputArray(mats_) : cv::_OutputArray(mat()); }
    int depth() const { return mat().depth(); }
};

} // namespace native

template <class T>
struct nanobind::detail::type_caster<T, std::enable_if_t<std::is_base_of_v<native::Image, T>, int>>
{
    NB_TYPE_CASTER(T, const_name("Image"))

    bool from_python(handle given, uint32_t /*flags*/, cleanup_list* /*cleanup*/)
    {
        return value.view(given, std::is_same_v<T, native::Result>);
    }
};
