#pragma once

#include "image.hpp"
#include "without_gil.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <opencv2/epgif.hpp>

#include <optional>

// What the files of the extension module share. module.cpp has the overview.
namespace native {

namespace epgif = cv::epgif;

/// The handle of a Python filter object. The package modifies only a fresh copy of a handle, so a call on
/// another thread never sees a change.
struct Filter
{
    /// The filter as a LocalLinearFilter. Throws for ROG and GSF.
    cv::Ptr<epgif::LocalLinearFilter> guided() const;

    cv::Ptr<epgif::Filter> filter;
};

void bindFilter(nb::module_& module);
void bindApplications(nb::module_& module);
void bindThreads(nb::module_& module);

} // namespace native
