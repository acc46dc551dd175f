#include "video/transcoder.hpp"

#include "common/text.hpp"
#include "video/converter.hpp"

#include <optional>

namespace sample {
namespace {

class AudioTranscoder : public Transcoder
{
public:
    AudioTranscoder(const AVStream& stream, const AVCodec& codec, const AVOutputFormat& container)
        : Transcoder(stream, codec)
    {
        constexpr int kSampleRate = 48000, kBitsPerChannel = 128000, kHighestBitRate = 640000, kSurround = 6;
        const int channels =
            decoder_->ch_layout.nb_channels > 2 ? kSurround : decoder_->ch_layout.nb_channels;
        av_channel_layout_default(&encoder_->ch_layout, channels);
        encoder_->sample_rate = kSampleRate;
        encoder_->time_base = {1, kSampleRate};
        encoder_->sample_fmt = sampleFormatOf(codec);
        encoder_->bit_rate = std::min(kBitsPerChannel * channels, kHighestBitRate);
        if (container.flags & AVFMT_GLOBALHEADER)
            encoder_->flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
        checked(avcodec_open2(encoder_.get(), &codec, nullptr), "its sound cannot be encoded");
        char layout[128];
        av_channel_layout_describe(&encoder_->ch_layout, layout, sizeof layout);
        converter_.emplace(
            cv::format("aresample=%d,aformat=sample_fmts=%s:channel_layouts=%s,asetnsamples=n=%d:p=0",
                       kSampleRate, av_get_sample_fmt_name(encoder_->sample_fmt), layout,
                       encoder_->frame_size),
            stream.time_base);
    }

    void transcode(const AVPacket* packet, const std::function<void(Packet)>& take) override
    {
        const auto toEncoder = [&](Frame frame) { encode(*encoder_, frame.get(), take); };
        decode(*decoder_, packet, [&](Frame frame) { converter_->convert(frame.get(), toEncoder); });
        if (!packet)
        {
            converter_->convert(nullptr, toEncoder);
            toEncoder(nullptr);
        }
    }

private:
    std::optional<Converter> converter_;
};

class SubtitleTranscoder : public Transcoder
{
public:
    SubtitleTranscoder(const AVStream& stream, const AVCodec& codec) : Transcoder(stream, codec)
    {
        encoder_->time_base = stream.time_base;
        // The header holds the styles. FFmpeg keeps a zero byte after it, which is copied too.
        encoder_->subtitle_header_size = decoder_->subtitle_header_size;
        encoder_->subtitle_header =
            static_cast<uint8_t*>(av_memdup(decoder_->subtitle_header, decoder_->subtitle_header_size + 1));
        checked(avcodec_open2(encoder_.get(), &codec, nullptr), "its subtitles cannot be encoded");
    }

    void transcode(const AVPacket* packet, const std::function<void(Packet)>& take) override
    {
        constexpr int kLongestText = 1 << 16;
        if (!packet)
            return;
        const Packet given(allocated(av_packet_clone(packet)));
        AVSubtitle subtitle{};
        const std::unique_ptr<AVSubtitle, decltype(&avsubtitle_free)> owner(&subtitle, avsubtitle_free);
        int found = 0;
        checked(avcodec_decode_subtitle2(decoder_.get(), &subtitle, &found, given.get()),
                "its subtitles cannot be decoded");
        if (!found || subtitle.num_rects == 0)
            return;
        Packet encoded(allocated(av_packet_alloc()));
        checked(av_new_packet(encoded.get(), kLongestText), "its subtitles cannot be encoded");
        av_shrink_packet(encoded.get(), checked(avcodec_encode_subtitle(encoder_.get(), encoded->data,
                                                                        kLongestText, &subtitle),
                                                "its subtitles cannot be encoded"));
        encoded->pts = encoded->dts = packet->pts;
        encoded->duration = packet->duration;
        take(std::move(encoded));
    }
};

/// FFmpeg's encoder for such a stream in this container, or "" if there is none.
const char* encoderName(const AVCodecParameters& codec, const AVOutputFormat& container)
{
    const std::string name = container.name;
    if (codec.codec_type == AVMEDIA_TYPE_AUDIO && container.audio_codec != AV_CODEC_ID_NONE &&
        codec.ch_layout.nb_channels > 0)
        return isAmong(name, "webm ogv")                                    ? "libopus"
               : isMpegProgramStream(container) || isAmong(name, "avi asf") ? "ac3"
                                                                            : "aac";
    if (const AVCodecDescriptor* kind = avcodec_descriptor_get(codec.codec_id);
        kind && kind->props & AV_CODEC_PROP_TEXT_SUB)
        return name == "matroska"       ? "subrip"
               : name == "webm"         ? "webvtt"
               : isMp4Family(container) ? "mov_text"
                                        : "";
    return "";
}

} // namespace

std::unique_ptr<Transcoder> makeTranscoder(const AVStream& stream, const AVOutputFormat& container)
{
    const AVCodec* codec = avcodec_find_encoder_by_name(encoderName(*stream.codecpar, container));
    if (!codec || !avcodec_find_decoder(stream.codecpar->codec_id))
        return nullptr;
    if (codec->type == AVMEDIA_TYPE_AUDIO)
        return std::make_unique<AudioTranscoder>(stream, *codec, container);
    return std::make_unique<SubtitleTranscoder>(stream, *codec);
}

} // namespace sample
