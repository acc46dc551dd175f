#pragma once

#include "images/formats.hpp"

namespace sample {

/// The depth at which a format stores pixels of `depth`.
int depthIn(const Format& format, int depth);

/// Converts or leaves out what the target's format cannot hold, and tells of it in notes.
void fitToFormat(Picture& picture, const Target& target);

} // namespace sample
