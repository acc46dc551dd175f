// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "opencv2/epgif/observer.hpp"

// The module's side of CallObserver.
namespace cv::epgif {

/// This thread's newest observer, or null. checkpoint() polls it.
CallObserver* currentObserver();

/// Tells this thread's observer, or else OpenCV's logger.
void warnCaller(const String& message);

/// Drops warnings for a scope, where a filter is given the module's own images and not the caller's.
class NoWarnings final : public CallObserver
{
public:
    void warn(const String& /*message*/) override {}
};

} // namespace cv::epgif
