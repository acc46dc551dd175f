// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "core/observer.hpp"

#include <opencv2/core/utils/logger.hpp>

#include <utility>

namespace cv::epgif {
namespace {

thread_local CallObserver* newestObserver = nullptr;

void warnThrough(CallObserver* observer, const String& message)
{
    if (observer)
        observer->warn(message);
    else
        CV_LOG_WARNING(nullptr, "epgif: " << message);
}

} // namespace

CallObserver::CallObserver() : older_(std::exchange(newestObserver, this)) {}

CallObserver::~CallObserver()
{
    newestObserver = older_;
}

void CallObserver::poll()
{
    if (older_)
        older_->poll();
}

void CallObserver::warn(const String& message)
{
    warnThrough(older_, message);
}

CallObserver* currentObserver()
{
    return newestObserver;
}

void warnCaller(const String& message)
{
    warnThrough(newestObserver, message);
}

} // namespace cv::epgif
