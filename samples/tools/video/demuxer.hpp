#pragma once

#include "video/ffmpeg.hpp"

namespace sample {

/// Reads the packets of a video file, and detects truncation.
class Demuxer
{
public:
    /// Throws if the file is not a video, or if its header shows that it is truncated.
    explicit Demuxer(const std::string& name);

    AVFormatContext& context() const { return *context_; }

    /// The next packet, or null at the end. Throws if the file ends early. Where the timestamps of an MPEG
    /// stream jump, as between joined recordings, they are shifted to run on.
    Packet next();

    /// Call this after a seek, so that next() does not take the seek for a jump in the timestamps.
    void forgetTimestamps() { expected_.clear(); }

private:
    void bridgeTimestampJump(AVPacket& packet);

    std::unique_ptr<AVFormatContext, FfmpegDeleter<avformat_close_input>> context_;
    int64_t offset_ = 0; ///< The shift of all timestamps, in microseconds.
    /// By stream: the expected time of its next packet, in microseconds.
    std::map<int, int64_t> expected_;
    bool lastWasCorrupt_ = false;
};

} // namespace sample
