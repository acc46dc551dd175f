#pragma once

#include "common/output.hpp"
#include "video/ffmpeg.hpp"

/// Carries a video's colour space and interlacing over to the encoder, and tells what cannot be.
namespace sample {

/// Which of a video's properties the encoder's bitstream or the container can declare.
struct Tags
{
    Tags(const AVCodecContext& encoder, const AVFrame& frame, const AVOutputFormat& container);

    bool matrix, fullRange, fields;
};

/// Gives the encoder the frame's colour space, or the one that a decoder will assume if that cannot be
/// declared.
void setColor(AVCodecContext& encoder, const AVFrame& frame, const Tags& tags);

/// The one place where what the frames have is compared with what is written.
void noteLosses(const AVFrame& frame, const AVCodecContext& encoder, const Tags& tags, const Output& output);

} // namespace sample
