// Takes the place of video/ in a build without FFmpeg.

#include "video/video.hpp"

namespace sample {
namespace {

[[noreturn]] void refuseVideo(const std::string& name)
{
    SAMPLE_FAIL("%s: is a video, and this program was built without FFmpeg's libraries", name.c_str());
}

} // namespace

std::string videoExtensionLike(const std::string& /*name*/)
{
    return "";
}

void transformVideo(const std::string& input, const Output& /*output*/, Treatment /*treatment*/,
                    const VideoOptions& /*options*/)
{
    refuseVideo(input);
}

void repaintVideo(const std::string& input, const Output& /*output*/, const Repainting& /*repainting*/)
{
    refuseVideo(input);
}

std::function<cv::Mat()> framesOf(const std::string& name)
{
    refuseVideo(name);
}

Playback playVideo(const std::string& name)
{
    refuseVideo(name);
}

} // namespace sample
