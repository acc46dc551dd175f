// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_FUSION_HPP
#define OPENCV_EPGIF_FUSION_HPP

#include "opencv2/epgif/filter.hpp"

namespace cv {
namespace epgif {

//! @addtogroup epgif_applications
//! @{

//! The presets of ExposureFusion. All blend Laplacian pyramids; they differ in their weights.
enum FusionMethod
{
    FUSION_DEFAULT = 0,       //!< This module's own, with EPGIF. It scores best.
    FUSION_MERTENS = 1,       //!< Unfiltered weights @cite Mertens2009Fusion.
    FUSION_KOU2017 = 2,       //!< Weights filtered by GGIF @cite Kou2017Fusion.
    FUSION_LI2017 = 3,        //!< The base fusion of @cite Li2017Fusion.
    FUSION_LI2017_DETAIL = 4, //!< FUSION_LI2017, followed by its detail enhancement.
    FUSION_WANG2019 = 5,      //!< Weights in YUV, and a brighter top level @cite Wang2019Fusion.
    FUSION_EPGIF_PAPER = 6    //!< Our best reading of the method in @cite Li2023EPGIF.
};

/** @brief Merges aligned exposures of one scene into one well-exposed image.

Frames are grey or BGR, with or without alpha, and all of one size and type: CV_8U, CV_16U or floats, from 0
to getRange(). The result is CV_32F in [0, 1], with their channels.

Alpha is coverage. A transparent pixel has no weight, whatever its colour, and the result has the largest
alpha of any frame. If alpha is 0 throughout all the frames it is padding, as in BGRX.

To hold only one frame at a time, go through the frames twice, since each weight is relative to all the
others: survey() each, then blend() each in the same order, then finish(). Those calls change the object;
process() does not, and may run on many threads at once.
*/
class CV_EXPORTS_W ExposureFusion : public Algorithm
{
public:
    //! Fuses a stack of one or more frames, in any order.
    CV_WRAP virtual void process(InputArrayOfArrays src, OutputArray dst) const = 0;

    //! Takes the next frame of the first pass.
    CV_WRAP virtual void survey(InputArray frame) = 0;
    //! Takes the next frame of the second pass.
    CV_WRAP virtual void blend(InputArray frame) = 0;
    //! Gives what process() would give for the blended frames. The object is then ready for another stack.
    CV_WRAP virtual void finish(OutputArray dst) = 0;
    //! Forgets the frames of an unfinished stack.
    CV_WRAP void clear() CV_OVERRIDE = 0;

    //! One of #FusionMethod. A stack that is under way keeps all the parameters with which it began.
    CV_WRAP virtual void setMethod(int method) = 0;
    CV_WRAP virtual int getMethod() const = 0; //!< @see setMethod

    //! The filter that smooths the weights, guided by their frame's luma. Empty means the method's own.
    CV_WRAP virtual void setFilter(const Ptr<Filter>& filter) = 0;
    CV_WRAP virtual Ptr<Filter> getFilter() const = 0; //!< @see setFilter

    /** @brief The value of white in the frames. 0, the default, means 255, 65535, or 1 for floats.

    A value below -range or above 2 * range is refused, except in linear light. With no range set, a 16-bit
    stack is refused if it looks like 12- or 14-bit data: its largest value is 1 to 4095, or exactly 16383.

    A subclass of your own that does not override them accepts only the defaults of the range, linear light,
    wrap-around, deghosting and the reference.
    */
    CV_WRAP virtual void setRange(double range);
    CV_WRAP virtual double getRange() const; //!< @see setRange

    /** @brief Whether the frames are proportional to light, as in OpenEXR files; false by default.

    They are then clipped to the range and encoded as sRGB for the fusion. The result is linear again.
    */
    CV_WRAP virtual void setLinearLight(bool on);
    CV_WRAP virtual bool getLinearLight() const; //!< @see setLinearLight

    //! Whether the left edge meets the right, as in a panorama of 360 degrees; false by default.
    CV_WRAP virtual void setWrapAround(bool leftMeetsRight);
    CV_WRAP virtual bool getWrapAround() const; //!< @see setWrapAround

    /** @brief Whether what moved between the frames is taken from one of them; false by default.

    It is taken from the reference frame or, where that is clipped, from the nearest exposure that is not. A
    reduced copy of each frame is kept, of 8 MB at most.
    */
    CV_WRAP virtual void setDeghosting(bool on);
    CV_WRAP virtual bool getDeghosting() const; //!< @see setDeghosting

    //! The index of the frame that deghosting follows. -1, the default, means the middle one by brightness.
    //! For aligned frames, give the ExposureAligner the same.
    CV_WRAP virtual void setReference(int index);
    CV_WRAP virtual int getReference() const; //!< @see setReference

    //! Default parameters; lets cv::Algorithm::load work.
    static Ptr<ExposureFusion> create();
};

//! Creates an ExposureFusion. Its setters explain the arguments.
CV_EXPORTS_W Ptr<ExposureFusion> createExposureFusion(int method = FUSION_DEFAULT,
                                                      const Ptr<Filter>& filter = Ptr<Filter>());

//! @}

} // namespace epgif
} // namespace cv

#endif
