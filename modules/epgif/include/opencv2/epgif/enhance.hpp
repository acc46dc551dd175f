// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_ENHANCE_HPP
#define OPENCV_EPGIF_ENHANCE_HPP

#include "opencv2/epgif/filter.hpp"

namespace cv {
namespace epgif {

//! @addtogroup epgif_applications
//! @{

/** @brief Boosts fine detail: `src + gain * (src - base)`, where `base` is the filtered image.

Each channel is enhanced on its own, as in the paper. The last of two or four channels is alpha, and is kept.
A pixel whose alpha is 0 has no weight, and stays as it is; if all are so, the channel counts as padding.

@param src An image of any depth.
@param dst The result, of the same type. It may be `src`.
@param gain How many times the detail is added; 0 changes nothing and -1 gives the base.
@param filter The filter that gives the base. The default is EPGIF with radius 16 and lambda 0.01.
*/
CV_EXPORTS_W void enhanceDetail(InputArray src, OutputArray dst, double gain = 5,
                                const Ptr<Filter>& filter = Ptr<Filter>());

//! As enhanceDetail(), but adds the detail of the luma to every colour channel, so that colours keep their
//! hue.
CV_EXPORTS_W void enhanceLumaDetail(InputArray src, OutputArray dst, double gain = 5,
                                    const Ptr<Filter>& filter = Ptr<Filter>());

/** @brief The detail layer, `src - base`.

@param src,filter As in enhanceDetail().
@param detail Signed, in the units of `src` and without alpha. CV_32F, or CV_64F for CV_32S and CV_64F input.
@param lumaOnly Whether to give the one channel that enhanceLumaDetail() adds.
*/
CV_EXPORTS_W void extractDetail(InputArray src, OutputArray detail, const Ptr<Filter>& filter = Ptr<Filter>(),
                                bool lumaOnly = false);

//! @}

} // namespace epgif
} // namespace cv

#endif
