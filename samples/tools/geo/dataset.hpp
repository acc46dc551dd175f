#pragma once

#include <opencv2/core.hpp>

#include <gdal.h>

#include <memory>
#include <string>

/// GDAL, with exceptions in place of its printed errors.
namespace sample {

using Dataset = std::shared_ptr<void>;

/// Sets GDAL up at the first call, and forgets its last error.
void startGdal();

/// Throws `what`, with GDAL's last error.
[[noreturn]] void failWithGdal(const std::string& what);

Dataset owned(GDALDatasetH dataset);

/// `driver` is the only one that is tried, if it is given.
Dataset openDataset(const std::string& path, const char* driver = nullptr, unsigned flags = GDAL_OF_RASTER);

/// One directory of a TIFF. If `raw`, inks and Lab come as they are stored rather than as RGB.
Dataset openTiffDirectory(const std::string& path, uint64_t offset, bool raw = true);

/// Fills `image` with the bands of those numbers, which start at 1. A pixel's lie side by side.
void readBands(const Dataset& dataset, std::vector<int> bands, cv::Mat& image);

/// Marks the pixels that a mask of the whole dataset excludes, or is empty if it has none. Alpha is none.
cv::Mat maskedPixels(const Dataset& dataset);

/// Marks the values of one channel that are `nodata`, which may be NaN.
cv::Mat equalToNodata(const cv::Mat& plane, double nodata);

} // namespace sample
