#pragma once

#include "common/treatment.hpp"
#include "video/planes.hpp"

namespace sample {

/// Whether every plane has an even number of rows, so that its two fields have one size.
inline bool canSplitFields(const AVFrame& frame)
{
    return frame.height % (2 << describe(frame.format).log2_chroma_h) == 0;
}

/// Applies a Treatment to the frames of one video, in place.
///
/// Where the result means the same, luma is filtered as it is stored, and 4:2:0 chroma at its own half size,
/// which is faster. The chroma is filtered as BGR made with shrunk luma, since it would bleed across luma
/// edges by itself. In all other cases the whole frame is filtered as BGR.
///
/// The two fields of interlaced video show different moments, so each is filtered separately.
class FrameFilter
{
public:
    /// `exampleFrame` is any frame of the video, and `orientation` the EXIF orientation of its frames. If
    /// `freezing`, the statistics are frozen on `exampleFrame`.
    FrameFilter(const Treatment& treatment, const AVFrame& exampleFrame, int orientation, bool interlaced,
                bool freezing);

    void apply(AVFrame& frame) const;

private:
    Treatment::Operation operation_;
    cv::Mat guide_; ///< In the orientation of the frames.
    int fields_;
    cv::Ptr<cv::epgif::Filter> lumaFilter_; ///< Null if the whole frame is filtered as BGR.
    cv::Ptr<cv::epgif::Filter> bgrFilter_;  ///< Null if only luma is filtered, or the Treatment has none.
};

} // namespace sample
