// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_GUIDED_FILTER_HPP
#define OPENCV_EPGIF_GUIDED_FILTER_HPP

#include <opencv2/core.hpp>

namespace cv {
namespace epgif {

//! @addtogroup epgif_compat
//! @{

/** @brief The plain guided filter, bound to one guide, with the conventions of cv::ximgproc::GuidedFilter.

`write` saves the parameters but not the guide, and `read` applies them to the guide of the object.
*/
class CV_EXPORTS_W GuidedFilter : public Algorithm
{
public:
    /** @brief Filters an image of the guide's size, of any depth and channel count.

    @param src,dst As in Filter::apply().
    @param dDepth As in Filter::apply(). If it is a full type, such as `src.type()`, only its depth is used.
    */
    CV_WRAP virtual void filter(InputArray src, OutputArray dst, int dDepth = -1) = 0;
};

/** @brief Creates a GuidedFilter. Windows are reflected at the border.

@param guide An image, or a vector of planes, of which the first three channels count. It is copied.
@param radius A window is `2 * radius + 1` pixels wide.
@param eps The regulariser, in the guide's own units squared: a lambda of 0.01 is 650.25 for 8 bits.
@param scale Below 1, the lines are fitted on images shrunk by this factor. The radius is not shrunk.
*/
CV_EXPORTS_W Ptr<GuidedFilter> createGuidedFilter(InputArray guide, int radius, double eps,
                                                  double scale = 1.0);

//! GuidedFilter in one call. @see createGuidedFilter, GuidedFilter::filter
CV_EXPORTS_W void guidedFilter(InputArray guide, InputArray src, OutputArray dst, int radius, double eps,
                               int dDepth = -1, double scale = 1.0);

//! @}

} // namespace epgif
} // namespace cv

#endif
