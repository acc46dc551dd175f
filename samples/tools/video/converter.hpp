#pragma once

#include "video/ffmpeg.hpp"

extern "C" {
#include <libavfilter/avfilter.h>
}

namespace sample {

/// Passes pictures or sound through a chain of libavfilter's filters. What comes in may change its form.
class Converter
{
public:
    /// `chain` is in the syntax of ffmpeg's -vf.
    Converter(std::string chain, AVRational timeBase) : chain_(std::move(chain)), timeBase_(timeBase) {}

    /// Sends a frame, or null at the end, and takes those that are ready.
    void convert(const AVFrame* frame, const std::function<void(Frame)>& take);

private:
    std::string chain_, source_;
    AVRational timeBase_;
    std::unique_ptr<AVFilterGraph, Releasing<avfilter_graph_free>> graph_;
};

/// The link of a chain that converts pictures as exactly as it can. `options` are further ones of the filter
/// "scale", each with a leading colon.
std::string conversionTo(AVPixelFormat format, int width, int height, const std::string& options);

} // namespace sample
