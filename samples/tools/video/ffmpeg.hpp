#pragma once

#include "common/errors.hpp"
#include "common/text.hpp"

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/pixdesc.h>
}

#include <map>
#include <memory>
#include <vector>

/// Ownership, errors, and what differs between FFmpeg 5.1 and later versions.
namespace sample {

template <auto release>
struct Releasing
{
    template <class T>
    void operator()(T* object) const
    {
        release(&object);
    }
};

using Frame = std::unique_ptr<AVFrame, Releasing<av_frame_free>>;
using Packet = std::unique_ptr<AVPacket, Releasing<av_packet_free>>;
using Coder = std::unique_ptr<AVCodecContext, Releasing<avcodec_free_context>>;
using Settings = std::map<std::string, std::string>;

template <class T>
T* allocated(T* object)
{
    if (!object)
        throw std::bad_alloc();
    return object;
}

/// Settings in the form that FFmpeg consumes.
class Dictionary
{
public:
    explicit Dictionary(const Settings& settings);
    Dictionary(const Dictionary&) = delete;
    ~Dictionary() { av_dict_free(&entries_); }

    AVDictionary** get() { return &entries_; }

private:
    AVDictionary* entries_ = nullptr;
};

/// Keeps FFmpeg from printing, and forgets the errors that it has logged.
void startFfmpeg();

/// Whether any of those errors holds `text`.
bool ffmpegLogged(const std::string& text);

/// Whether a decoder has met an error since then. They patch what they can, and carry on.
bool decodingWasFlawed();

/// Throws `what` if `status` is negative, with FFmpeg's reason.
int checked(int status, const std::string& what);

Coder openDecoder(const AVStream& stream);

/// Sends a packet, or null at the end, and takes the frames that are ready.
void decode(AVCodecContext& decoder, const AVPacket* packet, const std::function<void(Frame)>& take);

/// Sends a frame, or null at the end, and takes the packets that are ready.
void encode(AVCodecContext& encoder, const AVFrame* frame, const std::function<void(Packet)>& take);

inline const AVPixFmtDescriptor& describe(int format)
{
    return *av_pix_fmt_desc_get(static_cast<AVPixelFormat>(format));
}

/// MP4, QuickTime or 3GP. Of the containers that we write, only these can store a rotation, and an edit list
/// that hides the packets before a cut.
inline bool isMp4OrKin(const AVOutputFormat& container)
{
    return isAmong(container.name, "mp4 mov 3gp");
}

/// An MPEG program stream (.mpg, .vob), for which FFmpeg has several muxers.
inline bool isMpegProgramStream(const AVOutputFormat& container)
{
    return isAmong(container.name, "mpeg svcd vob dvd");
}

int64_t& durationOf(AVFrame& frame);

std::vector<AVPacketSideData> sideDataOf(const AVStream& stream);
void addSideData(AVStream& stream, AVPacketSideDataType type, const uint8_t* data, size_t size);

/// Empty if it takes any.
std::vector<AVPixelFormat> pixelFormatsOf(const AVCodec& encoder);
AVSampleFormat sampleFormatOf(const AVCodec& encoder);

} // namespace sample
