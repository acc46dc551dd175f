#include "video/converter.hpp"

extern "C" {
#include <libavfilter/buffersink.h>
#include <libavfilter/buffersrc.h>
}

#include <algorithm>

namespace sample {
namespace {

/// The description of the source filter, "buffer" or "abuffer", for frames of this format.
std::string sourceFor(const AVFrame& frame, AVRational timeBase)
{
    const std::string time = cv::format("time_base=%d/%d", timeBase.num, timeBase.den);
    // From FFmpeg 7 on, a graph converts frames to its source's declared matrix and range, so declare the
    // frame's.
    const std::string color = LIBAVFILTER_VERSION_MAJOR >= 10
                                  ? cv::format(":colorspace=%d:range=%d", frame.colorspace, frame.color_range)
                                  : "";
    if (frame.nb_samples == 0)
        return "buffer=" + time +
               cv::format(":width=%d:height=%d:pix_fmt=%d", frame.width, frame.height, frame.format) + color;
    char layout[128];
    av_channel_layout_describe(&frame.ch_layout, layout, sizeof layout);
    return "abuffer=" + time + cv::format(":sample_rate=%d:sample_fmt=%d:", frame.sample_rate, frame.format) +
           (frame.ch_layout.order == AV_CHANNEL_ORDER_UNSPEC
                ? cv::format("channels=%d", frame.ch_layout.nb_channels)
                : cv::format("channel_layout=%s", layout));
}

/// The graph's source, or else its sink.
AVFilterContext* endOf(const AVFilterGraph& graph, bool source)
{
    return *std::find_if(graph.filters, graph.filters + graph.nb_filters, [&](const AVFilterContext* filter) {
        return (source ? filter->nb_inputs : filter->nb_outputs) == 0;
    });
}

} // namespace

void Converter::convert(const AVFrame* frame, const std::function<void(Frame)>& take)
{
    const char* const failure = "cannot be converted";
    if (const std::string source = frame ? sourceFor(*frame, timeBase_) : source_; source != source_)
    {
        graph_.reset(allocated(avfilter_graph_alloc()));
        const std::string text = source + "," + chain_ + (frame->nb_samples ? ",abuffersink" : ",buffersink");
        checked(avfilter_graph_parse_ptr(graph_.get(), text.c_str(), nullptr, nullptr, nullptr), failure);
        checked(avfilter_graph_config(graph_.get(), nullptr), failure);
        source_ = source;
    }
    if (!graph_)
        return;
    checked(av_buffersrc_write_frame(endOf(*graph_, true), frame), failure);
    while (true)
    {
        Frame converted(allocated(av_frame_alloc()));
        const int status = av_buffersink_get_frame(endOf(*graph_, false), converted.get());
        if (status == AVERROR(EAGAIN) || status == AVERROR_EOF)
            return;
        checked(status, failure);
        take(std::move(converted));
    }
}

std::string conversionTo(AVPixelFormat format, int width, int height, const std::string& options)
{
    return cv::format(
        "scale=w=%d:h=%d:interl=-1:flags=bicubic+accurate_rnd+full_chroma_int+full_chroma_inp%s,format=%s",
        width, height, options.c_str(), av_get_pix_fmt_name(format));
}

} // namespace sample
