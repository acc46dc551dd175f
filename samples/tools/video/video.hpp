#pragma once

#include "common/output.hpp"
#include "common/treatment.hpp"

/// Video files, through FFmpeg's libraries. Every error names the file, and what cannot be kept is told in a
/// note.
namespace sample {

inline const char* const kVideoExtensions =
    ".3gp .avi .dv .flv .m2ts .m4v .mkv .mov .mp4 .mpeg .mpg .mts .mxf .nut .ogv .ts .vob .webm .wmv .y4m";

/// The usual extension of the container that a file has by its content, or nothing if it is no video.
std::string videoExtensionLike(const std::string& name);

struct VideoOptions
{
    std::string codec;     ///< Empty to have it chosen.
    bool perFrame = false; ///< Statistics are measured on each frame, rather than frozen on the middle one.
};

/// Writes the treated frames with all else that the input holds, showing progress.
void transformVideo(const std::string& input, const Output& output, const Treatment& treatment,
                    const VideoOptions& options);

/// A video as upright BGR frames, for a screen.
struct Playback
{
    cv::Mat middle; ///< The middle frame, since the first is often black.
    double framesPerSecond;
    std::function<cv::Mat()> next; ///< Starts again after the last.
};

Playback playVideo(const std::string& name);

} // namespace sample
