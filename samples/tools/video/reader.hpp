#pragma once

#include "video/converter.hpp"
#include "video/demuxer.hpp"

#include <deque>
#include <optional>

namespace sample {

/// Either a decoded frame of the video stream, or an undecoded packet of another stream.
struct Item
{
    Frame frame;
    Packet packet;
};

/// Decodes the main video stream of a file. All frames get the size and pixel format of the first, with one
/// plane for each component, of 8 to 16 bits. Their timestamps rise strictly.
class VideoReader
{
public:
    /// If `autorotate`, the stream's rotation is applied, so that frames come upright. Throws if no frame can
    /// be decoded. With `addsAlpha`, frames that lack alpha get an opaque one.
    VideoReader(std::string name, bool autorotate, bool addsAlpha = false);

    const AVFormatContext& container() const { return demuxer_.context(); }
    const AVStream& stream() const { return *stream_; }
    AVRational frameRate() const;
    AVRational pixelAspect() const;
    /// As the first frame is flagged, or else the stream.
    AVFieldOrder fieldOrder() const { return fieldOrder_; }
    bool isInterlaced() const { return fieldOrder_ > AV_FIELD_PROGRESSIVE; }
    bool isStreaming() const { return demuxer_.isStreaming(); }
    bool autorotates() const { return autorotate_; }
    /// The EXIF orientation of the frames that the reader returns.
    int orientation() const { return autorotate_ ? 1 : storedOrientation_; }
    /// An estimate, or 0 if there is none.
    int frameCount() const;

    /// The next frame or packet, or nullopt at the end.
    std::optional<Item> next();
    /// Skips the other streams. Null at the end.
    Frame nextFrame();
    /// A reference to the first frame, which next() will give too. Call it before next().
    Frame firstFrame() const;

    /// A frame near the middle, which stands for the video better than the first: that one is often black.
    static Frame middleFrame(const std::string& name, bool autorotate);

private:
    /// Appends what the next packet gives to `ready_`.
    void readPacket();
    void findFieldOrder(const AVFrame& first);
    void take(Frame frame);

    std::string name_;
    bool autorotate_, addsAlpha_, ended_ = false;
    Demuxer demuxer_;
    AVStream* stream_;
    int storedOrientation_;
    AVFieldOrder fieldOrder_ = AV_FIELD_PROGRESSIVE;
    CodecContext decoder_;
    std::optional<Converter> converter_;
    cv::Size size_; ///< The size of the first frame, before any rotation.
    std::optional<int64_t> lastTime_;
    int64_t lastDuration_ = 0;
    std::deque<Item> ready_;
};

} // namespace sample
