#pragma once

#include "video/ffmpeg.hpp"

namespace sample {

/// Encodes a stream anew, for a container that cannot hold it as it is.
class Recoder
{
public:
    Recoder(const AVStream& stream, const AVCodec& codec)
        : decoder_(openDecoder(stream)), encoder_(allocated(avcodec_alloc_context3(&codec)))
    {
    }
    virtual ~Recoder() = default;

    const AVCodecContext& encoder() const { return *encoder_; }

    /// Sends a packet, or null at the end, and takes those that are ready, in the encoder's time base.
    virtual void recode(const AVPacket* packet, const std::function<void(Packet)>& take) = 0;

protected:
    Coder decoder_, encoder_;
};

/// For sound, or for subtitles that are text. Null if the container holds no such stream in any form.
std::unique_ptr<Recoder> makeRecoder(const AVStream& stream, const AVOutputFormat& container);

} // namespace sample
