#pragma once

#include "images/formats.hpp"

namespace sample {

/// The depth at which a format stores pixels of `depth`.
int depthIn(const Format& format, int depth);

/// Notes "FORMAT is written with no `what`, so `remedy`".
void noteUnsupported(const Target& target, const std::string& what, const std::string& remedy = "");

/// Converts or drops whatever the target's format cannot hold, with a note for each loss.
void fitToFormat(Picture& picture, const Target& target);

} // namespace sample
