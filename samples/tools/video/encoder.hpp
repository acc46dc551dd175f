#pragma once

#include "common/output.hpp"
#include "video/reader.hpp"

namespace sample {

/// Opens an encoder for frames like `exampleFrame`. `codec` is as for --codec. If it is empty, the encoder is
/// one that browsers play and that keeps size, depth, chroma and alpha, as far as the container allows.
CodecContext openVideoEncoder(const VideoReader& reader, const AVFrame& exampleFrame,
                              const AVOutputFormat& container, const Output& output,
                              const std::string& codec);

/// The chain for a Converter from the reader's frames to the encoder's format.
std::string conversionFor(const AVCodecContext& encoder);

} // namespace sample
