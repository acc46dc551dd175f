#include "video/writer.hpp"

#include "video/encoder.hpp"
#include "video/video.hpp"

namespace sample {

namespace {

/// The shift that a stream's timestamps need, in its time base. Before version 6, FFmpeg subtracts the codec
/// delay of Opus when it reads Matroska, but does not add it back when it writes.
int64_t unappliedDelay(const AVFormatContext& muxer, const AVStream& stream)
{
    constexpr int kOpusRate = 48000;
    const bool affected = LIBAVFORMAT_VERSION_MAJOR < 60 && stream.codecpar->codec_id == AV_CODEC_ID_OPUS &&
                          isAmong(muxer.oformat->name, "matroska webm");
    return affected ? av_rescale_q(stream.codecpar->initial_padding, {1, kOpusRate}, stream.time_base) : 0;
}

/// Whether an MP4's edit list hides the packet, and it lies too far before the start to be needed for priming
/// the decoder (0.1 s). Other containers would play such packets.
bool isHiddenByEditList(const AVPacket& packet, AVRational timeBase)
{
    constexpr double kLongestPriming = 0.1;
    return packet.flags & AV_PKT_FLAG_DISCARD &&
           static_cast<double>(packet.pts) * av_q2d(timeBase) < -kLongestPriming;
}

} // namespace

const AVOutputFormat& containerFor(const Output& output)
{
    const std::string extension = output.extension == ".m4v" ? ".mp4" : output.extension;
    const bool written = isAmong(extension, kVideoExtensions) && !isAmong(extension, ".dv .mxf");
    const AVOutputFormat* container =
        written ? av_guess_format(nullptr, extension.c_str(), nullptr) : nullptr;
    if (!container)
        SAMPLE_FAIL("%s: the input is a video, so this must be one too, such as .mp4, .mov, .mkv or .webm",
                    output.name.c_str());
    return *container;
}

VideoWriter::VideoWriter(const VideoReader& reader, const AVFrame& exampleFrame, const Output& output,
                         const std::string& codec, const std::string& path)
    : muxer_(makeMuxer(containerFor(output), path.c_str())),
      encoder_(openVideoEncoder(reader, exampleFrame, *muxer_->oformat, output, codec)),
      converter_(conversionFor(*encoder_), reader.stream().time_base), videoIndex_(reader.stream().index),
      frameTimeBase_(reader.stream().time_base), name_(output.name)
{
    const AVFormatContext& input = reader.container();
    for (unsigned i = 0; i < input.nb_streams; ++i)
        if (const AVStream& stream = *input.streams[i]; stream.index == videoIndex_)
        {
            AVStream* picture = addEncoded(*muxer_, stream, *encoder_);
            copyDisplayData(reader, exampleFrame, *picture, output.name);
            routes_.emplace(i, Route{picture, encoder_->time_base});
        }
        else if (!isRebuiltByMuxer(input, stream) && !addCoverAsAttachment(*muxer_, stream))
            addRoute(stream, output.name);
    // The timestamps of an MPEG stream may start anywhere. In another container, that would delay the start.
    if (input.iformat->flags & AVFMT_TS_DISCONT && input.start_time != AV_NOPTS_VALUE &&
        muxer_->oformat->name != std::string("mpegts"))
        origin_ = input.start_time;
    Dictionary options(copyTagsAndChapters(input, *muxer_, output.name));
    // By default, a sparse stream such as subtitles would hold back ten seconds of raw frames.
    if (isOutputPipe(output.name))
        muxer_->max_interleave_delta = AV_TIME_BASE;
    checked(avio_open(&muxer_->pb, path.c_str(), AVIO_FLAG_WRITE), "cannot be written");
    checked(avformat_write_header(muxer_.get(), options.get()), "cannot be written");
}

void VideoWriter::addRoute(const AVStream& stream, const std::string& name)
{
    const AVMediaType type = stream.codecpar->codec_type;
    const char* kind = av_get_media_type_string(type);
    const std::string what = cv::format("stream %d (%s, %s)", stream.index, kind ? kind : "unknown",
                                        avcodec_get_name(stream.codecpar->codec_id));
    if (AVStream* copy = addCopy(*muxer_, stream))
    {
        routes_.emplace(stream.index, Route{copy, stream.time_base});
        if (type == AVMEDIA_TYPE_VIDEO && !(stream.disposition & AV_DISPOSITION_ATTACHED_PIC))
            note(name, what + " is copied as it is; only one picture is filtered");
    }
    else if (auto transcoder = makeTranscoder(stream, *muxer_->oformat))
    {
        const AVCodecContext& encoder = transcoder->encoder();
        note(name, what + " does not fit this container, and is encoded anew as " +
                       avcodec_get_name(encoder.codec_id) +
                       (transcoder->mixes ? ", mixed down to 5.1; .mkv would keep every channel" : ""));
        routes_.emplace(stream.index, Route{addEncoded(*muxer_, stream, encoder), encoder.time_base,
                                            std::move(transcoder)});
    }
    else
        note(name, what + " does not fit this container, and is left out");
}

void VideoWriter::mux(Route& route, Packet packet)
{
    const AVRational timeBase = route.stream->time_base;
    av_packet_rescale_ts(packet.get(), route.timeBase, timeBase);
    for (int64_t* time : {&packet->pts, &packet->dts})
        if (*time != AV_NOPTS_VALUE)
            *time +=
                unappliedDelay(*muxer_, *route.stream) - av_rescale_q(origin_, {1, AV_TIME_BASE}, timeBase);
    // Muxers refuse a decoding timestamp that goes backwards, though players tolerate one in the input.
    if (packet->dts != AV_NOPTS_VALUE)
    {
        if (route.lastDts)
            packet->dts =
                std::max(packet->dts, *route.lastDts + !(muxer_->oformat->flags & AVFMT_TS_NONSTRICT));
        packet->pts = std::max(packet->pts, packet->dts);
        route.lastDts = packet->dts;
    }
    packet->stream_index = route.stream->index;
    packet->pos = -1;
    checked(av_interleaved_write_frame(muxer_.get(), packet.get()), "cannot be written");
}

void VideoWriter::placeFrame(Frame frame)
{
    // Times count from the first frame, so that a start between two ticks does not make them waver.
    const auto ticks = [&](int64_t time) { return av_rescale_q(time, frameTimeBase_, encoder_->time_base); };
    if (!previous_)
        firstTime_ = frame->pts;
    const int64_t time = ticks(firstTime_) + ticks(frame->pts - firstTime_);
    end_ = ticks(firstTime_) + ticks(frame->pts + durationOf(*frame) - firstTime_);
    // A frame may be one tick late. Any later, and the picture would fall behind the sound.
    if (previous_ && time < previous_->pts)
        return note(name_, "its frame rate is constant, so frames that come faster are dropped");
    repeatUntil(time);
    frame->pts = previous_ ? std::max(time, previous_->pts + 1) : time;
    durationOf(*frame) = ticks(durationOf(*frame));
    previous_ = std::move(frame);
    encodeFrame(previous_.get());
}

void VideoWriter::repeatUntil(int64_t time)
{
    const bool hasNoTimestamps = isAmong(muxer_->oformat->name, "yuv4mpegpipe ogv");
    while (hasNoTimestamps && av_cmp_q(encoder_->time_base, av_inv_q(encoder_->framerate)) == 0 &&
           previous_ && previous_->pts + 1 < time)
    {
        note(name_, "its frame rate is constant, so frames are repeated to keep their times");
        ++previous_->pts;
        encodeFrame(previous_.get());
    }
}

void VideoWriter::encodeFrame(AVFrame* frame)
{
    if (frame)
    {
        durations_[frame->pts] = durationOf(*frame);
        frame->pict_type = AV_PICTURE_TYPE_NONE; // Or the encoder would copy the input's frame types.
        frame->quality = encoder_->global_quality;
        frame->sample_aspect_ratio = encoder_->sample_aspect_ratio;
    }
    encode(*encoder_, frame, [&](Packet packet) {
        if (const auto known = durations_.extract(packet->pts))
            packet->duration = known.mapped();
        mux(routes_.at(videoIndex_), std::move(packet));
    });
}

void VideoWriter::write(Item item)
{
    if (item.frame)
        return converter_.convert(item.frame.get(), [&](Frame frame) { placeFrame(std::move(frame)); });
    const auto found = routes_.find(item.packet->stream_index);
    if (found == routes_.end())
        return;
    if (Route& route = found->second; route.transcoder)
        route.transcoder->transcode(item.packet.get(), [&](Packet packet) { mux(route, std::move(packet)); });
    else if (isMp4Family(*muxer_->oformat) || !isHiddenByEditList(*item.packet, route.timeBase))
        mux(route, std::move(item.packet));
}

void VideoWriter::finish()
{
    repeatUntil(end_);
    encodeFrame(nullptr);
    for (auto& entry : routes_)
        if (Route& route = entry.second; route.transcoder)
            route.transcoder->transcode(nullptr, [&](Packet packet) { mux(route, std::move(packet)); });
    checked(av_write_trailer(muxer_.get()), "cannot be written");
    avio_flush(muxer_->pb);
    checked(muxer_->pb->error, "cannot be written");
    checked(avio_closep(&muxer_->pb), "cannot be written");
}

} // namespace sample
