#pragma once

#include "geo/dataset.hpp"

namespace sample {

/// Whether `path` is an ENVI header, or raw data with such a header beside it. A file that GDAL knows as
/// another format is not: scene.gpkg may lie beside scene.hdr.
bool isEnvi(const std::string& path);

/// Opens the header or the data. Throws if the header is unclear or does not match the data's size.
Dataset openEnvi(const std::string& path);

/// The bands, counted from 1, that ENVI's bad band list "bbl" does not mark with 0. Empty if there is no
/// list.
std::vector<int> goodBands(const Dataset& dataset);

} // namespace sample
