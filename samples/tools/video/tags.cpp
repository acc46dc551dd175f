#include "video/tags.hpp"

#include "video/planes.hpp"

namespace sample {
namespace {

/// BT.601's matrix, which is what decoders take where none is declared.
bool isDefaultMatrix(AVColorSpace matrix)
{
    return matrix == AVCOL_SPC_UNSPECIFIED || matrix == AVCOL_SPC_BT470BG || matrix == AVCOL_SPC_SMPTE170M;
}

} // namespace

Tags::Tags(const AVCodecContext& encoder, const AVFrame& frame, const AVOutputFormat& container)
{
    const std::string codec = avcodec_get_name(encoder.codec_id), muxer = container.name;
    const bool isMatroska = isAmong(muxer, "matroska webm");
    // MP4 declares colours only if all three of their tags are known.
    const bool inMp4 = isMp4Family(container) && frame.color_primaries != AVCOL_PRI_UNSPECIFIED &&
                       frame.color_trc != AVCOL_TRC_UNSPECIFIED;
    const bool isModern = isAmong(codec, "h264 hevc av1 vp9"), isFixed = isAmong(codec, "mjpeg theora wmv2");
    matrix = isModern || isAmong(codec, "prores mpeg2video") || (!isFixed && (isMatroska || inMp4));
    fullRange = isModern ||
                (!isFixed && !isAmong(codec, "prores mpeg2video") && (isMatroska || muxer == "yuv4mpegpipe"));
    fields = isAmong(codec, "h264 mpeg2video mpeg4 prores ffv1") || isMatroska ||
             isAmong(muxer, "mov mp4 yuv4mpegpipe");
}

void setColor(AVCodecContext& encoder, const AVFrame& frame, const Tags& tags)
{
    encoder.color_primaries = frame.color_primaries;
    encoder.color_trc = frame.color_trc;
    encoder.colorspace = frame.colorspace;
    encoder.color_range = frame.color_range;
    encoder.chroma_sample_location = frame.chroma_location;
    if (isRgb(frame.format) && !isRgb(encoder.pix_fmt))
    {
        encoder.colorspace = assumedMatrix(frame);
        encoder.color_range = AVCOL_RANGE_MPEG;
    }
    if (describe(frame.format).nb_components == 1 && frame.color_range == AVCOL_RANGE_UNSPECIFIED)
        encoder.color_range = AVCOL_RANGE_JPEG;
    const bool isYcbcr = !isRgb(encoder.pix_fmt) && describe(encoder.pix_fmt).nb_components > 1;
    if (isYcbcr && !tags.matrix && !isDefaultMatrix(encoder.colorspace))
        encoder.colorspace = AVCOL_SPC_SMPTE170M;
    if (encoder.codec_id == AV_CODEC_ID_MJPEG) // It has only the full range.
        encoder.color_range = AVCOL_RANGE_JPEG;
    else if (isYcbcr && !tags.fullRange && encoder.color_range == AVCOL_RANGE_JPEG)
        encoder.color_range = AVCOL_RANGE_MPEG;
}

void noteLosses(const AVFrame& frame, const AVCodecContext& encoder, const Tags& tags, const Output& output)
{
    const std::string& name = output.name;
    const AVPixFmtDescriptor &from = describe(frame.format), &to = describe(encoder.pix_fmt);
    const std::string remedy = "; .mkv with --codec=ffv1 would keep it";
    if (hasAlpha(frame.format) && !hasAlpha(encoder.pix_fmt))
        note(name, "alpha is left out" + remedy);
    if (to.comp[0].depth < from.comp[0].depth)
        note(name, cv::format("the depth is reduced to %d bits", to.comp[0].depth) + remedy);
    if (from.nb_components > 1 &&
        to.log2_chroma_w + to.log2_chroma_h > from.log2_chroma_w + from.log2_chroma_h)
        note(name, "the chroma's resolution is reduced" + remedy);
    if (isRgb(frame.format) && !isRgb(encoder.pix_fmt) && output.quality == 100)
        note(name, "RGB is converted to YCbCr, which is not lossless" + remedy);
    if (!isRgb(frame.format) &&
        (encoder.colorspace != frame.colorspace ||
         (frame.color_range == AVCOL_RANGE_JPEG && encoder.color_range == AVCOL_RANGE_MPEG)))
        note(name, "it cannot declare the input's matrix or range, so the colours are converted" + remedy);
    if (!tags.matrix && (frame.color_primaries >= AVCOL_PRI_BT2020 || frame.color_trc >= AVCOL_TRC_SMPTE2084))
        note(name, "the tags for a wide gamut or HDR are left out, so the colours will look dull" + remedy);
    if (!tags.fields && encoder.field_order > AV_FIELD_PROGRESSIVE)
        note(name, "it cannot declare that it is interlaced" + remedy);
}

} // namespace sample
