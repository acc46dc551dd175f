#pragma once

#include "video/converter.hpp"
#include "video/demuxer.hpp"

#include <deque>
#include <optional>

namespace sample {

/// A frame of the picture, or else a packet of another stream.
struct Item
{
    Frame frame;
    Packet packet;
};

/// Decodes the picture of a video. Its frames all have the size and format of the first: a plane for each
/// component, of 8 bits or of up to 16 in a word. Their times rise.
class VideoReader
{
public:
    /// If `turning`, frames come upright, and otherwise as they are stored.
    VideoReader(std::string name, bool turning);

    const AVFormatContext& container() const { return demuxer_.context(); }
    const AVStream& stream() const { return *stream_; }
    AVRational frameRate() const;
    AVRational pixelAspect() const;
    bool isInterlaced() const;
    bool isTurning() const { return turning_; }
    /// EXIF's code for the frames that it gives.
    int orientation() const { return turning_ ? 1 : stored_; }
    /// An estimate.
    int frameCount() const;

    /// Nothing at the end.
    std::optional<Item> next();
    /// Skips the other streams. Null at the end.
    Frame nextFrame();
    /// nextFrame() for a reader that has not been read from. Throws if no frame can be decoded.
    Frame firstFrame();

    /// A frame near the middle, which stands for the video better than the first: that one is often black.
    static Frame middleFrame(const std::string& name, bool turning);

private:
    void take(Frame frame);

    std::string name_;
    bool turning_, ended_ = false;
    Demuxer demuxer_;
    AVStream* stream_;
    int stored_;
    Coder decoder_;
    std::optional<Converter> converter_;
    cv::Size size_; ///< Of the first frame, as it is stored.
    std::optional<int64_t> lastTime_;
    int64_t lastDuration_ = 0;
    std::deque<Item> ready_;
};

} // namespace sample
