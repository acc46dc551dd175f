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
    /// It reads no pixels, so a mask band is left in `maskSource`.
    explicit Georeference(const Dataset& dataset);

    /// Whether there is nothing to keep.
    bool empty() const { return !description_ && !hasMask(); }
    bool hasMask() const { return maskSource || !masked.empty(); }

    /// Reads an area of the mask band into `masked`, and lets go of `maskSource`.
    void holdMask(cv::Rect area);

    /// Only the location, for a result on the same pixel grid whose bands mean something else, such as a
    /// matte.
    Georeference locationOnly() const;

    /// Adds all of this to a file that has been written and closed. What a TIFF cannot hold, and everything
    /// for another format, goes into `path`.aux.xml. Throws if that fails.
    void writeInto(const std::string& path, bool isTiff) const;

    /// An in-memory raster of one pixel that holds the metadata; null if there is none.
    const Dataset& description() const { return description_; }

    /// It has a geotransform, control points, RPCs or a coordinate system.
    bool isLocated = false;
    /// It came from files beside a PNG, JPEG or the like, and so goes into one beside any such output.
    bool isInSideFiles = false;
    std::optional<double> nodata;
    cv::Mat masked;     ///< The pixels that a mask band excludes, if there is one and it has been read.
    Dataset maskSource; ///< The dataset whose mask band has not been read; otherwise null.

private:
    Dataset description_;
    bool withBands_ = true;
};

} // namespace sample
