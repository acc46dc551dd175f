#pragma once

#include "geo/decoded_copy.hpp"
#include "images/codecs/tiff_file.hpp"
#include "images/formats.hpp"

namespace sample {

/// A lazy page on the bands of a dataset. `tags` say what the bands mean, in TIFF's terms. The numbers are
/// stretched to fill their type, unless `asValues`.
Page pageOfBands(const PixelSource& source, const TiffDirectory& tags, Model model, bool asValues,
                 const std::string& name);

/// Any raster, as a picture of one lazy page.
Picture pictureOfRaster(const Dataset& dataset, const Source& source);

} // namespace sample
