// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The error for frames that do not suit their range. Its code is StsBadArg, like that of every refusal, so it
// is marked in cv::Exception::func. epgif-fuse looks for the mark to name its own option. All is inline,
// since the programs cannot link to what the library does not export.

#include <opencv2/core.hpp>

namespace cv::epgif::fusion {

inline constexpr const char* kRangeErrorMark = "checkFrameRange";

[[noreturn]] inline void refuseRange(const String& message)
{
    cv::error(Error::StsBadArg, message, kRangeErrorMark, __FILE__, __LINE__);
}

inline bool isRangeError(const Exception& exception)
{
    return exception.func == kRangeErrorMark;
}

} // namespace cv::epgif::fusion
