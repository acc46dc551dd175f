#pragma once

#include "common/output.hpp"
#include "video/recoder.hpp"
#include "video/streams.hpp"

namespace sample {

/// The container that the output's extension stands for. Throws if there is none.
const AVOutputFormat& containerFor(const Output& output);

/// Writes a video with the streams of the one that `reader` reads, in their order.
class VideoWriter
{
public:
    /// `typical` has the form of the frames to come, and `codec` may be empty.
    VideoWriter(const VideoReader& reader, const AVFrame& typical, const Output& output,
                const std::string& codec, const std::string& path);

    void write(Item item);

    /// The file is whole only after this.
    void finish();

private:
    /// Where the packets of one stream of the input go.
    struct Route
    {
        AVStream* stream;
        AVRational timeBase; ///< Of the packets as they come.
        std::unique_ptr<Recoder> recoder{};
        std::optional<int64_t> lastDts{};
    };

    void addRoute(const AVStream& stream, const std::string& name);
    void encodeFrame(Frame frame);
    void mux(Route& route, Packet packet);

    Muxer muxer_;
    Coder encoder_;
    Converter converter_;
    const int pictureIndex_;
    const AVRational frameTimeBase_;
    int64_t origin_ = 0; ///< The time, in microseconds, that becomes 0.
    std::map<int, Route> routes_;
    std::map<int64_t, int64_t> durations_; ///< Of the frames in the encoder, by their times.
    std::optional<int64_t> lastTime_;
};

} // namespace sample
