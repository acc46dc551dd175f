#pragma once

#include "video/reader.hpp"

/// Sets up the output's streams, and copies tags and chapters from the input.
namespace sample {

using Muxer = std::unique_ptr<AVFormatContext, void (*)(AVFormatContext*)>;

/// The muxer closes its file (`pb`), if one is opened, when it is destroyed.
Muxer makeMuxer(const AVOutputFormat& container, const char* path);

/// Whether it is a timecode or chapter-title track. Those are not copied, since the muxer rebuilds them from
/// the tags and chapters.
bool isRebuiltByMuxer(const AVFormatContext& input, const AVStream& stream);

/// Adds a stream for the packets of `stream`. Null if the container cannot hold them.
AVStream* addCopy(AVFormatContext& muxer, const AVStream& stream);

/// Matroska stores cover art as an attached file, without packets. If the stream is a cover and the muxer is
/// Matroska's, adds it that way and returns true.
bool addCoverAsAttachment(AVFormatContext& muxer, const AVStream& stream);

/// Adds a stream for an encoder that takes the place of `stream`.
AVStream* addEncoded(AVFormatContext& muxer, const AVStream& stream, const AVCodecContext& encoder);

/// Copies the side data on how to display the video: rotation, projection and HDR light levels.
void copyDisplayData(const VideoReader& reader, const AVFrame& exampleFrame, AVStream& to,
                     const std::string& name);

/// Returns the muxer options that the copied tags need.
FfmpegOptions copyTagsAndChapters(const AVFormatContext& input, AVFormatContext& muxer,
                                  const std::string& name);

} // namespace sample
