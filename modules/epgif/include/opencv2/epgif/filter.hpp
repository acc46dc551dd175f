// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#ifndef OPENCV_EPGIF_FILTER_HPP
#define OPENCV_EPGIF_FILTER_HPP

#include <opencv2/core.hpp>

#include <vector>

namespace cv {
namespace epgif {

//! @addtogroup epgif_filters
//! @{

//! What a window holds where it crosses the edge of the image.
enum WindowBorder
{
    WINDOW_CLIPPED = 0,  //!< Only the pixels inside the image, as in the paper.
    WINDOW_REFLECTED = 1 //!< Mirrored pixels (cv::BORDER_REFLECT), as in cv::ximgproc.
};

//! How the channels of the guide steer those of the source. A one-channel guide always steers them all.
enum GuideMode
{
    //! #GUIDE_PER_CHANNEL if the channel counts are equal; otherwise #GUIDE_COLOR for GIF, and #GUIDE_GRAY.
    GUIDE_AUTO = 0,
    //! Each channel of the guide steers the same channel of the source.
    GUIDE_PER_CHANNEL = 1,
    //! The luma of a BGR or BGRA guide, or the grey of a grey-and-alpha one.
    GUIDE_GRAY = 2,
    //! The covariance of two or three channels, which follows edges that the luma lacks; a fourth is ignored.
    //! GGIF and EPGIF then always aim at the fitted slope. Not for SKWGIF and AnisGF.
    GUIDE_COLOR = 3
};

//! The source of the whole-image statistics that scale a filter's edge measure.
enum StatisticsMode
{
    STATISTICS_MEASURED = 0, //!< From each guide, as in the papers, unless they are frozen.
    STATISTICS_TYPICAL = 1   //!< Medians over photos, which depend on the radius alone.
};

/** @brief An edge-preserving filter: what the applications accept. You may subclass it.

One object may be applied from many threads at once, as long as none of them changes it. Bad input throws a
cv::Exception that names the argument, and so does a lack of memory. Either leaves `dst` as it was.
*/
class CV_EXPORTS_W Filter : public Algorithm
{
public:
    /** @brief Smooths `src` but keeps the edges of `guide`.

    Images may have any depth and channel count, and may be a Mat, a UMat or a vector of planes. A UMat is
    copied to the host and filtered on the CPU: there are no OpenCL kernels. A ROI is filtered as if it were
    the whole image. NaN and infinity count as missing data.

    @param guide An image of the size of `src`, or empty if `src` guides itself. A guide with the type and
    values of `src` is treated as empty.
    @param src The image to filter.
    @param dst The result, with the size and channels of `src`. It may be `src` or `guide`.
    @param dDepth The depth of `dst`, or -1 for that of `src`. Integer results are rounded and saturated, not
    rescaled; float results are not clamped.
    */
    CV_WRAP virtual void apply(InputArray guide, InputArray src, OutputArray dst, int dDepth = -1) const = 0;
};

/** @brief The guided family: filters that fit a line from guide to source in every window. */
class CV_EXPORTS_W LocalLinearFilter : public Filter
{
public:
    //! A window is `2 * radius + 1` pixels wide. From 0 to 1000000; it may exceed the image.
    CV_WRAP virtual void setRadius(int radius) = 0;
    CV_WRAP virtual int getRadius() const = 0; //!< @see setRadius

    //! The variance below which detail is smoothed away, for data scaled to [0, 1] whatever its depth.
    CV_WRAP virtual void setLambda(double lambda) = 0;
    CV_WRAP virtual double getLambda() const = 0; //!< @see setLambda

    /** The span of guide values that counts as [0, 1], such as 4095 for 12-bit data. The default, 0, means
    the span of an integer type (255, 65535, ...) and 1 for floats. When an image guides itself, either range
    serves for both unless both are set. While no range is set, data that fits the default badly gets a
    warning from OpenCV's logger. @see estimateRange, CallObserver */
    CV_WRAP virtual void setGuideRange(double range) = 0;
    CV_WRAP virtual double getGuideRange() const = 0; //!< @see setGuideRange

    //! As setGuideRange(), for the source.
    CV_WRAP virtual void setSourceRange(double range) = 0;
    CV_WRAP virtual double getSourceRange() const = 0; //!< @see setSourceRange

    //! One of #WindowBorder; #WINDOW_CLIPPED by default.
    CV_WRAP virtual void setWindowBorder(int border) = 0;
    CV_WRAP virtual int getWindowBorder() const = 0; //!< @see setWindowBorder

    //! One of #GuideMode; #GUIDE_AUTO by default.
    CV_WRAP virtual void setGuideMode(int mode) = 0;
    CV_WRAP virtual int getGuideMode() const = 0; //!< @see setGuideMode

    /** Below 1, fits the lines on images shrunk by this factor and applies them at full size
    @cite He2015Fast. The radius shrinks too, so the reach in pixels stays. In (0, 1]; 1 by default. */
    CV_WRAP virtual void setScale(double scale) = 0;
    CV_WRAP virtual double getScale() const = 0; //!< @see setScale

    /** @brief As apply(), giving no weight to invalid pixels of the source.

    Holes are filled where valid data lies within `2 * radius`, and never beyond the range of that data.
    Other holes become NaN, or 0 in an integer result. Where the guide is missing, the result is the local
    mean of the source.

    @param guide,src,dst,dDepth As in apply().
    @param valid Of the size of `src`, or empty: a CV_8UC1 mask that is zero where `src` is invalid, or the
    weight of each pixel as CV_32FC1 in [0, 1]. A weight of 1e-5 or less is a hole.
    */
    CV_WRAP virtual void applyMasked(InputArray guide, InputArray src, InputArray valid, OutputArray dst,
                                     int dDepth = -1) const = 0;

    /** @brief Enlarges `src` to the size of `guide`, along the guide's edges.

    The lines are fitted at the size of `src`, so the radius counts its pixels and the scale is not used.
    Only their slopes are taken: the result passes through the valid pixels of `src`, so it is not denoised.
    It stays between the lowest and the highest of the valid pixels around it.

    @param guide An image at least as wide and as high as `src`, showing the same view.
    @param src A low-resolution mask, depth map or other image.
    @param dst The result, with the size of `guide` and the channels of `src`.
    @param valid As in applyMasked(), of the size of `src`.
    @param dDepth As in apply().
    */
    CV_WRAP virtual void upsample(InputArray guide, InputArray src, OutputArray dst,
                                  InputArray valid = noArray(), int dDepth = -1) const = 0;

    /** @brief Measures the whole-image statistics on `guide`, and uses them in every later call.

    Tiles then join without seams and video does not flicker. write() saves the statistics. They depend on
    some parameters, such as the radius. If one of those changes, apply() throws until the statistics are
    frozen anew or released. Filters without such statistics, like GIF, keep nothing.

    They also depend on the resolution. So upsample() uses them only if they were frozen at the size of its
    `src` and at scale 1, and otherwise measures its own.
    */
    CV_WRAP virtual void freezeStatistics(InputArray guide) = 0;
    //! Goes back to measuring each guide.
    CV_WRAP virtual void releaseStatistics() = 0;
    //! Whether statistics from freezeStatistics() or read() are held.
    CV_WRAP virtual bool hasFrozenStatistics() const = 0;

    /** @brief The margin, in pixels on each side, with which a tile gives the same result as the whole image.
    The statistics must be frozen or typical.

    With a scale below 1, the image's size and the tile's corners must also be multiples of `1 / scale`.
    */
    CV_WRAP virtual int getTileMargin() const = 0;

    /** @brief One of #StatisticsMode; #STATISTICS_MEASURED by default.

    With #STATISTICS_TYPICAL a pixel's result depends on its neighbourhood alone: lambda means the same in
    every picture, tiles and video need no freezing, and no pass is spent on measuring. Frozen statistics are
    kept but not used meanwhile. It changes nothing for GIF and WAGIF.

    In a subclass of your own that overrides neither this nor getStatisticsMode(), the mode is always
    #STATISTICS_MEASURED.
    */
    CV_WRAP virtual void setStatisticsMode(int mode);
    CV_WRAP virtual int getStatisticsMode() const; //!< @see setStatisticsMode
};

/** @brief A range for data that does not fill its type, such as terrain, radiance or 12 bits in 16.

It is the span from the 1st to the 99th percentile of an even sample of the values, so hot pixels and clouds
do not widen it. If that span is 0, it is the span of all values, and for a constant image it is 1. Give it to
LocalLinearFilter::setGuideRange(). Tiles and frames must all get the same range.

@param image Of any depth and channel count. The last of two or four channels is left out, as alpha.
@param valid As in LocalLinearFilter::applyMasked(). NaN and infinity never count.
*/
CV_EXPORTS_W double estimateRange(InputArray image, InputArray valid = noArray());

//! Creates a filter with its default parameters from one of getFilterNames(), in any letter case.
CV_EXPORTS_W Ptr<Filter> createFilter(const String& name);

//! The names that createFilter() knows: "epgif", "gif", "wgif", ...
CV_EXPORTS_W std::vector<String> getFilterNames();

//! Loads any filter that `save` wrote to a YAML, XML or JSON file, gzipped or not.
CV_EXPORTS_W Ptr<Filter> loadFilter(const String& filename);

/** The engine that the box-window filters use: "streaming, " followed by its instruction set, or "boxFilter"
while cv::useOptimized() is false. The second is a slower engine that follows the paper step by step. It also
takes the inputs that the first cannot, and OpenCV's logger reports each such call at level INFO. */
CV_EXPORTS_W String getEngineName();

//! @}

} // namespace epgif
} // namespace cv

#endif
