// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_ALIGN_HPP
#define OPENCV_EPGIF_ALIGN_HPP

#include <opencv2/core.hpp>

namespace cv {
namespace epgif {

//! @addtogroup epgif_applications
//! @{

/** @brief Aligns hand-held exposures of one scene with one of them, ready for ExposureFusion.

Each frame gets the simplest motion that its content supports: none, a shift, a rotation, a zoom as well, or a
homography. A frame that cannot be aligned is left where it is.

Frames come in any order. They are grey or BGR, with or without alpha, and all of one size and type: CV_8U,
CV_16U or floats, in any units. Transparent pixels do not count, and may hold NaN. An alpha that is 0
everywhere in all frames is padding.

Results have the frames' size and depth, and always alpha, which is 0 where the motion uncovers the picture.
An alpha that is added, or that replaces padding, is opaque at the type's maximum, or at 1 for floats.

To hold only one frame at a time, survey() each, then warp() each. An index counts the surveyed frames from 0.
The first getter or warp() after a survey() computes all the motions, so even getters change the object.
process() does not, and may run on many threads at once.
*/
class CV_EXPORTS_W ExposureAligner : public Algorithm
{
public:
    //! Aligns a stack of one or more frames. Returns whether every one could be aligned.
    CV_WRAP virtual bool process(InputArrayOfArrays src, OutputArrayOfArrays dst) const = 0;

    //! Takes the next frame, and keeps a reduced grey copy of it, of about 3 MB at most.
    CV_WRAP virtual void survey(InputArray frame) = 0;
    //! The index of the frame that stays put: the one that was set, or else the middle one by brightness. Of
    //! two middle ones it is the brighter.
    CV_WRAP virtual int getReference() = 0;
    //! False for a frame that shares too little with the others, or has too little detail.
    CV_WRAP virtual bool isAligned(int index) = 0;
    //! A 3x3 CV_64F matrix from the frame's pixels to the reference's, as cv::warpPerspective takes it. It is
    //! exactly the identity for a frame that is still or not aligned.
    CV_WRAP virtual Mat getMotion(int index) = 0;
    //! Moves a frame by getMotion(). No motion, or one of whole pixels, keeps the bits of its colours.
    CV_WRAP virtual void warp(int index, InputArray frame, OutputArray dst) = 0;
    //! Forgets the surveyed frames.
    CV_WRAP void clear() CV_OVERRIDE = 0;

    //! Chooses the frame that stays put. -1, the default, means the middle one; a subclass of your own that
    //! does not override this accepts nothing else.
    CV_WRAP virtual void setReference(int index);

    //! Lets cv::Algorithm::load work.
    static Ptr<ExposureAligner> create();
};

//! Creates an ExposureAligner.
CV_EXPORTS_W Ptr<ExposureAligner> createExposureAligner();

//! @}

} // namespace epgif
} // namespace cv

#endif
