// video/ filters the frames of a video through FFmpeg's libraries, and keeps all else: sound, subtitles,
// frame times, bit depth and colour tags. cv::VideoCapture and cv::VideoWriter would keep only the frames.
// This header is the interface for the programs, and no_video/ implements it without FFmpeg. doc/video.md
// describes the behaviour.
//
// Three stages run on a thread each, joined by queues (video.cpp):
//
//   reader        demuxes (demuxer) and decodes, and converts frames to a planar format (converter)
//   frame_filter  filters a frame in place, through cv::Mat views of its planes (planes)
//   writer        encodes (encoder, tags), copies (streams) or transcodes (transcoder) the other streams, and
//                 writes to a file or a pipe (destination)
//
// Every error names the file, and whatever cannot be kept gets a note.

#pragma once

#include "common/output.hpp"
#include "common/treatment.hpp"

namespace sample {

inline const char* const kVideoExtensions =
    ".3gp .avi .dv .flv .m2ts .m4v .mkv .mov .mp4 .mpeg .mpg .mts .mxf .nut .ogv .ts .vob .webm .wmv .y4m";

/// The usual extension of the file's container, judged by its content. Empty if the file is not a video.
std::string videoExtensionLike(const std::string& name);

struct VideoOptions
{
    std::string codec;     ///< As for --codec; empty for the default.
    bool perFrame = false; ///< Statistics are measured on each frame, rather than frozen on the middle one.
};

/// Applies the treatment to each frame, and copies all else that the input holds. Prints progress. A pipe is
/// streamed if its container allows.
void transformVideo(const std::string& input, const Output& output, Treatment treatment,
                    const VideoOptions& options);

/// Makes new frames from old ones. Each is upright grey or BGR, with any alpha, and keeps its type.
struct Repainting
{
    std::function<cv::Mat(const cv::Mat& frame)> paint;
    bool addsAlpha = false; ///< Frames then come as BGRA, and the output must be able to hold that.
    std::string codec{};    ///< As in VideoOptions.
};

/// As transformVideo(), for an operation that replaces whole frames, in their order.
void repaintVideo(const std::string& input, const Output& output, const Repainting& repainting);

/// Each call gives the next frame of a video, as Repainting takes it, or an empty image after the last.
std::function<cv::Mat()> framesOf(const std::string& name);

/// A video as upright BGR frames, for a screen.
struct Playback
{
    cv::Mat middle; ///< The middle frame, since the first is often black.
    double framesPerSecond;
    std::function<cv::Mat()> next; ///< Starts again after the last.
};

Playback playVideo(const std::string& name);

} // namespace sample
