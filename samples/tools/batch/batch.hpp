#pragma once

#include "common/output.hpp"
#include "common/treatment.hpp"
#include "images/picture.hpp"

namespace sample {

/// The options that transformFiles() reads.
OptionGroup batchOptions();

/// Whether the file is no image or camera raw file, and has either the content or the extension of a video.
bool isVideo(const std::string& name);

/// Is shown each image file after it is decoded and before it is filtered.
using PictureObserver = std::function<void(const Picture&)>;

/// Applies the treatment to every image and video on the command line, or in a folder named there. In a
/// batch, a file that fails is reported and the others are still done. Returns whether all succeeded.
bool transformFiles(const Arguments& arguments, const Treatment& treatment,
                    const PictureObserver& observer = {});

} // namespace sample
