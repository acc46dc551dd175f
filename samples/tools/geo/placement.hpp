#pragma once

#include "geo/georeference.hpp"

#include <functional>

/// Brings data from any coordinate system onto the pixels of a raster. A pixel's corner has whole
/// coordinates.
namespace sample {

/// Whether a geotransform, control points or RPCs tell where each pixel lies.
bool isOnMap(const Georeference& geo);
bool hasGeotransform(const Georeference& geo);

/// Gives NaN for a point that has no place.
using PointMap = std::function<cv::Point2d(cv::Point2d)>;

/// From coordinates in `system` to the pixels of a raster that isOnMap(). If either has no coordinate system,
/// they are taken to share one.
PointMap mapToPixels(OGRSpatialReferenceH system, const Georeference& geo);

/// A view of `source` on the grid of a raster of `size`. Both must be on the map. Each pixel takes the
/// source's value at its centre, or 0 outside the source.
Dataset resampledOnto(const Dataset& source, const Georeference& geo, cv::Size size);

} // namespace sample
