#pragma once

#include "common/output.hpp"
#include "video/streams.hpp"
#include "video/transcoder.hpp"

namespace sample {

/// The container that the output's extension stands for. Throws if there is none.
const AVOutputFormat& containerFor(const Output& output);

/// Writes a video with the streams of the one that `reader` reads, in their order.
class VideoWriter
{
public:
    /// `exampleFrame` has the format of the frames to come. `codec` is as for --codec, or empty. The bytes go
    /// to `path`, which may be a URL of FFmpeg's, and notes name `output`.
    VideoWriter(const VideoReader& reader, const AVFrame& exampleFrame, const Output& output,
                const std::string& codec, const std::string& path);

    bool keepsAlpha() const { return hasAlpha(encoder_->pix_fmt); }

    void write(Item item);

    /// Flushes the encoders and writes the trailer. The file is complete only after this.
    void finish();

private:
    /// Where the packets of one stream of the input go.
    struct Route
    {
        AVStream* stream;
        AVRational timeBase; ///< The time base of the packets that reach mux().
        std::unique_ptr<Transcoder> transcoder{};
        std::optional<int64_t> lastDts{};
    };

    void addRoute(const AVStream& stream, const std::string& name);
    /// Gives the frame its time in the encoder's time base, and encodes it.
    void placeFrame(Frame frame);
    /// In a container without timestamps, repeats the previous frame up to, but not at, this time.
    void repeatUntil(int64_t time);
    void encodeFrame(AVFrame* frame);
    void mux(Route& route, Packet packet);

    Muxer muxer_;
    CodecContext encoder_;
    Converter converter_;
    const int videoIndex_;
    const AVRational frameTimeBase_;
    const std::string name_;
    int64_t origin_ = 0; ///< The input's time, in microseconds, that becomes 0.
    std::map<int, Route> routes_;
    /// The duration of each frame that is in the encoder, by timestamp.
    std::map<int64_t, int64_t> durations_;
    Frame previous_;        ///< The last frame that was encoded.
    int64_t firstTime_ = 0; ///< That of the first frame, in `frameTimeBase_`.
    int64_t end_ = 0;       ///< When the latest frame ends, in the encoder's time base.
};

} // namespace sample
