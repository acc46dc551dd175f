#pragma once

#include "geo/dataset.hpp"

#include <functional>

namespace sample {

/// Where to read the pixels of a dataset from.
struct PixelSource
{
    /// The dataset itself.
    explicit PixelSource(const Dataset& dataset);

    cv::Size size;
    cv::Size block; ///< What is decoded at once.
    std::function<Dataset(cv::Rect area)> toRead;
};

/// For reading in several passes and with margins. If that would decode the tiles of a large raster many
/// times over, the first read of a part of it decodes them all into a temporary file. If that file cannot be
/// written, the dataset is read in place. `name` is for progress and notes.
PixelSource decodedOnce(const Dataset& dataset, const std::string& name);

} // namespace sample
