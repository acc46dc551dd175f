// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_OBSERVER_HPP
#define OPENCV_EPGIF_OBSERVER_HPP

#include <opencv2/core.hpp>

namespace cv {
namespace epgif {

//! @addtogroup epgif_filters
//! @{

/** @brief Lets a program cancel long calls, and take the module's warnings.

Subclass it, and keep an object on the stack. While it lives, it observes every call into the module on its
own thread, and its methods run on that thread alone. Of several, the newest is called.
*/
class CV_EXPORTS CallObserver
{
public:
    CallObserver();
    CallObserver(const CallObserver&) = delete;
    CallObserver& operator=(const CallObserver&) = delete;
    virtual ~CallObserver();

    /** Is called between the steps of a call, up to once for each row, so it should be quick. To cancel the
    call, throw: the exception reaches the caller, and the call's output may be partly written. The default
    calls the next older observer, if there is one. */
    virtual void poll();

    /** Is told that a result may not be the one that was meant, as when the data does not fit the filter's
    range. The default tells the next older observer, or else OpenCV's logger at level WARNING. */
    virtual void warn(const String& message);

private:
    CallObserver* older_;
};

//! @}

} // namespace epgif
} // namespace cv

#endif
