// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_HPP
#define OPENCV_EPGIF_HPP

#include "opencv2/epgif/align.hpp"
#include "opencv2/epgif/anisotropic.hpp"
#include "opencv2/epgif/enhance.hpp"
#include "opencv2/epgif/filter.hpp"
#include "opencv2/epgif/fusion.hpp"
#include "opencv2/epgif/global.hpp"
#include "opencv2/epgif/guided.hpp"
#include "opencv2/epgif/guided_filter.hpp"
#include "opencv2/epgif/labels.hpp"
#include "opencv2/epgif/metrics.hpp"
#include "opencv2/epgif/observer.hpp"
#include "opencv2/epgif/refine.hpp"
#include "opencv2/epgif/tiles.hpp"

/** @defgroup epgif Edge-preserving guided filters

The Enhanced Edge-Perceptual Guided Image Filter @cite Li2023EPGIF, the filters that it is compared with,
and its applications.

@{
    @defgroup epgif_filters Filters
    @defgroup epgif_compat Replacement for cv::ximgproc's guided filter
    @defgroup epgif_applications Applications
    @defgroup epgif_metrics Quality metrics
@}
*/

namespace cv {
//! Everything of the @ref epgif module.
namespace epgif {
}
} // namespace cv

#endif
