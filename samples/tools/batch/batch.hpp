#pragma once

#include "common/output.hpp"
#include "common/treatment.hpp"

namespace sample {

/// The options of transformFiles().
OptionGroup batchOptions();

/// Judges by the content, and by the extension where that says nothing.
bool isVideo(const std::string& name);

/// Treats every image and video on the command line, or in a folder there. A file that fails is reported, and
/// the others are still done. Returns whether all were.
bool transformFiles(const Arguments& arguments, const Treatment& treatment);

} // namespace sample
