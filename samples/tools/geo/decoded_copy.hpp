#pragma once

#include "geo/dataset.hpp"

namespace sample {

/// A dataset with the same pixels, for reading in several passes and with margins. If that would decode the
/// tiles of a large raster many times over, they are decoded once into a temporary file. Otherwise, or if
/// that file cannot be written, the dataset itself is returned. `name` is for progress and notes.
Dataset decodedCopyOf(const Dataset& dataset, const std::string& name);

} // namespace sample
