#pragma once

#include "common/treatment.hpp"
#include "video/planes.hpp"

namespace sample {

/// Treats the frames of one video. Where the filter means the same there, luma is filtered as it is stored,
/// and the chroma of 4:2:0 at its own size. That is as BGR, since edges of luma must stop it from bleeding.
/// Otherwise the whole frame is filtered as BGR. The fields of interlaced video show two moments, and are
/// treated apart.
class FrameFilter
{
public:
    /// `orientation` is EXIF's code for the frames. If `freezing`, statistics are those of `typical`.
    FrameFilter(const Treatment& treatment, const AVFrame& typical, int orientation, bool interlaced,
                bool freezing);

    void apply(AVFrame& frame) const;

private:
    Treatment::Operation operation_;
    cv::Mat guide_; ///< Turned as the frames are.
    int fields_;
    cv::Ptr<cv::epgif::Filter> ofLuma_; ///< Null if all is done as BGR.
    cv::Ptr<cv::epgif::Filter> ofBgr_;  ///< Null if luma is all.
};

} // namespace sample
