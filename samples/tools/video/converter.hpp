#pragma once

#include "video/ffmpeg.hpp"

extern "C" {
#include <libavfilter/avfilter.h>
}

namespace sample {

/// Passes video or audio frames through a chain of libavfilter's filters. The graph is rebuilt whenever the
/// size or format of the input changes.
class Converter
{
public:
    /// `chain` is in the syntax of ffmpeg's -vf.
    Converter(std::string chain, AVRational timeBase) : chain_(std::move(chain)), timeBase_(timeBase) {}

    /// Sends a frame, or null to flush, and calls `take` with each converted frame that is ready.
    void convert(const AVFrame* frame, const std::function<void(Frame)>& take);

private:
    std::string chain_, source_;
    AVRational timeBase_;
    std::unique_ptr<AVFilterGraph, FfmpegDeleter<avfilter_graph_free>> graph_;
};

/// The part of a chain that converts video to this format and size, as accurately as it can. `options` are
/// more options of the filter "scale", each with a leading colon.
std::string conversionTo(AVPixelFormat format, int width, int height, const std::string& options);

} // namespace sample
