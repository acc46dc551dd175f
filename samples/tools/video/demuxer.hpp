#pragma once

#include "video/ffmpeg.hpp"

namespace sample {

/// The packets of a file.
class Demuxer
{
public:
    /// Throws if it is seen to be truncated.
    explicit Demuxer(const std::string& name);

    AVFormatContext& context() const { return *context_; }

    /// Null at the end. Throws if that is early. Where a stream's clock starts anew, its times go on instead.
    Packet next();

    /// To be called after a seek, which is no jump of the clock.
    void forgetClock() { expected_.clear(); }

private:
    void bridgeJump(AVPacket& packet);

    std::unique_ptr<AVFormatContext, Releasing<avformat_close_input>> context_;
    int64_t offset_ = 0;              ///< In microseconds.
    std::map<int, int64_t> expected_; ///< The same, for the next packet of each stream.
    bool lastWasCut_ = false;
};

} // namespace sample
