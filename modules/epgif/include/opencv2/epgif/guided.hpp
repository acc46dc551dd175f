// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_GUIDED_HPP
#define OPENCV_EPGIF_GUIDED_HPP

#include "opencv2/epgif/filter.hpp"

namespace cv {
namespace epgif {

//! @addtogroup epgif_filters
//! @{

//! The slope that EPGIF and GGIF aim at where the guide has an edge. With GUIDE_COLOR it is always fitted.
enum EdgeSlope
{
    SLOPE_UNIT = 0,  //!< 1, as published: the guide's edges are copied even into a source that lacks them.
    SLOPE_FITTED = 1 //!< The window's own regression slope: a constant source stays constant.
};

//! The measure from which EPGIF builds its edge-aware weighting.
enum Weighting
{
    WEIGHTING_CONTRAST = 0, //!< Variances times the difference in brightness. Gives the paper's Table I.
    WEIGHTING_VARIANCE = 1  //!< Variances alone: equation 15 as printed.
};

/** @brief The plain guided image filter @cite He2013GIF. */
class CV_EXPORTS_W GIF : public LocalLinearFilter
{
public:
    //! Default parameters; lets cv::Algorithm::load work.
    static Ptr<GIF> create();
};

//! Creates a GIF. Its setters explain the arguments.
CV_EXPORTS_W Ptr<GIF> createGIF(int radius = 8, double lambda = 0.01);

//! GIF in one call. @see Filter::apply
CV_EXPORTS_W void gifFilter(InputArray guide, InputArray src, OutputArray dst, int radius = 8,
                            double lambda = 0.01, int dDepth = -1);

/** @brief The weighted guided image filter @cite Li2015WGIF, which lowers lambda at edges. */
class CV_EXPORTS_W WGIF : public LocalLinearFilter
{
public:
    //! The deviation, in pixels, of the Gaussian that smooths the weighting. From 0 (none) to 32; 2 by
    //! default.
    CV_WRAP virtual void setWeightingSigma(double sigma) = 0;
    CV_WRAP virtual double getWeightingSigma() const = 0; //!< @see setWeightingSigma

    //! Default parameters; lets cv::Algorithm::load work.
    static Ptr<WGIF> create();
};

//! Creates a WGIF. Its setters explain the arguments.
CV_EXPORTS_W Ptr<WGIF> createWGIF(int radius = 8, double lambda = 0.01);

//! WGIF in one call. @see Filter::apply
CV_EXPORTS_W void wgifFilter(InputArray guide, InputArray src, OutputArray dst, int radius = 8,
                             double lambda = 0.01, int dDepth = -1);

/** @brief The gradient-domain guided image filter @cite Kou2015GGIF, which draws the slope to 1 at edges. */
class CV_EXPORTS_W GGIF : public LocalLinearFilter
{
public:
    //! One of #EdgeSlope; #SLOPE_UNIT by default.
    CV_WRAP virtual void setEdgeSlope(int slope) = 0;
    CV_WRAP virtual int getEdgeSlope() const = 0; //!< @see setEdgeSlope

    //! Default parameters; lets cv::Algorithm::load work.
    static Ptr<GGIF> create();
};

//! Creates a GGIF. Its setters explain the arguments.
CV_EXPORTS_W Ptr<GGIF> createGGIF(int radius = 8, double lambda = 0.01);

//! GGIF in one call. @see Filter::apply
CV_EXPORTS_W void ggifFilter(InputArray guide, InputArray src, OutputArray dst, int radius = 8,
                             double lambda = 0.01, int dDepth = -1);

/** @brief The Enhanced Edge-Perceptual Guided Image Filter @cite Li2023EPGIF.

It lowers lambda and fixes the slope at edges, and favours the windows whose lines fit best. As published, it
copies the guide's edges into a source that lacks them; #SLOPE_FITTED prevents that. For masks and depth maps,
refineMatte() and refineDepth() are far better than any one filter.
*/
class CV_EXPORTS_W EPGIF : public LocalLinearFilter
{
public:
    //! The slope aimed at where the edge measure equals its mean. From 0 to 1; the paper advises 0.1 to 0.45.
    CV_WRAP virtual void setC(double c) = 0;
    CV_WRAP virtual double getC() const = 0; //!< @see setC

    //! The mean squared misfit at which a window's weight falls to 1/e, for data in [0, 1]. Above 0.
    CV_WRAP virtual void setBeta(double beta) = 0;
    CV_WRAP virtual double getBeta() const = 0; //!< @see setBeta

    //! One of #EdgeSlope; #SLOPE_UNIT by default.
    CV_WRAP virtual void setEdgeSlope(int slope) = 0;
    CV_WRAP virtual int getEdgeSlope() const = 0; //!< @see setEdgeSlope

    //! One of #Weighting; #WEIGHTING_CONTRAST by default.
    CV_WRAP virtual void setWeighting(int weighting) = 0;
    CV_WRAP virtual int getWeighting() const = 0; //!< @see setWeighting

    //! The deviation, in pixels, of the Gaussian that smooths the weighting. From 0 (none) to 32; 2 by
    //! default.
    CV_WRAP virtual void setWeightingSigma(double sigma) = 0;
    CV_WRAP virtual double getWeightingSigma() const = 0; //!< @see setWeightingSigma

    //! Default parameters; lets cv::Algorithm::load work.
    static Ptr<EPGIF> create();
};

//! Creates an EPGIF. Its setters explain the arguments.
CV_EXPORTS_W Ptr<EPGIF> createEPGIF(int radius = 8, double lambda = 0.01, double c = 0.35,
                                    double beta = 0.002);

//! EPGIF in one call. @see Filter::apply
CV_EXPORTS_W void epgifFilter(InputArray guide, InputArray src, OutputArray dst, int radius = 8,
                              double lambda = 0.01, int dDepth = -1);

/** @brief The guided filter with weighted aggregation @cite Chen2020WAGIF, which favours the best fits. */
class CV_EXPORTS_W WAGIF : public LocalLinearFilter
{
public:
    //! The mean squared misfit at which a window's weight falls to 1/e, for data in [0, 1]. Above 0.
    CV_WRAP virtual void setBeta(double beta) = 0;
    CV_WRAP virtual double getBeta() const = 0; //!< @see setBeta

    //! Default parameters; lets cv::Algorithm::load work.
    static Ptr<WAGIF> create();
};

//! Creates a WAGIF. Its setters explain the arguments.
CV_EXPORTS_W Ptr<WAGIF> createWAGIF(int radius = 8, double lambda = 0.01, double beta = 0.005);

//! WAGIF in one call. @see Filter::apply
CV_EXPORTS_W void wagifFilter(InputArray guide, InputArray src, OutputArray dst, int radius = 8,
                              double lambda = 0.01, int dDepth = -1);

/** @brief The improved weighted guided image filter: the lines of WGIF, aggregated as in WAGIF.

This is a reconstruction. No code or equations from its authors were available to check it against.
*/
class CV_EXPORTS_W IWGIF : public LocalLinearFilter
{
public:
    //! The mean squared misfit at which a window's weight falls to 1/e, for data in [0, 1]. Above 0.
    CV_WRAP virtual void setBeta(double beta) = 0;
    CV_WRAP virtual double getBeta() const = 0; //!< @see setBeta

    //! The deviation, in pixels, of the Gaussian that smooths the weighting. From 0 (none) to 32; 2 by
    //! default.
    CV_WRAP virtual void setWeightingSigma(double sigma) = 0;
    CV_WRAP virtual double getWeightingSigma() const = 0; //!< @see setWeightingSigma

    //! Default parameters; lets cv::Algorithm::load work.
    static Ptr<IWGIF> create();
};

//! Creates an IWGIF. Its setters explain the arguments.
CV_EXPORTS_W Ptr<IWGIF> createIWGIF(int radius = 8, double lambda = 0.01, double beta = 0.005);

//! IWGIF in one call. @see Filter::apply
CV_EXPORTS_W void iwgifFilter(InputArray guide, InputArray src, OutputArray dst, int radius = 8,
                              double lambda = 0.01, int dDepth = -1);

/** @brief Enlarges a low-resolution mask, depth map or network output to the size of its guide.

@param guide,src,dst,valid,dDepth As in LocalLinearFilter::upsample().
@param filter The filter that fits the lines. The default is WAGIF of radius 1 on the guide's colours, with
the spans of the two images as its ranges. It never copies the guide's texture into a flat source.
@see refineMatte() and refineDepth(), which do much better on those two jobs.
*/
CV_EXPORTS_W void guidedUpsample(InputArray guide, InputArray src, OutputArray dst,
                                 InputArray valid = noArray(),
                                 const Ptr<LocalLinearFilter>& filter = Ptr<LocalLinearFilter>(),
                                 int dDepth = -1);

//! @}

} // namespace epgif
} // namespace cv

#endif
