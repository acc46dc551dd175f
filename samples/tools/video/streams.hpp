#pragma once

#include "video/reader.hpp"

/// What goes from one container into another as it is: other streams, tags and chapters.
namespace sample {

using Muxer = std::unique_ptr<AVFormatContext, void (*)(AVFormatContext*)>;

/// It closes its file, if it has been given one.
Muxer makeMuxer(const AVOutputFormat& container, const char* path);

/// Whether the muxer makes that stream anew from tags: a timecode, or the titles of chapters.
bool isDerived(const AVFormatContext& input, const AVStream& stream);

/// Adds a stream for the packets of `stream`. Null if the container cannot hold them.
AVStream* addCopy(AVFormatContext& muxer, const AVStream& stream);

/// Matroska keeps a cover as an attached file, without packets. Returns whether that applied.
bool addCoverAsAttachment(AVFormatContext& muxer, const AVStream& stream);

/// Adds a stream for an encoder that takes the place of `stream`.
AVStream* addEncoded(AVFormatContext& muxer, const AVStream& stream, const AVCodecContext& encoder);

/// Copies what tells how to show the picture: its rotation, projection and light levels.
void copyDisplayData(const VideoReader& reader, const AVFrame& typical, AVStream& to,
                     const std::string& name);

/// Returns the settings that the muxer needs for them.
Settings copyTagsAndChapters(const AVFormatContext& input, AVFormatContext& muxer, const std::string& name);

} // namespace sample
