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
    //! MASK_BINARY for a mask of two values; MASK_TRIMAP for one of 0, full foreground and one value between
    //! them; and otherwise MASK_PROBABILITY.
    MASK_AUTO = 0,
    MASK_BINARY = 1,      //!< In or out, as from a threshold, a polygon or cv::grabCut.
    MASK_PROBABILITY = 2, //!< A soft mask whose edge may be off, as from a segmentation network.
    MASK_COVERAGE = 3,    //!< Each pixel holds its true share of foreground, as in a matte that was shrunk.
    MASK_TRIMAP = 4,      //!< Background and foreground are known, and stay. Values between them are unknown.
    MASK_LOGITS = 5       //!< A network's output before its sigmoid: above 0 in the foreground.
};

/** @brief Turns a rough or small mask into an alpha matte that follows the photo's edges and hair.

@param photo Grey or colour (BGR), of any depth and range, and finite. If it has an alpha channel, the colours
under an alpha of 0 are ignored.
@param mask One channel of any size and depth, which is stretched over the photo. In a binary mask the greater
value is the foreground, so 0 and 1 will do in any type. In a soft mask, full foreground is the least of 1,
255 and 65535 that no value exceeds, or the largest value of an integer type; a mask that peaks at the top of
10, 12 or 14 bits is read as such. MASK_AUTO refuses logits, and a map of several labels.
@param alpha The matte, of the photo's size. Opaque is 1 in floats, and the largest value of an integer type.
@param kind A cv::epgif::MaskKind.
@param reach How many pixels of the photo the mask's edge may be off; 0 estimates it from the two images. It
is never less than half a pixel of the mask. Farther from the edge than about 8 times a given reach, a solid
mask does not change.
@param dDepth The depth of `alpha`; -1 for that of the mask.
*/
CV_EXPORTS_W void refineMatte(InputArray photo, InputArray mask, OutputArray alpha, int kind = MASK_AUTO,
                              double reach = 0, int dDepth = -1);

/** @brief refineMatte() as an object, which can keep the mattes of a video steady.

With video on, each call is the next frame of one stream. Its matte is averaged with the earlier ones along
the subject's motion, wherever the picture has not changed otherwise. So it does not trail, and a cut or a new
size starts anew by itself. The object keeps its working memory from frame to frame, and is for one thread at
a time. With video off, apply() changes nothing in the object.
*/
class CV_EXPORTS_W MatteRefiner : public Algorithm
{
public:
    //! The arguments are those of refineMatte(). A call that throws does not count as a frame.
    CV_WRAP virtual void apply(InputArray photo, InputArray mask, OutputArray alpha, int dDepth = -1) = 0;
    //! Forgets the earlier frames, and frees their memory. clear() and read() do so too.
    CV_WRAP virtual void reset() = 0;

    //! A cv::epgif::MaskKind; MASK_AUTO by default.
    CV_WRAP virtual void setKind(int kind) = 0;
    CV_WRAP virtual int getKind() const = 0;
    //! As in refineMatte(); 0 by default.
    CV_WRAP virtual void setReach(double reach) = 0;
    CV_WRAP virtual double getReach() const = 0;
    //! Turning it off forgets the earlier frames.
    CV_WRAP virtual void setVideo(bool video) = 0;
    CV_WRAP virtual bool getVideo() const = 0;

    //! Lets cv::Algorithm::load work.
    static Ptr<MatteRefiner> create();
};

//! Creates a MatteRefiner.
CV_EXPORTS_W Ptr<MatteRefiner> createMatteRefiner(bool video = false);

/** @brief The foreground's own colours, so that a cut-out carries no fringe of the old background.

@param photo As in refineMatte().
@param alpha A matte of the photo's size, whose values are read as those of refineMatte()'s mask.
@param foreground Of the photo's type, and not premultiplied. Where the matte is opaque it is the photo, and
where it is clear, the foreground's colours continued outwards. The photo's own alpha is kept.
*/
CV_EXPORTS_W void estimateForeground(InputArray photo, InputArray alpha, OutputArray foreground);

/** @brief The subject over another background, without a fringe of the old one.

@param photo As in refineMatte().
@param alpha As in estimateForeground().
@param background A cv::Scalar in the photo's units, or a grey or colour picture of any size and depth. A
picture is scaled to cover the photo, and cropped about its centre. Its alpha is ignored. At another depth
than the photo's, its white is 1 in floats, and the largest value of an integer type.
@param dst Of the photo's size and type. The photo's own alpha is kept.
*/
CV_EXPORTS_W void replaceBackground(InputArray photo, InputArray alpha, InputArray background,
                                    OutputArray dst);

/** @brief The subject over its own background, blurred so that the subject's colours do not glow around it.

@param photo As in refineMatte().
@param alpha As in estimateForeground().
@param dst Of the photo's size and type. The photo's own alpha is kept.
@param sigma The standard deviation of the Gaussian blur, in pixels; 0 takes 1% of the photo's longer side.
*/
CV_EXPORTS_W void blurBackground(InputArray photo, InputArray alpha, OutputArray dst, double sigma = 0);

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

//! Where a map comes from, which tells DepthRefiner what is wrong with it.
enum DepthSource
{
    DEPTH_EXACT = 0, //!< Every measurement is true, but for noise. This is refineDepth().
    //! A matcher's disparity, from views that lie side by side: with mismatches, fattened edges, and holes
    //! that are mostly background. Without `valid`, values of 0 or less are holes.
    DEPTH_STEREO = 1,
    //! Distances from a depth camera or LiDAR: with outliers, shadows, and noise that changes with the
    //! distance. Values of 0 or less are always holes.
    DEPTH_SENSOR = 2,
    //! A network's estimate of depth or disparity: with soft edges, and perhaps enlarged or rounded to 8
    //! bits. It may be larger than the photo.
    DEPTH_NETWORK = 3
};

/** @brief refineDepth() for the maps of stereo matchers, sensors and networks, and for video.

With video on, each call is the next frame of one stream, and the object is for one thread at a time. Where
the photo has not changed, a pixel is averaged with its past. What moves is followed at once, and a cut or a
new size starts anew by itself. In either mode the object keeps its working memory from call to call, which
makes it faster than refineDepth() on a stream.
*/
class CV_EXPORTS_W DepthRefiner : public Algorithm
{
public:
    //! The arguments are those of refineDepth(). A matcher's confidence, scaled to run from 0 to 1, serves as
    //! `valid`. A call that throws does not count as a frame.
    CV_WRAP virtual void apply(InputArray photo, InputArray depth, OutputArray dst,
                               InputArray valid = noArray(), int dDepth = -1) = 0;
    //! Forgets the earlier frames, and frees their memory. clear() and read() do so too.
    CV_WRAP virtual void reset() = 0;

    //! A cv::epgif::DepthSource.
    CV_WRAP virtual void setSource(int source) = 0;
    CV_WRAP virtual int getSource() const = 0;
    //! As in refineDepth(); -1 by default. For a sensor's full-size or sparse map it is the noise at the
    //! median distance, and is taken to grow with the square of the distance.
    CV_WRAP virtual void setNoise(double noise) = 0;
    CV_WRAP virtual double getNoise() const = 0;
    //! Pixels that are farther than this from every measurement stay holes: NaN in floats, and 0 in integers.
    //! It is in pixels of the photo. The default, -1, fills every hole, and refuses a map that has nothing
    //! else.
    CV_WRAP virtual void setMaxFill(double maxFill) = 0;
    CV_WRAP virtual double getMaxFill() const = 0;
    //! Moves the map's edges onto the photo's, if they are up to this many pixels off; at most 64. The
    //! default, 0, follows the photo only as far as it agrees with the map.
    CV_WRAP virtual void setReach(double reach) = 0;
    CV_WRAP virtual double getReach() const = 0;
    //! Turning it off forgets the earlier frames.
    CV_WRAP virtual void setVideo(bool video) = 0;
    CV_WRAP virtual bool getVideo() const = 0;

    //! Lets cv::Algorithm::load work.
    static Ptr<DepthRefiner> create();
};

//! Creates a DepthRefiner for a cv::epgif::DepthSource.
CV_EXPORTS_W Ptr<DepthRefiner> createDepthRefiner(int source = DEPTH_EXACT, bool video = false);

//! @}

} // namespace epgif
} // namespace cv

#endif
