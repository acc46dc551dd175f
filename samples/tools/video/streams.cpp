#include "video/streams.hpp"

#include "common/text.hpp"

#include <utility>

namespace sample {
namespace {

/// Skips the tags that describe the input file itself and, if `reencoded`, those that describe the old
/// encoding.
void copyTags(const AVDictionary* from, AVDictionary*& to, bool reencoded)
{
    for (const AVDictionaryEntry* tag = nullptr; (tag = av_dict_get(from, "", tag, AV_DICT_IGNORE_SUFFIX));)
    {
        const std::string key = lowerCase(tag->key), stem = key.substr(0, key.find('-'));
        const bool describesFile = isAmong(key, "major_brand minor_version compatible_brands duration");
        const bool describesEncoding = isAmong(stem, "encoder vendor_id alpha_mode bps duration") ||
                                       startsWith(key, "number_of_") || startsWith(key, "_statistics");
        if (!describesFile && !(reencoded && describesEncoding))
            av_dict_set(&to, tag->key, tag->value, 0);
    }
}

AVStream* addStreamLike(AVFormatContext& muxer, const AVStream& stream, bool reencoded)
{
    AVStream* added = allocated(avformat_new_stream(&muxer, nullptr));
    added->disposition = stream.disposition;
    copyTags(stream.metadata, added->metadata, reencoded);
    return added;
}

AVStream* addCopyUnchecked(AVFormatContext& muxer, const AVStream& stream)
{
    AVStream* added = addStreamLike(muxer, stream, false);
    checked(avcodec_parameters_copy(added->codecpar, stream.codecpar), "cannot be written");
    if (av_codec_get_id(muxer.oformat->codec_tag, stream.codecpar->codec_tag) != stream.codecpar->codec_id)
        added->codecpar->codec_tag = 0;
    added->time_base = stream.time_base;
    added->avg_frame_rate = stream.avg_frame_rate;
    added->sample_aspect_ratio = stream.sample_aspect_ratio;
    if (sideDataOf(*added).empty())
        for (const AVPacketSideData& side : sideDataOf(stream))
            addSideData(*added, side.type, side.data, side.size);
    return added;
}

/// Whether the container can hold the stream's packets. avformat_query_codec() often does not know, so the
/// last test is to write a header into memory.
bool canHold(const AVOutputFormat& container, const AVStream& stream)
{
    const AVCodecParameters& codec = *stream.codecpar;
    const std::string name = container.name;
    if (codec.codec_type == AVMEDIA_TYPE_ATTACHMENT)
        return name == "matroska";
    if (stream.disposition & AV_DISPOSITION_ATTACHED_PIC && name != "mp4")
        return false;
    // A transport stream accepts any codec, but stores an unknown one as private data that no player reads.
    if (name == "mpegts")
        return isAmong(avcodec_get_name(codec.codec_id),
                       "aac aac_latm ac3 eac3 dts truehd mp2 mp3 opus h264 hevc mpeg2video dvb_subtitle "
                       "dvb_teletext klv timed_id3");
    // Other muxers write a header even for audio that they have no codec tag for, so they are asked first.
    // Matroska and MPEG are not asked, since they hold more codecs than they report.
    const bool lacksTag = codec.codec_type == AVMEDIA_TYPE_AUDIO && name != "matroska" &&
                          !isMpegProgramStream(container) &&
                          avformat_query_codec(&container, codec.codec_id, FF_COMPLIANCE_NORMAL) == 0;
    // From FFmpeg 6.1 on MP4 takes PCM, but refuses most channel layouts only when the file is finished.
    const bool failsLate =
        name == "mp4" && startsWith(avcodec_get_name(codec.codec_id), "pcm_") &&
        (codec.ch_layout.order == AV_CHANNEL_ORDER_UNSPEC || codec.ch_layout.nb_channels > 2);
    if (codec.codec_id == AV_CODEC_ID_NONE || lacksTag || failsLate)
        return false;
    const Muxer trial = makeMuxer(container, nullptr);
    addCopyUnchecked(*trial, stream);
    checked(avio_open_dyn_buf(&trial->pb), "cannot be written");
    const bool held = avformat_write_header(trial.get(), nullptr) >= 0;
    uint8_t* written = nullptr;
    avio_close_dyn_buf(std::exchange(trial->pb, nullptr), &written);
    av_free(written);
    return held;
}

} // namespace

Muxer makeMuxer(const AVOutputFormat& container, const char* path)
{
    AVFormatContext* context = nullptr;
    checked(avformat_alloc_output_context2(&context, &container, nullptr, path), "cannot be written");
    context->strict_std_compliance = FF_COMPLIANCE_EXPERIMENTAL; // For FLAC and spherical video in MP4.
    return {context, [](AVFormatContext* muxer) {
                avio_closep(&muxer->pb);
                avformat_free_context(muxer);
            }};
}

bool isRebuiltByMuxer(const AVFormatContext& input, const AVStream& stream)
{
    const uint32_t tag = stream.codecpar->codec_tag;
    return stream.codecpar->codec_type == AVMEDIA_TYPE_DATA &&
           (tag == MKTAG('t', 'm', 'c', 'd') || (tag == MKTAG('t', 'e', 'x', 't') && input.nb_chapters > 0));
}

AVStream* addCopy(AVFormatContext& muxer, const AVStream& stream)
{
    return canHold(*muxer.oformat, stream) ? addCopyUnchecked(muxer, stream) : nullptr;
}

bool addCoverAsAttachment(AVFormatContext& muxer, const AVStream& stream)
{
    if (!(stream.disposition & AV_DISPOSITION_ATTACHED_PIC) || muxer.oformat->name != std::string("matroska"))
        return false;
    AVStream* added = addStreamLike(muxer, stream, false);
    AVCodecParameters& file = *added->codecpar;
    const AVPacket& cover = stream.attached_pic;
    added->disposition = 0;
    file.codec_type = AVMEDIA_TYPE_ATTACHMENT;
    file.codec_id = stream.codecpar->codec_id;
    file.extradata = static_cast<uint8_t*>(allocated(av_mallocz(cover.size + AV_INPUT_BUFFER_PADDING_SIZE)));
    file.extradata_size = cover.size;
    std::copy_n(cover.data, cover.size, file.extradata);
    av_dict_set(&added->metadata, "filename", file.codec_id == AV_CODEC_ID_PNG ? "cover.png" : "cover.jpg",
                AV_DICT_DONT_OVERWRITE);
    return true;
}

AVStream* addEncoded(AVFormatContext& muxer, const AVStream& stream, const AVCodecContext& encoder)
{
    AVStream* added = addStreamLike(muxer, stream, true);
    checked(avcodec_parameters_from_context(added->codecpar, &encoder), "cannot be written");
    added->time_base = encoder.time_base;
    added->avg_frame_rate = encoder.framerate;
    added->sample_aspect_ratio = encoder.sample_aspect_ratio;
    if (encoder.codec_id == AV_CODEC_ID_HEVC && isMp4Family(*muxer.oformat))
        added->codecpar->codec_tag = MKTAG('h', 'v', 'c', '1'); // Apple's players accept no other tag.
    return added;
}

void copyDisplayData(const VideoReader& reader, const AVFrame& exampleFrame, AVStream& to,
                     const std::string& name)
{
    // Some codecs carry the HDR light levels in their frames rather than in the stream.
    for (const auto& [inFrame, inStream] :
         {std::pair(AV_FRAME_DATA_MASTERING_DISPLAY_METADATA, AV_PKT_DATA_MASTERING_DISPLAY_METADATA),
          {AV_FRAME_DATA_CONTENT_LIGHT_LEVEL, AV_PKT_DATA_CONTENT_LIGHT_LEVEL}})
        if (const AVFrameSideData* side = av_frame_get_side_data(&exampleFrame, inFrame))
            addSideData(to, inStream, side->data, side->size);
    for (const AVPacketSideData& side : sideDataOf(reader.stream()))
        if (side.type == AV_PKT_DATA_DOVI_CONF)
            note(name, "Dolby Vision's data is left out; the HDR picture beneath it is kept");
        else if (side.type != AV_PKT_DATA_CPB_PROPERTIES &&
                 (side.type != AV_PKT_DATA_DISPLAYMATRIX || !reader.autorotates()))
            addSideData(to, side.type, side.data, side.size);
}

FfmpegOptions copyTagsAndChapters(const AVFormatContext& input, AVFormatContext& muxer,
                                  const std::string& name)
{
    copyTags(input.metadata, muxer.metadata, true);
    if (!isAmong(muxer.oformat->name, "mp4 mov matroska webm asf nut ogv flv") &&
        (input.nb_chapters > 0 || av_dict_get(input.metadata, "creation_time", nullptr, 0) ||
         av_dict_get(input.metadata, "location", nullptr, 0)))
        note(name, "this container has no chapters and few tags, so the date and place may be lost");
    for (unsigned i = 0; i < input.nb_chapters; ++i)
    {
        auto* chapter = static_cast<AVChapter*>(allocated(av_memdup(input.chapters[i], sizeof(AVChapter))));
        chapter->metadata = nullptr;
        av_dict_copy(&chapter->metadata, input.chapters[i]->metadata, 0);
        auto count = static_cast<int>(muxer.nb_chapters);
        checked(av_dynarray_add_nofree(&muxer.chapters, &count, chapter), "cannot be written");
        muxer.nb_chapters = count;
    }
    // Phones use tags such as "com.apple.quicktime.make", which MP4 stores only with use_metadata_tags.
    const bool hasPhoneTags = av_dict_get(input.metadata, "com.", nullptr, AV_DICT_IGNORE_SUFFIX);
    return {{"movflags", hasPhoneTags ? "+faststart+use_metadata_tags" : "+faststart"}};
}

} // namespace sample
