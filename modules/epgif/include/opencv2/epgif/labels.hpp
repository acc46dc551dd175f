// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_LABELS_HPP
#define OPENCV_EPGIF_LABELS_HPP

#include "opencv2/epgif/filter.hpp"

namespace cv {
namespace epgif {

//! @addtogroup epgif_applications
//! @{

/** @brief Moves the boundaries of a classification to the edges of a guide @cite Kang2014EPF.

The map of each class is filtered, and each pixel takes the class with the largest response; on a tie, the
lowest. If `labels` has fewer pixels than the guide, as from a segmentation network, it is stretched over the
guide. Unless a filter is given, each class is then refined by refineMatte() instead.

@param guide An image in any form that pcaGuide() takes. With more than 4 channels, it is first reduced by
pcaGuide().
@param labels Either one channel of whole numbers, with up to 4096 different values, or a channel of
probabilities or logits for each class, in any form that pcaGuide() takes or as a blob of 1 x classes x rows x
columns.
@param dst Of the guide's size. For a label map, a map of the same type that holds only its values. For
probabilities or logits, the index of the class as CV_32S.
@param filter The default is GIF with radius 3 and lambda 0.001, which beats EPGIF on Indian Pines. Its
guide range is the span of the guide's values.
*/
CV_EXPORTS_W void refineLabels(InputArray guide, InputArray labels, OutputArray dst,
                               const Ptr<Filter>& filter = Ptr<Filter>());

/** @brief The first principal components of an image's bands, as a guide.

The sign of each component is such that its loadings have a positive sum: bright pixels stay bright.

@param cube An image with a channel for each band, a vector of planes, or a Mat of rows x columns x bands.
The last two may exceed CV_CN_MAX bands. All values must be finite.
@param guide CV_32F with `components` channels, scaled together to [0, 1].
@param components From 1 to the number of bands, and at most CV_CN_MAX.
*/
CV_EXPORTS_W void pcaGuide(InputArray cube, OutputArray guide, int components = 1);

//! @}

} // namespace epgif
} // namespace cv

#endif
