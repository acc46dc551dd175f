#pragma once

#include "common/filter_options.hpp"
#include "common/video.hpp"

namespace sample {

/// The options of transformFiles().
inline const OptionGroup kBatchOptions{
    "Output",
    {{"o output", "FILE", "the result; for several inputs a folder, where each keeps its name"},
     {"per-frame", "", "measure each frame of a video on its own, which can flicker"}}};

/// Applies `transform`, which uses `filter`, to every image and video on the command line. A file that fails
/// is reported, and the others are still done. Returns whether all were. `guide` is empty if they guide
/// themselves.
bool transformFiles(const Arguments& arguments, cv::epgif::Filter& filter, const Transform& transform,
                    const cv::Mat& guide = {});

} // namespace sample
