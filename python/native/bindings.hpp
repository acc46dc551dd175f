#pragma once

#include "image.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <opencv2/epgif.hpp>

#include <optional>

// The C++ interface, one call to one call. All that makes it feel like NumPy is in the package.
namespace native {

namespace epgif = cv::epgif;

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

/// The package changes one only while it is new, so calls on other threads never see a change.
struct Filter
{
    cv::Ptr<epgif::LocalLinearFilter> guided() const;

    cv::Ptr<epgif::Filter> filter;
};

void bindFilter(nb::module_& module);
void bindApplications(nb::module_& module);
void bindThreads(nb::module_& module);

} // namespace native
