#pragma once

#include "common/output.hpp"
#include "video/reader.hpp"

namespace sample {

/// Chooses and opens the encoder for frames like `typical`: of the `codec` that is named, or else of one that
/// browsers play and that keeps their size, depth, chroma and alpha, as far as the container allows.
Coder openVideoEncoder(const VideoReader& reader, const AVFrame& typical, const AVOutputFormat& container,
                       const Output& output, const std::string& codec);

/// The chain of a Converter from such frames to the encoder's.
std::string conversionFor(const AVCodecContext& encoder);

} // namespace sample
