#include "video/demuxer.hpp"

#include "video/video.hpp"

extern "C" {
#include <libavutil/intreadwrite.h>
}

namespace sample {
namespace {

/// The containers that we read, by FFmpeg's name, each with the extension to write it with. Playlists are
/// left out, because they would make FFmpeg open other files.
const FfmpegOptions kContainers = {
    {"mov", ".mp4"}, {"matroska", ".mkv"}, {"avi", ".avi"}, {"mpegts", ".ts"}, {"mpeg", ".mpg"},
    {"asf", ".wmv"}, {"flv", ".flv"},      {"ogg", ".ogv"}, {"nut", ".nut"},   {"yuv4mpegpipe", ".y4m"},
    {"mxf", ".mkv"}, {"dv", ".mkv"},       {"ivf", ".mkv"}, {"h264", ".mkv"},  {"hevc", ".mkv"},
    {"m4v", ".mkv"}, {"mpegvideo", ".mkv"}};

std::string firstName(const AVInputFormat& format)
{
    return splitAt(format.name, ',')[0];
}

/// Probes the file's content, with no more bytes than it takes: a pipe may be slow to give them. Null unless
/// it is one of kContainers.
const AVInputFormat* containerOf(const std::string& name)
{
    constexpr size_t kFirstProbeBytes = 1 << 12, kMostProbeBytes = 1 << 20;
    startFfmpeg();
    const AVInputFormat* format = nullptr;
    for (size_t wanted = kFirstProbeBytes; !format && wanted <= kMostProbeBytes; wanted *= 4)
    {
        std::string start = readBytes(name, wanted);
        const int size = static_cast<int>(start.size());
        start.resize(size + AVPROBE_PADDING_SIZE);
        const AVProbeData data{"", reinterpret_cast<unsigned char*>(start.data()), size, nullptr};
        // An early answer must be a sure one.
        int score = wanted < kMostProbeBytes ? AVPROBE_SCORE_EXTENSION : AVPROBE_SCORE_RETRY - 1;
        format = av_probe_input_format2(&data, 1, &score);
        // A transport stream of a few packets cannot score higher.
        if (int faint = 1; !format && size < static_cast<int>(kFirstProbeBytes))
            if (const AVInputFormat* guess = av_probe_input_format2(&data, 1, &faint);
                guess && firstName(*guess) == "mpegts")
                format = guess;
    }
    return format && kContainers.count(firstName(*format)) ? format : nullptr;
}

/// Lets FFmpeg read the pipe, from its first byte.
AVIOContext* readerOf(InputPipe& pipe)
{
    constexpr int kBufferBytes = 1 << 16;
    const auto read = [](void* opaque, uint8_t* buffer, int size) {
        const ptrdiff_t count = static_cast<InputPipe*>(opaque)->read(buffer, size);
        return count > 0 ? static_cast<int>(count) : (count == 0 ? AVERROR_EOF : AVERROR(errno));
    };
    auto* buffer = static_cast<uint8_t*>(allocated(av_malloc(kBufferBytes)));
    return allocated(avio_alloc_context(buffer, kBufferBytes, 0, &pipe, read, nullptr, nullptr));
}

void freeReader(AVIOContext* reader)
{
    av_free(reader->buffer);
    avio_context_free(&reader);
}

[[noreturn]] void failAsTruncated()
{
    SAMPLE_FAIL("the video is truncated; ffmpeg -i FILE -c copy NEW_FILE may save its start");
}

/// The file size that the header of an AVI or WMV declares, or 0.
uint64_t declaredSize(const std::string& name)
{
    constexpr size_t kHeaderBytes = 1 << 12, kSizeInProperties = 40;
    const std::string start = readBytes(name, kHeaderBytes);
    if (startsWith(start, "RIFF") && start.size() >= 8)
        return AV_RL32(start.data() + 4) % UINT32_MAX; // An AVI written to a pipe has UINT32_MAX there.
    // WMV: the first bytes of the GUIDs of ASF's file properties object and of its header object.
    const size_t properties = start.find("\xA1\xDC\xAB\x8C\x47\xA9\xCF\x11");
    const bool found = startsWith(start, "\x30\x26\xB2\x75") && properties != std::string::npos &&
                       properties + kSizeInProperties + 8 <= start.size();
    return found ? AV_RL64(start.data() + properties + kSizeInProperties) : 0;
}

/// Whether the declared size, or the index of an MP4, reaches past the end of the file. Frame counts and
/// durations are not checked, since they are often estimates.
bool refersBeyondItsEnd(AVFormatContext& context, const std::string& name)
{
    const int64_t size = avio_size(context.pb);
    if (declaredSize(name) > static_cast<uint64_t>(size))
        return true;
    for (unsigned i = 0; i < context.nb_streams && firstName(*context.iformat) == "mov"; ++i)
        if (const int count = avformat_index_get_entries_count(context.streams[i]); count > 0)
            if (const AVIndexEntry* last = avformat_index_get_entry(context.streams[i], count - 1);
                last->pos + last->size > size)
                return true;
    return false;
}

} // namespace

std::string videoExtensionLike(const std::string& name)
{
    const AVInputFormat* format = containerOf(name);
    return format ? kContainers.at(firstName(*format)) : "";
}

Demuxer::Demuxer(const std::string& name) : name_(name), pipe_(nullptr, freeReader)
{
    const AVInputFormat* format = containerOf(name);
    if (!format)
        SAMPLE_FAIL(readBytes(name, 1).empty() ? "is empty" : "is not a video in a known format");
    Dictionary options({{"protocol_whitelist", "file"}, {"fflags", "+genpts"}, {"scan_all_pmts", "1"}});
    // These containers may keep their index, or their true length, at the end.
    if (InputPipe* pipe = InputPipe::named(name);
        pipe && !pipe->isCopied() && !isAmong(firstName(*format), "mov avi asf mxf"))
        pipe_.reset(readerOf(*pipe));
    const std::string path = pipe_ ? "" : localFile(name);
    AVFormatContext* opened = allocated(avformat_alloc_context());
    opened->pb = pipe_.get();
    const int status = avformat_open_input(&opened, path.c_str(), format, options.get());
    context_.reset(opened);
    if (status < 0 && ffmpegLogged("moov atom not found"))
        SAMPLE_FAIL("the video is truncated or was never finished: it has no index");
    if (status == AVERROR_EOF)
        failAsTruncated();
    checked(status, "cannot be opened");
    if (!pipe_ && refersBeyondItsEnd(*context_, name))
        failAsTruncated();
    checked(avformat_find_stream_info(context_.get(), nullptr), "cannot be opened");
}

Packet Demuxer::next()
{
    Packet packet(allocated(av_packet_alloc()));
    const int status = av_read_frame(context_.get(), packet.get());
    // Streams whose clock may jump, such as MPEG's, can validly end anywhere.
    const bool isStream = context_->iformat->flags & AVFMT_TS_DISCONT;
    if (status < 0 && !isStream && (lastWasCorrupt_ || ffmpegLogged("ended prematurely")))
        failAsTruncated();
    if (status == AVERROR_EOF)
        return nullptr;
    checked(status, "cannot be read to its end");
    lastWasCorrupt_ = packet->flags & AV_PKT_FLAG_CORRUPT;
    if (isStream && packet->dts != AV_NOPTS_VALUE)
        bridgeTimestampJump(*packet);
    return packet;
}

void Demuxer::bridgeTimestampJump(AVPacket& packet)
{
    constexpr int64_t kLeastJumpBack = AV_TIME_BASE / 10, kLeastJumpAhead = int64_t{10} * AV_TIME_BASE;
    const AVRational microsecond{1, AV_TIME_BASE};
    const AVStream& stream = *context_->streams[packet.stream_index];
    const AVMediaType type = stream.codecpar->codec_type;
    const int64_t time = av_rescale_q(packet.dts, stream.time_base, microsecond);
    if (type == AVMEDIA_TYPE_VIDEO || type == AVMEDIA_TYPE_AUDIO)
    {
        if (const auto due = expected_.find(stream.index); due != expected_.end())
        {
            // A gap in one stream is no jump of the clock, if another stream has run on through it.
            int64_t latest = due->second;
            for (const auto& entry : expected_)
                latest = std::max(latest, entry.second);
            const int64_t now = time + offset_;
            if (now - latest > kLeastJumpAhead)
                note(name_, "its timestamps jump ahead by more than 10 s, and the gap is closed");
            if (now - due->second < -kLeastJumpBack || now - latest > kLeastJumpAhead)
                offset_ -= now - due->second;
        }
        expected_[stream.index] =
            time + offset_ + av_rescale_q(packet.duration, stream.time_base, microsecond);
    }
    const int64_t shift = av_rescale_q(offset_, microsecond, stream.time_base);
    packet.dts += shift;
    if (packet.pts != AV_NOPTS_VALUE)
        packet.pts += shift;
}

} // namespace sample
