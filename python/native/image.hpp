#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <opencv2/core.hpp>

#include <vector>

namespace native {

namespace nb = nanobind;

/// An image argument: None, one array, or a list of planes, wrapped as cv::Mat headers without a copy. Each
/// array must be rows x columns or rows x columns x channels, with contiguous rows.
class Image
{
public:
    /// Wraps `given`, and keeps its arrays alive as long as this object. Returns false if it has another
    /// form.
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

/// An output argument. Its size and type are fixed, so the library writes into the caller's array and cannot
/// reallocate it.
class Result : public Image
{
public:
    cv::_OutputArray out() const { return isList_ ? cv::_OutputArray(mats_) : cv::_OutputArray(mat()); }
    int depth() const { return mat().depth(); }
};

} // namespace native

/// Lets bound functions take Image and Result as parameters.
template <class T>
struct nanobind::detail::type_caster<T, std::enable_if_t<std::is_base_of_v<native::Image, T>, int>>
{
    NB_TYPE_CASTER(T, const_name("Image"))

    bool from_python(handle given, uint32_t /*flags*/, cleanup_list* /*cleanup*/)
    {
        return value.view(given, std::is_same_v<T, native::Result>);
    }
};
