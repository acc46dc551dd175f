#pragma once

#include "geo/dataset.hpp"

#include <optional>

namespace sample {

/// What GDAL knows of a raster besides its pixels: where it lies, and what its bands mean.
class Georeference
{
public:
    Georeference() = default;
    explicit Georeference(const Dataset& dataset);

    /// Whether there is nothing to keep.
    bool empty() const { return !description_ && masked.empty(); }

    /// For another raster of the same pixels, whose bands mean something else.
    Georeference placeAlone() const;

    /// Adds it to a finished TIFF. Throws if that fails.
    void stamp(const std::string& path) const;

    bool isLocated = false;
    std::optional<double> nodata;
    cv::Mat masked; ///< The pixels that a mask band excludes, if there is one.

private:
    Dataset description_; ///< A raster of one pixel, in memory.
    bool withBands_ = true;
};

} // namespace sample
