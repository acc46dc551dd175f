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

/** @brief Brings out a photo's texture, but not its noise, and without halos or clipping.

Each pixel's channels are multiplied by one factor, so hue and saturation stay. Skin gets less than other
surfaces. The size of what counts as texture grows with the picture, so a photo and its thumbnail look alike.
The frames of a video can be given one by one, and do not flicker.

@param src Grey or BGR, with or without alpha, encoded for display as in a JPEG. Black and white are the ends
of an integer type, and 0 and 1 for floats. A pixel whose alpha is 0, or that holds NaN or infinity, has no
weight and stays as it is.
@param dst The result, of the same type. It may be `src`.
@param detail From 0 to 100. At 1 texture about doubles, and at 0 it stays.
@param shadows From 0 to 1: how much the dark areas are brightened. Black stays black.
@param highlights From 0 to 1: how much the bright areas are darkened. White stays white.
@param noise The deviation of white noise, in the units of `src`. If it is negative, the noise is measured for
each scale and brightness, which also covers smoothed noise and JPEG's blocks.
*/
CV_EXPORTS_W void enhancePhoto(InputArray src, OutputArray dst, double detail = 1, double shadows = 0,
                               double highlights = 0, double noise = -1);

/** @brief The paper's detail enhancement, which boosts noise too: `src + gain * (src - base)`, where `base`
is the filtered image.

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
