// The C++ side of calls.py, which loads this library with ctypes. The calls' names must match those there.

#include <opencv2/epgif.hpp>

namespace {

using namespace cv;

Mat timedCall(const std::string& name, const Mat& photo, const Mat& grey, const Mat& mask)
{
    Mat dst;
    if (name == "GIF, grey")
        epgif::gifFilter(noArray(), grey, dst);
    else if (name == "EPGIF, grey")
        epgif::epgifFilter(noArray(), grey, dst);
    else if (name == "EPGIF, colour")
        epgif::epgifFilter(noArray(), photo, dst);
    else if (name == "EPGIF, colour guide")
    {
        const auto filter = epgif::createEPGIF();
        filter->setEdgeSlope(epgif::SLOPE_FITTED);
        filter->apply(photo, grey, dst);
    }
    else if (name == "guidedFilter, grey")
        epgif::guidedFilter(grey, grey, dst, 8, 650);
    else if (name == "guidedFilter, colour guide")
        epgif::guidedFilter(photo, grey, dst, 8, 650);
    else if (name == "enhance")
        epgif::enhanceDetail(photo, dst);
    else if (name == "matte")
        epgif::refineMatte(photo, mask, dst);
    return dst;
}

} // namespace

/// Times one call. The pointers are to 8-bit images of 1920x1080: BGR, grey and a mask.
extern "C" double secondsOfCall(const char* name, void* photo, void* grey, void* mask)
{
    const Size size(1920, 1080);
    TickMeter clock;
    clock.start();
    CV_Assert(
        !timedCall(name, Mat(size, CV_8UC3, photo), Mat(size, CV_8U, grey), Mat(size, CV_8U, mask)).empty());
    clock.stop();
    return clock.getTimeSec();
}
