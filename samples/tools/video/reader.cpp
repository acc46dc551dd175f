#include "video/reader.hpp"

#include "common/text.hpp"

#include <cstring>

namespace sample {
namespace {

AVStream* videoStream(AVFormatContext& context)
{
    const int index = av_find_best_stream(&context, AVMEDIA_TYPE_VIDEO, -1, -1, nullptr, 0);
    if (index < 0 || context.streams[index]->disposition & AV_DISPOSITION_ATTACHED_PIC)
        SAMPLE_FAIL("has no video stream");
    return context.streams[index];
}

/// The EXIF orientation that is nearest to the stream's display matrix.
int orientationOf(const AVStream& stream)
{
    for (const AVPacketSideData& side : sideDataOf(stream))
        if (int32_t matrix[9]; side.type == AV_PKT_DATA_DISPLAYMATRIX && side.size >= sizeof matrix)
        {
            std::memcpy(matrix, side.data, sizeof matrix);
            const double a = matrix[0], b = matrix[1], c = matrix[3], d = matrix[4];
            if (std::abs(a) >= std::abs(b))
                return a >= 0 ? (d >= 0 ? 1 : 4) : (d >= 0 ? 2 : 3);
            return b > 0 ? (c > 0 ? 5 : 6) : (c > 0 ? 8 : 7);
        }
    return 1;
}

/// Replaces a deprecated "yuvj" pixel format with its "yuv" equivalent in full range.
void dropJpegFormat(AVFrame& frame)
{
    if (const std::string name = describe(frame.format).name; startsWith(name, "yuvj"))
    {
        frame.format = av_get_pix_fmt(("yuv" + name.substr(4)).c_str());
        frame.color_range = AVCOL_RANGE_JPEG;
    }
}

/// Whether Planes can view the format: planar little-endian integers of up to 16 bits.
bool isViewable(const AVPixFmtDescriptor& format)
{
    const std::string name = format.name;
    return !(format.flags & (AV_PIX_FMT_FLAG_BE | AV_PIX_FMT_FLAG_FLOAT)) && format.comp[0].depth <= 16 &&
           (startsWith(name, "gbr") || startsWith(name, "gray") ||
            (startsWith(name, "yuv") && !startsWith(name, "yuvj")));
}

AVPixelFormat workingFormat(int stored, bool needsAlpha)
{
    const auto suits = [&](const AVPixFmtDescriptor& format) {
        return isViewable(format) && (!needsAlpha || format.nb_components == 4);
    };
    std::vector<AVPixelFormat> formats;
    for (const AVPixFmtDescriptor* format = nullptr; (format = av_pix_fmt_desc_next(format));)
        if (suits(*format))
            formats.push_back(av_pix_fmt_desc_get_id(format));
    formats.push_back(AV_PIX_FMT_NONE);
    const bool hasAlpha = describe(stored).flags & AV_PIX_FMT_FLAG_ALPHA;
    if (stored == AV_PIX_FMT_PAL8) // FFmpeg flags every palette as having alpha.
        return needsAlpha ? AV_PIX_FMT_GBRAP : AV_PIX_FMT_GBRP;
    return suits(describe(stored))
               ? static_cast<AVPixelFormat>(stored)
               : avcodec_find_best_pix_fmt_of_list(formats.data(), static_cast<AVPixelFormat>(stored),
                                                   hasAlpha, nullptr);
}

/// The Converter chain that undoes `orientation`, and gives every frame the size and working format of
/// `first`.
std::string chainFor(const AVFrame& first, int orientation, bool needsAlpha)
{
    const char* const turns[] = {"",
                                 "hflip,",
                                 "hflip,vflip,",
                                 "vflip,",
                                 "transpose=cclock_flip,",
                                 "transpose=clock,",
                                 "transpose=clock_flip,",
                                 "transpose=cclock,"};
    const bool across = orientation > 4;
    return turns[orientation - 1] +
           conversionTo(workingFormat(first.format, needsAlpha), across ? first.height : first.width,
                        across ? first.width : first.height,
                        first.color_range == AVCOL_RANGE_JPEG ? ":out_range=full" : "");
}

} // namespace

VideoReader::VideoReader(std::string name, bool autorotate, bool addsAlpha)
    : name_(std::move(name)), autorotate_(autorotate), addsAlpha_(addsAlpha), demuxer_(name_),
      stream_(videoStream(demuxer_.context())), storedOrientation_(orientationOf(*stream_)),
      decoder_(openDecoder(*stream_))
{
    while (!ended_ && (ready_.empty() || !ready_.back().frame))
        readPacket();
    if (ready_.empty() || !ready_.back().frame)
        SAMPLE_FAIL("has no frame that can be decoded");
}

AVRational VideoReader::frameRate() const
{
    const AVRational rate = av_guess_frame_rate(&demuxer_.context(), stream_, nullptr);
    return rate.num > 0 && rate.den > 0 ? rate : AVRational{25, 1};
}

AVRational VideoReader::pixelAspect() const
{
    const AVRational aspect = av_guess_sample_aspect_ratio(&demuxer_.context(), stream_, nullptr);
    return autorotate_ && storedOrientation_ > 4 && aspect.num > 0 ? av_inv_q(aspect) : aspect;
}

void VideoReader::findFieldOrder(const AVFrame& first)
{
    const AVFieldOrder declared = stream_->codecpar->field_order, flagged = fieldOrderOf(first);
    const bool agree = declared > AV_FIELD_PROGRESSIVE && isTopFirst(declared) == isTopFirst(flagged);
    fieldOrder_ = flagged == AV_FIELD_PROGRESSIVE || agree ? declared : flagged;
    if (isInterlaced() && autorotate_ && storedOrientation_ > 2)
    {
        note(name_, "turning it upright ends its interlacing; .mp4 or .mov would keep both");
        fieldOrder_ = AV_FIELD_PROGRESSIVE;
    }
}

int VideoReader::frameCount() const
{
    if (isStreaming())
        return 0;
    const double seconds = static_cast<double>(std::max<int64_t>(container().duration, 0)) / AV_TIME_BASE;
    return cv::saturate_cast<int>(stream_->nb_frames > 0 ? static_cast<double>(stream_->nb_frames)
                                                         : seconds * av_q2d(frameRate()));
}

void VideoReader::take(Frame frame)
{
    dropJpegFormat(*frame);
    const cv::Size size(frame->width, frame->height);
    if (!converter_)
    {
        converter_.emplace(chainFor(*frame, autorotate_ ? storedOrientation_ : 1, addsAlpha_),
                           stream_->time_base);
        size_ = size;
        findFieldOrder(*frame);
        if (describe(frame->format).flags & AV_PIX_FMT_FLAG_FLOAT)
            note(name_, "its floats are clipped to [0, 1], and rounded to 16 bits");
    }
    // Encoders go by each frame's flags, which some decoders do not set.
    const bool flagged = fieldOrderOf(*frame) != AV_FIELD_PROGRESSIVE;
    if (flagged && !isInterlaced() && storedOrientation_ <= 2)
        note(name_, "it starts progressive, so its interlaced frames are treated as progressive too");
    if (flagged != isInterlaced())
        setFieldOrder(*frame, fieldOrder_);
    if (size != size_)
        note(name_, cv::format("its size changes, and all frames are scaled to the first, %dx%d", size_.width,
                               size_.height));
    // Make the timestamps rise strictly, and supply any that are missing.
    frame->pts = frame->best_effort_timestamp;
    if (frame->pts == AV_NOPTS_VALUE || (lastTime_ && frame->pts <= *lastTime_))
        frame->pts = lastTime_.value_or(0) + (frame->pts == AV_NOPTS_VALUE ? lastDuration_ : 1);
    if (durationOf(*frame) <= 0)
        durationOf(*frame) = std::max<int64_t>(av_rescale_q(1, av_inv_q(frameRate()), stream_->time_base), 1);
    lastTime_ = frame->pts;
    lastDuration_ = durationOf(*frame);
    converter_->convert(frame.get(), [&](Frame converted) {
        ready_.push_back({std::move(converted), nullptr});
    });
}

void VideoReader::readPacket()
{
    Packet packet = demuxer_.next();
    ended_ = !packet;
    if (packet && packet->stream_index != stream_->index)
        ready_.push_back({nullptr, std::move(packet)});
    // An empty packet means "repeat the frame", but the decoder would take it for the end of the stream.
    else if (!packet || packet->size > 0)
        decode(*decoder_, packet.get(), [&](Frame frame) { take(std::move(frame)); });
}

std::optional<Item> VideoReader::next()
{
    while (ready_.empty() && !ended_)
        readPacket();
    if (ready_.empty())
        return std::nullopt;
    Item item = std::move(ready_.front());
    ready_.pop_front();
    return item;
}

Frame VideoReader::nextFrame()
{
    while (std::optional<Item> item = next())
        if (item->frame)
            return std::move(item->frame);
    return nullptr;
}

Frame VideoReader::firstFrame() const
{
    const auto first =
        std::find_if(ready_.begin(), ready_.end(), [](const Item& item) { return item.frame != nullptr; });
    return Frame(allocated(av_frame_clone(first->frame.get())));
}

Frame VideoReader::middleFrame(const std::string& name, bool autorotate)
{
    VideoReader reader(name, autorotate);
    Frame latest = reader.nextFrame();
    AVFormatContext& context = reader.demuxer_.context();
    const int64_t length = reader.stream_->duration > 0
                               ? reader.stream_->duration
                               : av_rescale_q(std::max<int64_t>(context.duration, 0), {1, AV_TIME_BASE},
                                              reader.stream_->time_base);
    const int64_t middle = latest->pts + length / 2;
    // In a stream without an index the seek is inexact, and the next key frame is near enough. If seeking
    // fails, the loop below decodes its way to the middle.
    if (av_seek_frame(&context, reader.stream_->index, middle, AVSEEK_FLAG_BACKWARD) >= 0)
    {
        avcodec_flush_buffers(reader.decoder_.get());
        reader.ready_.clear();
        reader.lastTime_.reset();
        reader.ended_ = false;
        reader.demuxer_.forgetTimestamps();
    }
    for (Frame frame; latest->pts < middle && (frame = reader.nextFrame());)
        latest = std::move(frame);
    return latest;
}

} // namespace sample
