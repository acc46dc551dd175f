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

/// A thin layer over FFmpeg: smart pointers, errors as exceptions, and the differences between FFmpeg 5.1 and
/// later versions.
namespace sample {

/// A deleter for FFmpeg's free functions, which take the address of the pointer.
template <auto release>
struct FfmpegDeleter
{
    template <class T>
    void operator()(T* object) const
    {
        release(&object);
    }
};

using Frame = std::unique_ptr<AVFrame, FfmpegDeleter<av_frame_free>>;
using Packet = std::unique_ptr<AVPacket, FfmpegDeleter<av_packet_free>>;
using CodecContext = std::unique_ptr<AVCodecContext, FfmpegDeleter<avcodec_free_context>>;
using FfmpegOptions = std::map<std::string, std::string>;

template <class T>
T* allocated(T* object)
{
    if (!object)
        throw std::bad_alloc();
    return object;
}

/// Options as the AVDictionary that FFmpeg's functions consume.
class Dictionary
{
public:
    explicit Dictionary(const FfmpegOptions& options);
    Dictionary(const Dictionary&) = delete;
    ~Dictionary() { av_dict_free(&entries_); }

    AVDictionary** get() { return &entries_; }

private:
    AVDictionary* entries_ = nullptr;
};

/// Redirects FFmpeg's log into a list of errors, and clears that list.
void startFfmpeg();

/// Whether an error logged since startFfmpeg() contains `text`.
bool ffmpegLogged(const std::string& text);

/// Whether a decoder has met an error since startFfmpeg(). Decoders conceal damage and carry on.
bool decodingHadErrors();

/// Returns `status`. If it is negative, throws `what` with FFmpeg's reason.
int checked(int status, const std::string& what);

CodecContext openDecoder(const AVStream& stream);

/// Sends a packet, or null to flush, and calls `take` with each frame that is ready.
void decode(AVCodecContext& decoder, const AVPacket* packet, const std::function<void(Frame)>& take);

/// Sends a frame, or null to flush, and calls `take` with each packet that is ready.
void encode(AVCodecContext& encoder, const AVFrame* frame, const std::function<void(Packet)>& take);

inline const AVPixFmtDescriptor& describe(int format)
{
    return *av_pix_fmt_desc_get(static_cast<AVPixelFormat>(format));
}

inline bool isRgb(int format)
{
    return describe(format).flags & AV_PIX_FMT_FLAG_RGB;
}

inline bool hasAlpha(int format)
{
    return describe(format).flags & AV_PIX_FMT_FLAG_ALPHA;
}

/// MP4, QuickTime or 3GP. Of the containers that we write, only these can store a rotation, and an edit list
/// that hides the packets before a cut.
inline bool isMp4Family(const AVOutputFormat& container)
{
    return isAmong(container.name, "mp4 mov 3gp");
}

/// An MPEG program stream (.mpg, .vob), for which FFmpeg has several muxers.
inline bool isMpegProgramStream(const AVOutputFormat& container)
{
    return isAmong(container.name, "mpeg svcd vob dvd");
}

int64_t& durationOf(AVFrame& frame);

/// AV_FIELD_PROGRESSIVE, AV_FIELD_TT for top field first, or AV_FIELD_BB.
AVFieldOrder fieldOrderOf(const AVFrame& frame);
void setFieldOrder(AVFrame& frame, AVFieldOrder order);

/// FFmpeg's encoders and decoders take AV_FIELD_TB for top field first as well.
inline bool isTopFirst(AVFieldOrder order)
{
    return order == AV_FIELD_TT || order == AV_FIELD_TB;
}

std::vector<AVPacketSideData> sideDataOf(const AVStream& stream);
void addSideData(AVStream& stream, AVPacketSideDataType type, const uint8_t* data, size_t size);

/// The pixel formats that the encoder accepts; empty if it accepts any.
std::vector<AVPixelFormat> pixelFormatsOf(const AVCodec& encoder);
AVSampleFormat sampleFormatOf(const AVCodec& encoder);

} // namespace sample
