// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_ANISOTROPIC_HPP
#define OPENCV_EPGIF_ANISOTROPIC_HPP

#include "opencv2/epgif/filter.hpp"

namespace cv {
namespace epgif {

//! @addtogroup epgif_filters
//! @{

/** @brief The weighted guided filter with a steering kernel @cite Sun2020SKWGIF.

It averages the lines of WGIF along the guide's edges rather than over a square. Its time grows with the
square of the radius, which is at most 128.
*/
class CV_EXPORTS_W SKWGIF : public LocalLinearFilter
{
public:
    //! The size h of the steering kernel, in pixels. Above 0; 2.4 by default.
    CV_WRAP virtual void setBandwidth(double bandwidth) = 0;
    CV_WRAP virtual double getBandwidth() const = 0; //!< @see setBandwidth

    //! The epsilon of the weighting; 1e-6 by default. Its authors' code has 0.065025 for grey images.
    CV_WRAP virtual void setEpsilon(double epsilon) = 0;
    CV_WRAP virtual double getEpsilon() const = 0; //!< @see setEpsilon

    //! Default parameters; lets cv::Algorithm::load work.
    static Ptr<SKWGIF> create();
};

//! Creates an SKWGIF. Its setters explain the arguments.
CV_EXPORTS_W Ptr<SKWGIF> createSKWGIF(int radius = 8, double lambda = 0.01);

//! SKWGIF in one call. @see Filter::apply
CV_EXPORTS_W void skwgifFilter(InputArray guide, InputArray src, OutputArray dst, int radius = 8,
                               double lambda = 0.01, int dDepth = -1);

/** @brief The anisotropic guided filter @cite Ochotorena2020AnisGF, which favours the flattest windows.

Lambda is the gamma of its paper, and also sets how strongly flatness counts. The radius is at most 1024.
With #WINDOW_CLIPPED it replicates the border, as published.
*/
class CV_EXPORTS_W AnisGF : public LocalLinearFilter
{
public:
    //! Whether lambda is divided by the window's variance; true by default.
    CV_WRAP virtual void setAdaptive(bool adaptive) = 0;
    CV_WRAP virtual bool getAdaptive() const = 0; //!< @see setAdaptive

    //! Default parameters; lets cv::Algorithm::load work.
    static Ptr<AnisGF> create();
};

//! Creates an AnisGF. Its setters explain the arguments.
CV_EXPORTS_W Ptr<AnisGF> createAnisGF(int radius = 2, double lambda = 0.01);

//! AnisGF in one call. @see Filter::apply
CV_EXPORTS_W void anisgfFilter(InputArray guide, InputArray src, OutputArray dst, int radius = 2,
                               double lambda = 0.01, int dDepth = -1);

//! @}

} // namespace epgif
} // namespace cv

#endif
