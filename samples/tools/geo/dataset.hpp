// geo/ is the programs' access to GDAL, for rasters from GIS and remote sensing. This file opens datasets,
// reads any area of their bands and masks into cv::Mat, and turns GDAL's printed errors into exceptions.
//
//   decoded_copy  keeps a raster that is slow to decode in a temporary file
//   envi          checks an ENVI header before GDAL reads it
//   georeference  carries a raster's location, nodata value and band descriptions from an input to an output
//   placement     brings data from any coordinate system onto a raster's pixels
//   windows       divides a large raster into parts that fit in memory

#pragma once

#include <opencv2/core.hpp>

#include <cpl_string.h>
#include <gdal.h>

#include <memory>
#include <optional>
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

/// Takes ownership of a virtual dataset that reads from `source`, and keeps that open for as long. Throws if
/// `view` is null.
Dataset viewOf(const Dataset& source, GDALDatasetH view);

/// Throws if the file cannot be opened. If `driver` is given, GDAL tries no other.
Dataset openDataset(const std::string& path, const char* driver = nullptr, unsigned flags = GDAL_OF_RASTER);

/// The short name of the driver that knows the file as one of these `kinds`, or "none".
std::string driverFor(const std::string& path, unsigned kinds = GDAL_OF_RASTER | GDAL_OF_VECTOR);

/// Opens a raster of any format that GDAL knows. Throws unless it has bands of real numbers.
Dataset openRaster(const std::string& path);

/// The options with which GDAL creates a TIFF in square tiles, and some `others`.
CPLStringList tiledTiffOptions(int tileSide, std::initializer_list<const char*> others);

cv::Size sizeOf(const Dataset& dataset);
/// The tile or strip that is decoded at once.
cv::Size blockOf(const Dataset& dataset);
/// Bands are counted from 1, here and below.
GDALDataType typeOfBand(const Dataset& dataset, int band);
/// A type that holds the values of every band.
GDALDataType commonTypeOf(const Dataset& dataset);
/// Also where GDAL, before version 3.7, calls them unsigned.
bool holdsSignedBytes(const Dataset& dataset);
std::optional<double> nodataOf(const Dataset& dataset, int band);

/// How readBands() lays out its result.
enum class BandLayout
{
    RowPerPixel,
    RowPerBand
};

/// The `bands` of an area, converted to `depth`, as a matrix of one channel.
cv::Mat readBands(const Dataset& dataset, cv::Rect area, std::vector<int> bands, int depth,
                  BandLayout layout = BandLayout::RowPerPixel);

/// Whether a mask band excludes pixels. An alpha band does not count as one.
bool hasMask(const Dataset& dataset);

/// A mask of the pixels of an area that the mask band excludes, or empty if there is no such band.
cv::Mat maskedPixels(const Dataset& dataset, cv::Rect area);

/// A mask of the values of one channel that equal `nodata`, which may be NaN.
cv::Mat equalToNodata(const cv::Mat& plane, double nodata);

} // namespace sample
