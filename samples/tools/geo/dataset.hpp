// geo/ is the programs' access to GDAL, for rasters from GIS and remote sensing. This file opens datasets and
// reads their bands and masks into cv::Mat, and turns GDAL's printed errors into exceptions. georeference.hpp
// carries a raster's location, nodata value and band descriptions from an input to an output.

#pragma once

#include <opencv2/core.hpp>

#include <gdal.h>

#include <memory>
#include <string>

namespace sample {

/// A GDALDatasetH that closes itself.
using Dataset = std::shared_ptr<void>;

/// Sets GDAL up at the first call, and forgets its last error.
void startGdal();

/// Throws `what`, with GDAL's last error.
[[noreturn]] void failWithGdal(const std::string& what);

/// Takes ownership of a handle, which may be null.
Dataset owned(GDALDatasetH dataset);

/// Throws if the file cannot be opened. If `driver` is given, GDAL tries no other.
Dataset openDataset(const std::string& path, const char* driver = nullptr, unsigned flags = GDAL_OF_RASTER);

/// Reads `bands`, counted from 1, interleaved into `image`, which must already have its size and depth.
void readBands(const Dataset& dataset, std::vector<int> bands, cv::Mat& image);

/// A mask of the pixels that the dataset's mask band excludes, or empty if it has none. An alpha band does
/// not count as a mask band.
cv::Mat maskedPixels(const Dataset& dataset);

/// A mask of the values of one channel that equal `nodata`, which may be NaN.
cv::Mat equalToNodata(const cv::Mat& plane, double nodata);

} // namespace sample
