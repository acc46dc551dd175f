#pragma once

#include "video/ffmpeg.hpp"

namespace sample {

/// Decodes and re-encodes an audio or subtitle stream whose codec the output's container cannot hold.
class Transcoder
{
public:
    Transcoder(const AVStream& stream, const AVCodec& codec)
        : decoder_(openDecoder(stream)), encoder_(allocated(avcodec_alloc_context3(&codec)))
    {
    }
    virtual ~Transcoder() = default;

    const AVCodecContext& encoder() const { return *encoder_; }

    /// Sends a packet, or null to flush, and calls `take` with each new packet, timed in the encoder's time
    /// base.
    virtual void transcode(const AVPacket* packet, const std::function<void(Packet)>& take) = 0;

    bool mixes = false; ///< Whether it mixes sound down to 5.1.

protected:
    CodecContext decoder_, encoder_;
};

/// For audio or text subtitles. Null for other streams, or if the container cannot hold that kind at all.
std::unique_ptr<Transcoder> makeTranscoder(const AVStream& stream, const AVOutputFormat& container);

} // namespace sample
