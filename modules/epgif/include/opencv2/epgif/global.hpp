// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_GLOBAL_HPP
#define OPENCV_EPGIF_GLOBAL_HPP

#include "opencv2/epgif/filter.hpp"

namespace cv {
namespace epgif {

//! @addtogroup epgif_filters
//! @{

/** @brief Filters that solve one linear system over the whole image.

They refuse NaN and infinity, and throw with cv::Error::StsNoConv if the solver does not converge.
*/
class CV_EXPORTS_W GlobalFilter : public Filter
{
public:
    //! The weight of smoothness against fidelity. From 0 to 10000.
    CV_WRAP virtual void setLambda(double lambda) = 0;
    CV_WRAP virtual double getLambda() const = 0; //!< @see setLambda

    //! How many times the weights are renewed and the system is solved. From 1 to 100; 1 by default.
    CV_WRAP virtual void setIterations(int iterations) = 0;
    CV_WRAP virtual int getIterations() const = 0; //!< @see setIterations

    //! The root-mean-square residual at which the solver stops, relative to the source's span; 1e-4 by
    //! default.
    CV_WRAP virtual void setTolerance(double tolerance) = 0;
    CV_WRAP virtual double getTolerance() const = 0; //!< @see setTolerance

    //! The conjugate-gradient steps after which the solver gives up; 1000 by default.
    CV_WRAP virtual void setMaxSteps(int steps) = 0;
    CV_WRAP virtual int getMaxSteps() const = 0; //!< @see setMaxSteps
};

/** @brief Smoothing by the relativity of Gaussians @cite Cai2017ROG, which removes texture.

The published filter guides itself. Given a separate guide, it takes its weights from the guide.
*/
class CV_EXPORTS_W ROG : public GlobalFilter
{
public:
    //! The finer scale, in pixels. In (0, 100].
    CV_WRAP virtual void setSigma1(double sigma) = 0;
    CV_WRAP virtual double getSigma1() const = 0; //!< @see setSigma1

    //! The coarser scale, in pixels: texture finer than this is removed. In (0, 100].
    CV_WRAP virtual void setSigma2(double sigma) = 0;
    CV_WRAP virtual double getSigma2() const = 0; //!< @see setSigma2

    //! As LocalLinearFilter::setGuideRange(). The source needs none.
    CV_WRAP virtual void setGuideRange(double range) = 0;
    CV_WRAP virtual double getGuideRange() const = 0; //!< @see setGuideRange

    //! Default parameters; lets cv::Algorithm::load work.
    static Ptr<ROG> create();
};

//! Creates a ROG. Its setters explain the arguments.
CV_EXPORTS_W Ptr<ROG> createROG(double lambda = 0.01, double sigma1 = 1, double sigma2 = 3);

//! ROG in one call. @see Filter::apply
CV_EXPORTS_W void rogFilter(InputArray guide, InputArray src, OutputArray dst, double lambda = 0.01,
                            double sigma1 = 1, double sigma2 = 3, int dDepth = -1);

/** @brief The generalised smoothing framework @cite Liu2021GSF.

Differences are divided by the span of their image: its largest value less its least. The filter keeps 4 bytes
for each pair of neighbours, and refuses more than 2^30 pairs: 1.9 megapixels at a smoothing radius of 16.
*/
class CV_EXPORTS_W GSF : public GlobalFilter
{
public:
    //! How sharply the guide's edges stop the smoothing. From 0 to 2.
    CV_WRAP virtual void setAlpha(double alpha) = 0;
    CV_WRAP virtual double getAlpha() const = 0; //!< @see setAlpha

    //! The radius r_s of the smoothness term. From 1 to 32.
    CV_WRAP virtual void setSmoothingRadius(int radius) = 0;
    CV_WRAP virtual int getSmoothingRadius() const = 0; //!< @see setSmoothingRadius

    //! The step between neighbours of the smoothness term; 1 by default. It must divide twice their radius.
    CV_WRAP virtual void setStride(int stride) = 0;
    CV_WRAP virtual int getStride() const = 0; //!< @see setStride

    //! The radius r_d of the data term. From 0, the default, to 32.
    CV_WRAP virtual void setDataRadius(int radius) = 0;
    CV_WRAP virtual int getDataRadius() const = 0; //!< @see setDataRadius

    //! The difference a_s at which the smoothness penalty turns from quadratic to linear; 0.001 by default.
    CV_WRAP virtual void setSmoothingHuber(double threshold) = 0;
    CV_WRAP virtual double getSmoothingHuber() const = 0; //!< @see setSmoothingHuber

    //! The difference b_s beyond which the smoothness penalty stops growing. The default, 1, means never.
    CV_WRAP virtual void setSmoothingTruncation(double threshold) = 0;
    CV_WRAP virtual double getSmoothingTruncation() const = 0; //!< @see setSmoothingTruncation

    //! As setSmoothingHuber(), for the data term.
    CV_WRAP virtual void setDataHuber(double threshold) = 0;
    CV_WRAP virtual double getDataHuber() const = 0; //!< @see setDataHuber

    //! As setSmoothingTruncation(), for the data term.
    CV_WRAP virtual void setDataTruncation(double threshold) = 0;
    CV_WRAP virtual double getDataTruncation() const = 0; //!< @see setDataTruncation

    //! Default parameters; lets cv::Algorithm::load work.
    static Ptr<GSF> create();
};

//! Creates a GSF. Its setters explain the arguments.
CV_EXPORTS_W Ptr<GSF> createGSF(double lambda = 1, double alpha = 0.2, int smoothingRadius = 1);

//! GSF in one call. @see Filter::apply
CV_EXPORTS_W void gsfFilter(InputArray guide, InputArray src, OutputArray dst, double lambda = 1,
                            double alpha = 0.2, int smoothingRadius = 1, int dDepth = -1);

//! @}

} // namespace epgif
} // namespace cv

#endif
