#pragma once

#include "common/output.hpp"
#include "common/treatment.hpp"
#include "images/picture.hpp"

namespace sample {

/// The options of transformFiles().
OptionGroup batchOptions();

/// Judges by the content, and by the extension where that says nothing.
bool isVideo(const std::string& name);

/// Is shown each image file after it is decoded and before it is filtered.
using PictureObserver = std::function<void(const Picture&)>;

/// Treats every image and video on the command line, or in a folder there. A file that fails is reported, and
/// the others are still done. Returns whether all were.
bool transformFiles(const Arguments& arguments, const Treatment& treatment,
                    const PictureObserver& observer = {});

} // namespace sample
