// The extension module epgif._native: a thin nanobind layer over the public C++ interface.
//
// The bindings map directly to library calls, and those that process pixels release the GIL. Images arrive as
// arrays that a cv::Mat can point at (image.hpp), and results go into arrays that the caller has allocated,
// so this layer copies no pixels. Batches, layouts, RGB order and masked arrays are handled in python/epgif,
// whose _native.pyi must match these bindings.

#include "bindings.hpp"
#include "core/errors.hpp"

#include <opencv2/imgproc.hpp>

namespace native {
namespace {

/// Raises a cv::Exception as MemoryError, RuntimeError (the solver did not converge) or ValueError.
void translate(const std::exception_ptr& thrown, void* /*payload*/)
{
    try
    {
        // The library reports a lack of memory in one way, but OpenCV's functions that we call here do not.
        epgif::guardMemory([&] { std::rethrow_exception(thrown); });
    }
    catch (const cv::Exception& error)
    {
        PyObject* type = error.code == cv::Error::StsNoMem    ? PyExc_MemoryError
                         : error.code == cv::Error::StsNoConv ? PyExc_RuntimeError
                                                              : PyExc_ValueError;
        // Unlike PyErr_SetString, this accepts invalid UTF-8, as in a message that quotes a file.
        PyErr_Format(type, "%s", error.err.c_str());
    }
}

/// Converts between RGB and BGR, many times as fast as NumPy's indexing. Takes three or four channels of 8U,
/// 16U or 32F.
void swapRedBlue(const Image& src, const Result& dst)
{
    cv::cvtColor(src.mat(), dst.out(), src.mat().channels() == 3 ? cv::COLOR_BGR2RGB : cv::COLOR_BGRA2RGBA);
}

/// The luma that the library would compute from the same picture in BGR. Takes 8U, 16U and 32F.
void lumaOfRgb(const Image& src, const Result& dst)
{
    cv::cvtColor(src.mat(), dst.out(), cv::COLOR_RGB2GRAY);
}

} // namespace
} // namespace native

NB_MODULE(_native, module) // NOLINT(performance-unnecessary-value-param)
{
    using namespace native;
    nb::register_exception_translator(translate);
    module.attr("VERSION") = EPGIF_VERSION;
    module.attr("MOST_CHANNELS") = CV_CN_MAX;
    module.def("engine", [] { return epgif::getEngineName() + ", OpenCV " + cv::getVersionString(); });
    module.def("swap_red_blue", swapRedBlue, WithoutGil());
    module.def("luma_of_rgb", lumaOfRgb, WithoutGil());
    bindFilter(module);
    bindApplications(module);
    bindThreads(module);
    bindLibraryCalls(module);
}
