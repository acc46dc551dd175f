#pragma once

#include "video/ffmpeg.hpp"

namespace sample {

/// Reads the packets of a video file or pipe, and detects truncation.
class Demuxer
{
public:
    /// Throws if the file is not a video, or if its header shows that it is truncated.
    explicit Demuxer(const std::string& name);

    AVFormatContext& context() const { return *context_; }

    /// Whether it reads straight from a pipe, so that it cannot seek, and nothing else can open the input.
    bool isStreaming() const { return pipe_ != nullptr; }

    /// The next packet, or null at the end. Throws if the file ends early. Where the timestamps of an MPEG
    /// stream jump, as between joined recordings, they are shifted to run on.
    Packet next();

    /// Call this after a seek, so that next() does not take the seek for a jump in the timestamps.
    void forgetTimestamps() { expected_.clear(); }

private:
    void bridgeTimestampJump(AVPacket& packet);

    std::string name_;
    std::unique_ptr<AVIOContext, void (*)(AVIOContext*)> pipe_;
    std::unique_ptr<AVFormatContext, FfmpegDeleter<avformat_close_input>> context_;
    int64_t offset_ = 0; ///< The shift of all timestamps, in microseconds.
    /// By stream of picture or sound: the expected time of its next packet, in microseconds.
    std::map<int, int64_t> expected_;
    bool lastWasCorrupt_ = false;
};

} // namespace sample
