#include "video/ffmpeg.hpp"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <deque>
#include <mutex>

#define HAS_CODED_SIDE_DATA (LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(60, 30, 100))
#define HAS_SUPPORTED_CONFIG (LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(61, 13, 100))

namespace sample {
namespace {

std::mutex logMutex;
std::deque<std::string> loggedErrors; ///< The most recent ones, oldest first.

std::atomic<bool> decodingError;

/// FFmpeg's log callback. It records errors instead of printing them.
void recordErrors(void* context, int level, const char* format, va_list arguments)
{
    constexpr size_t kMostErrors = 64;
    if (level > AV_LOG_ERROR)
        return;
    if (const AVClass* kind = context ? *static_cast<const AVClass**>(context) : nullptr;
        kind && kind->get_category && kind->get_category(context) == AV_CLASS_CATEGORY_DECODER)
        decodingError = true;
    char line[256];
    std::vsnprintf(line, sizeof line, format, arguments);
    const std::lock_guard lock(logMutex);
    loggedErrors.emplace_back(line, std::strcspn(line, "\n"));
    if (loggedErrors.size() > kMostErrors)
        loggedErrors.pop_front();
}

} // namespace

Dictionary::Dictionary(const FfmpegOptions& options)
{
    for (const auto& [key, value] : options)
        av_dict_set(&entries_, key.c_str(), value.c_str(), 0);
}

void startFfmpeg()
{
    av_log_set_callback(recordErrors);
    const std::lock_guard lock(logMutex);
    loggedErrors.clear();
    decodingError = false;
}

bool decodingHadErrors()
{
    return decodingError;
}

bool ffmpegLogged(const std::string& text)
{
    const std::lock_guard lock(logMutex);
    return std::any_of(loggedErrors.begin(), loggedErrors.end(),
                       [&](const std::string& line) { return line.find(text) != std::string::npos; });
}

int checked(int status, const std::string& what)
{
    if (status >= 0)
        return status;
    char reason[AV_ERROR_MAX_STRING_SIZE];
    av_strerror(status, reason, sizeof reason);
    // These codes are too general to help, so the last logged error is given instead.
    const bool vague = status == AVERROR(EINVAL) || status == AVERROR(EPERM) ||
                       status == AVERROR_INVALIDDATA || status == AVERROR_EXTERNAL ||
                       status == AVERROR_PATCHWELCOME;
    const std::lock_guard lock(logMutex);
    SAMPLE_FAIL("%s: %s", what.c_str(),
                vague && !loggedErrors.empty() ? loggedErrors.back().c_str() : reason);
}

CodecContext openDecoder(const AVStream& stream)
{
    const AVCodecID id = stream.codecpar->codec_id;
    // FFmpeg's own decoders of VP8 and VP9 drop alpha.
    const AVCodec* codec = av_dict_get(stream.metadata, "alpha_mode", nullptr, 0) &&
                                   (id == AV_CODEC_ID_VP8 || id == AV_CODEC_ID_VP9)
                               ? avcodec_find_decoder_by_name(id == AV_CODEC_ID_VP8 ? "libvpx" : "libvpx-vp9")
                               : nullptr;
    if (!codec && !(codec = avcodec_find_decoder(id)))
        SAMPLE_FAIL("this system's FFmpeg cannot decode its codec, %s", avcodec_get_name(id));
    CodecContext decoder(allocated(avcodec_alloc_context3(codec)));
    checked(avcodec_parameters_to_context(decoder.get(), stream.codecpar), "cannot be decoded");
    decoder->pkt_timebase = stream.time_base;
    decoder->thread_count = 0;
    checked(avcodec_open2(decoder.get(), codec, nullptr), "cannot be decoded");
    return decoder;
}

void decode(AVCodecContext& decoder, const AVPacket* packet, const std::function<void(Frame)>& take)
{
    const auto noteStatus = [](int status) {
        if (status == AVERROR(ENOMEM))
            throw std::bad_alloc();
        if (status < 0)
            decodingError = true;
    };
    noteStatus(avcodec_send_packet(&decoder, packet));
    // Each of the decoder's threads may report one error before the next good frame.
    for (int errors = 0; errors <= decoder.thread_count;)
    {
        Frame frame(allocated(av_frame_alloc()));
        const int status = avcodec_receive_frame(&decoder, frame.get());
        if (status == AVERROR(EAGAIN) || status == AVERROR_EOF)
            break;
        noteStatus(status);
        errors += status < 0;
        if (status >= 0)
            take(std::move(frame));
    }
}

void encode(AVCodecContext& encoder, const AVFrame* frame, const std::function<void(Packet)>& take)
{
    checked(avcodec_send_frame(&encoder, frame), "cannot be encoded");
    while (true)
    {
        Packet packet(allocated(av_packet_alloc()));
        const int status = avcodec_receive_packet(&encoder, packet.get());
        if (status == AVERROR(EAGAIN) || status == AVERROR_EOF)
            return;
        checked(status, "cannot be encoded");
        take(std::move(packet));
    }
}

int64_t& durationOf(AVFrame& frame)
{
#if LIBAVUTIL_VERSION_MAJOR >= 58
    return frame.duration;
#else
    return frame.pkt_duration;
#endif
}

AVFieldOrder fieldOrderOf(const AVFrame& frame)
{
#ifdef AV_FRAME_FLAG_INTERLACED
    const bool interlaced = frame.flags & AV_FRAME_FLAG_INTERLACED,
               top = frame.flags & AV_FRAME_FLAG_TOP_FIELD_FIRST;
#else
    const bool interlaced = frame.interlaced_frame, top = frame.top_field_first;
#endif
    return interlaced ? (top ? AV_FIELD_TT : AV_FIELD_BB) : AV_FIELD_PROGRESSIVE;
}

void setFieldOrder(AVFrame& frame, AVFieldOrder order)
{
    const bool interlaced = order > AV_FIELD_PROGRESSIVE;
#ifdef AV_FRAME_FLAG_INTERLACED
    frame.flags &= ~(AV_FRAME_FLAG_INTERLACED | AV_FRAME_FLAG_TOP_FIELD_FIRST);
    frame.flags |=
        (interlaced ? AV_FRAME_FLAG_INTERLACED : 0) | (isTopFirst(order) ? AV_FRAME_FLAG_TOP_FIELD_FIRST : 0);
#else
    frame.interlaced_frame = interlaced;
    frame.top_field_first = isTopFirst(order);
#endif
}

std::vector<AVPacketSideData> sideDataOf(const AVStream& stream)
{
#if HAS_CODED_SIDE_DATA
    return {stream.codecpar->coded_side_data,
            stream.codecpar->coded_side_data + stream.codecpar->nb_coded_side_data};
#else
    return {stream.side_data, stream.side_data + stream.nb_side_data};
#endif
}

void addSideData(AVStream& stream, AVPacketSideDataType type, const uint8_t* data, size_t size)
{
#if HAS_CODED_SIDE_DATA
    AVCodecParameters& parameters = *stream.codecpar;
    uint8_t* room = allocated(av_packet_side_data_new(&parameters.coded_side_data,
                                                      &parameters.nb_coded_side_data, type, size, 0))
                        ->data;
#else
    uint8_t* room = allocated(av_stream_new_side_data(&stream, type, size));
#endif
    std::memcpy(room, data, size);
}

std::vector<AVPixelFormat> pixelFormatsOf(const AVCodec& encoder)
{
    const void* list = nullptr;
#if HAS_SUPPORTED_CONFIG
    avcodec_get_supported_config(nullptr, &encoder, AV_CODEC_CONFIG_PIX_FORMAT, 0, &list, nullptr);
#else
    list = encoder.pix_fmts;
#endif
    std::vector<AVPixelFormat> formats;
    for (const auto* format = static_cast<const AVPixelFormat*>(list); format && *format != AV_PIX_FMT_NONE;
         ++format)
        formats.push_back(*format);
    return formats;
}

AVSampleFormat sampleFormatOf(const AVCodec& encoder)
{
    const void* list = nullptr;
#if HAS_SUPPORTED_CONFIG
    avcodec_get_supported_config(nullptr, &encoder, AV_CODEC_CONFIG_SAMPLE_FORMAT, 0, &list, nullptr);
#else
    list = encoder.sample_fmts;
#endif
    return *static_cast<const AVSampleFormat*>(list);
}

} // namespace sample
