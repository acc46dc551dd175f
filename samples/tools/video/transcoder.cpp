#include "video/transcoder.hpp"

#include "common/text.hpp"
#include "video/converter.hpp"

#include <optional>

namespace sample {
namespace {

constexpr int kSurround = 6;

/// Whether the encoder keeps any channels as they are. The others code mono, stereo or 5.1, and keep only the
/// bass of 5.1's fourth channel.
bool keepsAnyChannels(const AVCodec& codec)
{
    return isAmong(codec.name, "flac pcm_s24le");
}

/// Whether the sound is more than 5.1, or its channels have no declared places.
bool isBeyondSurround(const AVChannelLayout& layout)
{
    return layout.nb_channels > (layout.order == AV_CHANNEL_ORDER_UNSPEC ? 2 : kSurround);
}

class AudioTranscoder : public Transcoder
{
public:
    AudioTranscoder(const AVStream& stream, const AVCodec& codec, const AVOutputFormat& container)
        : Transcoder(stream, codec)
    {
        constexpr int kSampleRate = 48000, kBitsPerChannel = 128000, kHighestBitRate = 640000;
        const AVChannelLayout& given = decoder_->ch_layout;
        const bool discrete = codec.id == AV_CODEC_ID_OPUS && isBeyondSurround(given);
        keeps_ = discrete || keepsAnyChannels(codec);
        const int channels = keeps_ || given.nb_channels <= 2 ? given.nb_channels : kSurround;
        if (keeps_ && codec.id != AV_CODEC_ID_FLAC)
            av_channel_layout_copy(&encoder_->ch_layout, &given);
        else
            av_channel_layout_default(&encoder_->ch_layout, channels);
        encoder_->sample_rate = kSampleRate;
        encoder_->time_base = {1, kSampleRate};
        encoder_->sample_fmt = keepsAnyChannels(codec) ? AV_SAMPLE_FMT_S32 : sampleFormatOf(codec);
        encoder_->bit_rate =
            keeps_ ? kBitsPerChannel * channels : std::min(kBitsPerChannel * channels, kHighestBitRate);
        if (container.flags & AVFMT_GLOBALHEADER)
            encoder_->flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
        // Opus' mapping family 1 declares the speaker layouts 6.1 and 7.1. Family 255 takes any channels, but
        // declares no layout.
        const bool hasPlaces = given.order == AV_CHANNEL_ORDER_NATIVE &&
                               (given.u.mask == AV_CH_LAYOUT_6POINT1 || given.u.mask == AV_CH_LAYOUT_7POINT1);
        Dictionary options(discrete ? FfmpegOptions{{"mapping_family", hasPlaces ? "1" : "255"}}
                                    : FfmpegOptions());
        checked(avcodec_open2(encoder_.get(), &codec, options.get()), "its sound cannot be encoded");
        char layout[128];
        av_channel_layout_describe(&encoder_->ch_layout, layout, sizeof layout);
        converter_.emplace(
            cv::format("aresample=%d,aformat=sample_fmts=%s", kSampleRate,
                       av_get_sample_fmt_name(encoder_->sample_fmt)) +
                (keeps_ ? "" : cv::format(":channel_layouts=%s", layout)) +
                (encoder_->frame_size ? cv::format(",asetnsamples=n=%d:p=0", encoder_->frame_size) : ""),
            stream.time_base);
        mixes = !keeps_ && isBeyondSurround(given);
    }

    void transcode(const AVPacket* packet, const std::function<void(Packet)>& take) override
    {
        const auto toEncoder = [&](Frame frame) {
            if (frame)
                av_channel_layout_copy(&frame->ch_layout, &encoder_->ch_layout);
            encode(*encoder_, frame.get(), take);
        };
        decode(*decoder_, packet, [&](Frame frame) {
            // A filter graph passes on only channels that have places, so these get any for the way.
            if (AVChannelLayout& layout = frame->ch_layout;
                keeps_ && layout.order == AV_CHANNEL_ORDER_UNSPEC && layout.nb_channels < 64)
                av_channel_layout_from_mask(&layout, (uint64_t{1} << layout.nb_channels) - 1);
            converter_->convert(frame.get(), toEncoder);
        });
        if (!packet)
        {
            converter_->convert(nullptr, toEncoder);
            toEncoder(nullptr);
        }
    }

private:
    bool keeps_; ///< Whether the channels pass as they are.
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
    constexpr int kMostInFlac = 8;
    if (codec.codec_type == AVMEDIA_TYPE_AUDIO && isBeyondSurround(codec.ch_layout) &&
        isAmong(name, "mp4 mov avi asf"))
        return name != "mp4" ? "pcm_s24le"
                             : (codec.ch_layout.nb_channels <= kMostInFlac ? "flac" : "libopus");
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
