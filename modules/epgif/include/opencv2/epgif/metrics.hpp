// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_METRICS_HPP
#define OPENCV_EPGIF_METRICS_HPP

#include <opencv2/core.hpp>

namespace cv {
namespace epgif {

//! @addtogroup epgif_metrics
//! @{

/** @brief Structural similarity @cite Wang2004SSIM, with an 11x11 Gaussian of deviation 1.5 and a replicated
border.

@param first,second Images of one size and channel count. Each is divided by the nominal range of its depth.
@return The mean over all pixels and channels; 1 for equal images.
*/
CV_EXPORTS_W double ssim(InputArray first, InputArray second);

/** @brief The quality of an exposure fusion @cite Ma2015MEF. Higher is better, up to 1.

Like niqe() and biqi(), it scores the 8-bit grey of its images; floats are taken to be in [0, 1].

@param exposures The frames, of one size and at least 44 pixels a side.
@param fused The result, of that size.
*/
CV_EXPORTS_W double mefSsim(InputArrayOfArrays exposures, InputArray fused);

/** @brief The natural image quality evaluator @cite Mittal2013NIQE. Lower is better.

@param image Grey or BGR, with room for at least two blocks of 96x96 pixels that are not flat.
@param modelFile The path of its authors' `modelparameters.mat`, which is not part of this module.
*/
CV_EXPORTS_W double niqe(InputArray image, const String& modelFile);

/** @brief The blind image quality index @cite Moorthy2010BIQI.

According to its authors **lower is better**, from about 0 to 100. The EPGIF paper reads it the other way.

@param image Grey or BGR, at least 16 pixels a side, and not flat.
@param modelFolder The folder of its authors' `model_89*` and `range2*` files, which are not part of this
module.
*/
CV_EXPORTS_W double biqi(InputArray image, const String& modelFolder);

//! @}

} // namespace epgif
} // namespace cv

#endif
