#pragma once

#include "geo/dataset.hpp"

#include <optional>

namespace sample {

/// What GDAL knows of a raster besides its pixels: its location on the map, its missing pixels, and the
/// descriptions of its bands.
class Georeference
{
public:
    Georeference() = default;
    explicit Georeference(const Dataset& dataset);

    /// Whether there is nothing to keep.
    bool empty() const { return !description_ && masked.empty(); }

    /// Only the location, for a result on the same pixel grid whose bands mean something else, such as a
    /// matte.
    Georeference locationOnly() const;

    /// Adds all of this to a file that has been written and closed. What a TIFF cannot hold, and everything
    /// for another format, goes into `path`.aux.xml. Throws if that fails.
    void writeInto(const std::string& path, bool isTiff) const;

    /// It has a geotransform, control points, RPCs or a coordinate system.
    bool isLocated = false;
    /// It came from files beside a PNG, JPEG or the like, and so goes into one beside any such output.
    bool isInSideFiles = false;
    std::optional<double> nodata;
    cv::Mat masked; ///< The pixels that a mask band excludes, if there is one.

private:
    /// An in-memory raster of one pixel that holds the metadata; null if there is none.
    Dataset description_;
    bool withBands_ = true;
};

} // namespace sample
