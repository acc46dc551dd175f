#include "video/encoder.hpp"

#include "video/tags.hpp"

namespace sample {
namespace {

/// The names that --codec takes, and FFmpeg's encoder for each.
const FfmpegOptions kEncoders = {{"h264", "libx264"},   {"hevc", "libx265"},     {"vp9", "libvpx-vp9"},
                                 {"av1", "libaom-av1"}, {"prores", "prores_ks"}, {"ffv1", "ffv1"},
                                 {"mjpeg", "mjpeg"},    {"mpeg4", "mpeg4"}};

/// H.264 and HEVC can subsample chroma only along a side of even length.
bool needsEvenSides(const AVCodec& codec)
{
    return codec.id == AV_CODEC_ID_H264 || codec.id == AV_CODEC_ID_HEVC;
}

const AVCodec* namedEncoder(const std::string& codec, const AVOutputFormat& container)
{
    const auto known = kEncoders.find(lowerCase(codec));
    if (known == kEncoders.end())
        SAMPLE_FAIL("--codec is '%s'; it must be one of h264, hevc, vp9, av1, prores, ffv1, mjpeg, mpeg4",
                    codec.c_str());
    const AVCodec* encoder = avcodec_find_encoder_by_name(known->second.c_str());
    if (!encoder)
        SAMPLE_FAIL("this system's FFmpeg was built without %s", known->second.c_str());
    if (avformat_query_codec(&container, encoder->id, FF_COMPLIANCE_NORMAL) == 0)
        SAMPLE_FAIL("this container cannot hold %s; try .mkv", codec.c_str());
    return encoder;
}

/// FFmpeg's encoders in order of preference, separated by spaces; empty for the container's default. Browsers
/// play H.264 only as 8-bit 4:2:0, but VP9 in any format.
std::string preferredEncoders(const AVFrame& frame, bool interlaced, const AVOutputFormat& muxer)
{
    const std::string container = muxer.name;
    const AVPixFmtDescriptor& format = describe(frame.format);
    const bool is420 =
        (format.nb_components == 1 || (format.log2_chroma_w > 0 && format.log2_chroma_h > 0)) &&
        frame.width % 2 == 0 && frame.height % 2 == 0;
    const bool deep = format.comp[0].depth > 8, alpha = hasAlpha(frame.format);
    if (container == "webm")
        return "libvpx-vp9";
    if (isAmong(container, "mp4 matroska"))
        return interlaced || (is420 && !deep && (!alpha || container == "mp4")) ? "libx264 libvpx-vp9"
                                                                                : "libvpx-vp9 libx264";
    if (container == "mov")
        return alpha ? "prores_ks" : (is420 && deep && !interlaced ? "libx265 libx264" : "libx264");
    if (isMpegProgramStream(muxer))
        return "mpeg2video";
    return isAmong(container, "avi mpegts flv nut 3gp") ? "libx264" : (container == "asf" ? "wmv2" : "");
}

const AVCodec* chosenEncoder(const AVFrame& frame, bool interlaced, const AVOutputFormat& container,
                             const std::string& name)
{
    const std::vector<std::string> preferred = splitAt(preferredEncoders(frame, interlaced, container), ' ');
    for (const std::string& candidate : preferred)
        if (const AVCodec* encoder = avcodec_find_encoder_by_name(candidate.c_str()))
            return encoder;
    const AVCodec* encoder = avcodec_find_encoder(container.video_codec);
    if (!encoder)
        SAMPLE_FAIL("this system's FFmpeg has no encoder for this container; try .mkv with --codec=ffv1");
    if (!preferred.empty())
        note(name, "this system's FFmpeg lacks " + preferred[0] + ", so it is written with " + encoder->name);
    return encoder;
}

const AVCodec* encoderFor(const VideoReader& reader, const AVFrame& frame, const AVOutputFormat& container,
                          const Output& output, const std::string& codec)
{
    // NUT is how programs pass raw frames through a pipe.
    if (codec.empty() && !output.quality && container.name == std::string("nut") &&
        reader.stream().codecpar->codec_id == AV_CODEC_ID_RAWVIDEO)
        return avcodec_find_encoder(AV_CODEC_ID_RAWVIDEO);
    const AVCodec* chosen = codec.empty()
                                ? chosenEncoder(frame, reader.isInterlaced(), container, output.name)
                                : namedEncoder(codec, container);
    // x264 takes RGB under another name, and a conversion to YCbCr would not be lossless.
    const AVCodec* forRgb = avcodec_find_encoder_by_name("libx264rgb");
    const bool needsRgb = chosen->id == AV_CODEC_ID_H264 && output.quality == 100 && isRgb(frame.format) &&
                          describe(frame.format).comp[0].depth == 8;
    return needsRgb && forRgb ? forRgb : chosen;
}

/// The encoder's pixel format that loses least of the frame's. Lossy output is always YCbCr, for the sake of
/// players.
AVPixelFormat chosenFormat(const AVCodec& codec, const AVFrame& frame, const std::string& container,
                           bool lossless)
{
    const auto source = static_cast<AVPixelFormat>(frame.format);
    const bool alphaFits =
        hasAlpha(source) && (codec.id != AV_CODEC_ID_VP9 || isAmong(container, "webm matroska"));
    const bool anyModel = lossless || codec.id == AV_CODEC_ID_FFV1;
    std::vector<AVPixelFormat> formats = pixelFormatsOf(codec);
    if (formats.empty())
        return isRgb(source) ? AV_PIX_FMT_YUV444P : source;
    const auto unsuited = [&](AVPixelFormat candidate) {
        const AVPixFmtDescriptor& format = describe(candidate);
        const bool splitsOddSide =
            (format.log2_chroma_w && frame.width % 2) || (format.log2_chroma_h && frame.height % 2);
        // FFmpeg 8 lists more formats with alpha for VP9, and then refuses them as experimental.
        const bool isExperimental =
            codec.id == AV_CODEC_ID_VP9 && hasAlpha(candidate) && candidate != AV_PIX_FMT_YUVA420P;
        return (hasAlpha(candidate) && !alphaFits) || isExperimental ||
               (splitsOddSide && needsEvenSides(codec)) ||
               (!anyModel && (isRgb(candidate) || format.nb_components < 3)) ||
               startsWith(format.name, "yuvj") != (codec.id == AV_CODEC_ID_MJPEG);
    };
    formats.erase(std::remove_if(formats.begin(), formats.end(), unsuited), formats.end());
    // Prefer keeping alpha to keeping chroma resolution or bit depth.
    if (std::any_of(formats.begin(), formats.end(), hasAlpha))
        formats.erase(std::remove_if(formats.begin(), formats.end(), std::not_fn(hasAlpha)), formats.end());
    formats.push_back(AV_PIX_FMT_NONE);
    const bool gray = describe(source).nb_components == 1 && !anyModel;
    const AVPixelFormat like =
        gray ? (describe(source).comp[0].depth > 8 ? AV_PIX_FMT_YUV420P12 : AV_PIX_FMT_YUV420P) : source;
    return avcodec_find_best_pix_fmt_of_list(formats.data(), like, alphaFits, nullptr);
}

/// Raw frames go back to their stored format, unless a palette or fewer than 8 bits would spoil the result.
AVPixelFormat rawFormat(const VideoReader& reader, const AVFrame& frame)
{
    const int stored = reader.stream().codecpar->format;
    return static_cast<AVPixelFormat>(
        stored == AV_PIX_FMT_PAL8 || describe(stored).comp[0].depth < 8 ? frame.format : stored);
}

/// Turns --quality into the encoder's options. x264's constant rate factor (CRF) is 13.6 at the default
/// quality and 51 at the lowest. VP9 and AV1 get the same on their scale of 0 to 63.
FfmpegOptions qualityOptions(AVCodecContext& encoder, int quality)
{
    const bool lossless = quality == 100;
    const double factor = 12 + 0.4 * (99 - quality);
    const std::string x264Crf = cv::format("%.1f", std::min(factor, 51.0)),
                      vpxCrf = std::to_string(cvRound(factor * 63 / 51.2));
    encoder.bit_rate = 0;
    switch (encoder.codec_id)
    {
    case AV_CODEC_ID_H264:
        return {{"preset", "veryfast"},
                lossless ? FfmpegOptions::value_type("qp", "0") : FfmpegOptions::value_type("crf", x264Crf)};
    case AV_CODEC_ID_HEVC:
        return {{"preset", "veryfast"},
                {"crf", x264Crf},
                {"x265-params", lossless ? "log-level=none:lossless=1" : "log-level=none"}};
    case AV_CODEC_ID_VP9:
        return {{"cpu-used", "4"},
                {"row-mt", "1"},
                {"crf", lossless ? "0" : vpxCrf},
                {"lossless", lossless ? "1" : "0"}};
    case AV_CODEC_ID_AV1:
        return {{"cpu-used", "6"}, {"row-mt", "1"}, {"crf", lossless ? "0" : vpxCrf}};
    case AV_CODEC_ID_PRORES:
        return {{"profile", describe(encoder.pix_fmt).log2_chroma_w ? "hq" : "4444"}};
    default:
        encoder.flags |= AV_CODEC_FLAG_QSCALE;
        encoder.qmin = 1;
        encoder.global_quality =
            cvRound(FF_QP2LAMBDA *
                    (encoder.codec_id == AV_CODEC_ID_THEORA ? quality / 10.0 : 1 + 0.15 * (100 - quality)));
        return {};
    }
}

} // namespace

CodecContext openVideoEncoder(const VideoReader& reader, const AVFrame& exampleFrame,
                              const AVOutputFormat& container, const Output& output, const std::string& codec)
{
    const int quality = output.quality.value_or(kDefaultQuality);
    const AVCodec* chosen = encoderFor(reader, exampleFrame, container, output, codec);
    CodecContext encoder(allocated(avcodec_alloc_context3(chosen)));
    encoder->width = exampleFrame.width;
    encoder->height = exampleFrame.height;
    encoder->pix_fmt = chosen->id == AV_CODEC_ID_RAWVIDEO && container.name == std::string("nut")
                           ? rawFormat(reader, exampleFrame)
                           : chosenFormat(*chosen, exampleFrame, container.name, quality == 100);
    encoder->sample_aspect_ratio = reader.pixelAspect();
    encoder->framerate = reader.frameRate();
    const bool countsFrames =
        isAmong(container.name, "avi yuv4mpegpipe") || isAmong(chosen->name, "mpeg2video mpeg4 libtheora");
    encoder->time_base = countsFrames ? av_inv_q(encoder->framerate) : reader.stream().time_base;
    encoder->thread_count = 0;
    encoder->strict_std_compliance = FF_COMPLIANCE_UNOFFICIAL;
    const Tags tags(*encoder, exampleFrame, container);
    setColor(*encoder, exampleFrame, tags);
    if (container.flags & AVFMT_GLOBALHEADER)
        encoder->flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
    if (container.name == std::string("avi")) // AVI has no timestamps by which to reorder B-frames.
        encoder->max_b_frames = 0;
    if (reader.isInterlaced())
        encoder->field_order = reader.fieldOrder();
    if (reader.isInterlaced() && isAmong(chosen->name, "libx264 libx264rgb mpeg2video mpeg4 prores_ks"))
        encoder->flags |= AV_CODEC_FLAG_INTERLACED_DCT | AV_CODEC_FLAG_INTERLACED_ME;
    FfmpegOptions wanted = qualityOptions(*encoder, quality);
    // For a constant frame rate. Otherwise x264 declares one frame for each tick of the time base. The
    // timestamps are the same either way.
    if (av_cmp_q(reader.stream().avg_frame_rate, encoder->framerate) == 0)
        wanted["x264-params"] = "force-cfr=1";
    Dictionary options(wanted);
    checked(avcodec_open2(encoder.get(), chosen, options.get()),
            std::string("cannot be encoded with ") + chosen->name);
    noteLosses(exampleFrame, *encoder, tags, output);
    return encoder;
}

std::string conversionFor(const AVCodecContext& encoder)
{
    const char* const ranges[] = {"", ":out_range=limited", ":out_range=full"};
    // Without a matrix, that of the frames stays.
    const std::string matrix = encoder.colorspace == AVCOL_SPC_BT709       ? ":out_color_matrix=bt709"
                               : encoder.colorspace == AVCOL_SPC_SMPTE170M ? ":out_color_matrix=smpte170m"
                                                                           : "";
    return conversionTo(encoder.pix_fmt, encoder.width, encoder.height, ranges[encoder.color_range] + matrix);
}

} // namespace sample
