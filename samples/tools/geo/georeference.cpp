#include "geo/georeference.hpp"

#include "common/text.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>

namespace sample {
namespace {

// Each copy function returns whether there was anything to copy.

/// Skips band statistics, which filtering makes stale, and TIFF tags, which the TIFF codec copies itself.
bool copyMetadata(GDALMajorObjectH from, GDALMajorObjectH to, const char* domain)
{
    CPLStringList kept;
    for (CSLConstList item = GDALGetMetadata(from, domain); item && *item; ++item)
        if (!startsWith(*item, "STATISTICS_") && !startsWith(*item, "TIFFTAG_"))
            kept.AddString(*item);
    const bool any = !kept.empty();
    for (CSLConstList item = GDALGetMetadata(to, domain); item && *item; ++item)
        if (startsWith(*item, "TIFFTAG_"))
            kept.AddString(*item);
    if (any)
        GDALSetMetadata(to, kept.List(), domain);
    return any;
}

bool copyLocation(GDALDatasetH from, GDALDatasetH to)
{
    double transform[6];
    const bool affine = GDALGetGeoTransform(from, transform) == CE_None;
    const int points = GDALGetGCPCount(from);
    OGRSpatialReferenceH system = GDALGetSpatialRef(from);
    if (affine)
        GDALSetGeoTransform(to, transform);
    else if (points > 0)
        GDALSetGCPs2(to, points, GDALGetGCPs(from), GDALGetGCPSpatialRef(from));
    if (system)
        GDALSetSpatialRef(to, system);
    if (const char* anchor = GDALGetMetadataItem(from, GDALMD_AREA_OR_POINT, nullptr))
        GDALSetMetadataItem(to, GDALMD_AREA_OR_POINT, anchor, nullptr);
    return copyMetadata(from, to, "RPC") || affine || points > 0 || system;
}

bool copyBand(GDALRasterBandH from, GDALRasterBandH to)
{
    const double scale = GDALGetRasterScale(from, nullptr), offset = GDALGetRasterOffset(from, nullptr);
    const std::string name = GDALGetDescription(from), unit = GDALGetRasterUnitType(from);
    const bool described = scale != 1 || offset != 0 || !name.empty() || !unit.empty();
    if (described)
    {
        GDALSetRasterScale(to, scale);
        GDALSetRasterOffset(to, offset);
        GDALSetDescription(to, name.c_str());
        GDALSetRasterUnitType(to, unit.c_str());
    }
    if (const GDALColorInterp color = GDALGetRasterColorInterpretation(from);
        color != GCI_PaletteIndex && color != GDALGetRasterColorInterpretation(to))
        GDALSetRasterColorInterpretation(to, color);
    return copyMetadata(from, to, nullptr) || described;
}

/// The dataset's metadata and, if both have equally many bands, each band's name, unit, scale and offset.
bool copyDescriptions(GDALDatasetH from, GDALDatasetH to)
{
    bool any = copyMetadata(from, to, nullptr);
    if (const int bands = GDALGetRasterCount(from); bands == GDALGetRasterCount(to))
        for (int band = 1; band <= bands; ++band)
            any |= copyBand(GDALGetRasterBand(from, band), GDALGetRasterBand(to, band));
    return any;
}

void writeMask(GDALDatasetH tiff, const cv::Mat& masked)
{
    const cv::Mat valid = ~masked;
    if (GDALCreateDatasetMaskBand(tiff, GMF_PER_DATASET) != CE_None ||
        GDALRasterIO(GDALGetMaskBand(GDALGetRasterBand(tiff, 1)), GF_Write, 0, 0, valid.cols, valid.rows,
                     valid.data, valid.cols, valid.rows, GDT_Byte, 0, 0) != CE_None)
        failWithGdal("its mask");
}

} // namespace

Georeference::Georeference(const Dataset& dataset)
    : masked(maskedPixels(dataset)),
      description_(owned(GDALCreate(GDALGetDriverByName("MEM"), "", 1, 1, GDALGetRasterCount(dataset.get()),
                                    GDT_Byte, nullptr)))
{
    int hasNodata = 0;
    if (const double value = GDALGetRasterNoDataValue(GDALGetRasterBand(dataset.get(), 1), &hasNodata);
        hasNodata)
        nodata = value;
    isLocated = copyLocation(dataset.get(), description_.get());
    if (!copyDescriptions(dataset.get(), description_.get()) && !isLocated && !nodata)
        description_.reset();
}

Georeference Georeference::locationOnly() const
{
    Georeference location;
    location.isLocated = isLocated;
    location.description_ = isLocated ? description_ : nullptr;
    location.withBands_ = false;
    return location;
}

void Georeference::writeInto(const std::string& path) const
{
    // All must go into the TIFF, and nothing into files beside it.
    const CPLConfigOptionSetter noSidecar("GDAL_PAM_ENABLED", "NO", false),
        maskInside("GDAL_TIFF_INTERNAL_MASK", "YES", false);
    Dataset tiff = openDataset(path, "GTiff", GDAL_OF_RASTER | GDAL_OF_UPDATE);
    if (description_ && withBands_)
        copyDescriptions(description_.get(), tiff.get());
    if (description_)
        copyLocation(description_.get(), tiff.get());
    for (int band = 1; nodata && band <= GDALGetRasterCount(tiff.get()); ++band)
        GDALSetRasterNoDataValue(GDALGetRasterBand(tiff.get(), band), *nodata);
    if (!masked.empty())
        writeMask(tiff.get(), masked);
    tiff.reset();
    if (CPLGetLastErrorType() >= CE_Failure)
        failWithGdal("its georeferencing");
}

} // namespace sample
