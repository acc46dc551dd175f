// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_REFINE_HPP
#define OPENCV_EPGIF_REFINE_HPP

#include <opencv2/core.hpp>

namespace cv {
namespace epgif {

//! @addtogroup epgif_applications
//! @{

//! What the values of a mask mean to refineMatte().
enum MaskKind
{
    MASK_AUTO = 0,        //!< MASK_BINARY for a mask of two values, and otherwise MASK_PROBABILITY.
    MASK_BINARY = 1,      //!< In or out, as from a threshold, a polygon or cv::grabCut.
    MASK_PROBABILITY = 2, //!< A soft mask whose edge may be off, as from a segmentation network.
    MASK_COVERAGE = 3     //!< Each pixel holds its true share of foreground, as in a matte that was shrunk.
};

/** @brief Turns a rough or small mask into an alpha matte that follows the photo's edges and hair.

@param photo Grey or colour (BGR), of any depth and range, and finite. If it has an alpha channel, the colours
under an alpha of 0 are ignored.
@param mask One channel of any size and depth, which is stretched over the photo. In a binary mask the greater
value is the foreground, so 0 and 1 will do in any type. In a soft mask, full foreground is the least of 1,
255 and 65535 that no value exceeds, or the largest value of an integer type. Logits are refused.
@param alpha The matte, of the photo's size. Opaque is 1 in floats, and the largest value of an integer type.
@param kind A cv::epgif::MaskKind.
@param reach How many pixels of the photo the mask's edge may be off; 0 estimates it from the two images. It
is never less than half a pixel of the mask. Farther from the edge than about 8 times a given reach, a solid
mask does not change.
@param dDepth The depth of `alpha`; -1 for that of the mask.
*/
CV_EXPORTS_W void refineMatte(InputArray photo, InputArray mask, OutputArray alpha, int kind = MASK_AUTO,
                              double reach = 0, int dDepth = -1);

/** @brief The foreground's own colours, so that a cut-out carries no fringe of the old background
@cite Germer2020Foreground.

@param photo As in refineMatte().
@param alpha A matte of the photo's size, whose values are read as those of refineMatte()'s mask.
@param foreground Of the photo's type, and not premultiplied. Where the matte is opaque it is the photo, and
where it is clear, the foreground's colours continued outwards. The photo's own alpha is kept.
*/
CV_EXPORTS_W void estimateForeground(InputArray photo, InputArray alpha, OutputArray foreground);

/** @brief Enlarges, denoises and fills a depth or disparity map along the photo's edges.

The map may be dense or sparse, and a small one may hold the means of its cells or a point from each. The
result stays within the valid values, and a pixel at a jump lies on one of the two surfaces.

@param photo As in refineMatte(). It must show the same view as the map.
@param depth One channel in any units, of the photo's size or smaller. NaN and infinity are holes.
@param dst The result, of the photo's size and in the same units.
@param valid Of the map's size: CV_8UC1 with 0 at the holes, such as `depth != 0`, or CV_32FC1 weights from 0
to 1. Without it, a depth of 0 is a value like any other.
@param noise The standard deviation of the map's noise, in its units. If negative, it is estimated, which
takes 200 valid pixels or more. With 0, the valid pixels of a full-size map stay as they are.
@param dDepth The depth of `dst`; -1 for that of the map.
*/
CV_EXPORTS_W void refineDepth(InputArray photo, InputArray depth, OutputArray dst,
                              InputArray valid = noArray(), double noise = -1, int dDepth = -1);

//! @}

} // namespace epgif
} // namespace cv

#endif
