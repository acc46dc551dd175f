#include "geo/georeference.hpp"

#include "common/text.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>

#include <utility>

namespace sample {
namespace {

// Each copy function returns whether there was anything to copy.

/// Skips band statistics and the method of the overviews, which go stale, and tags that the codecs copy
/// themselves.
bool copyMetadata(GDALMajorObjectH from, GDALMajorObjectH to, const char* domain)
{
    CPLStringList kept;
    for (CSLConstList item = GDALGetMetadata(from, domain); item && *item; ++item)
        if (!startsWith(*item, "STATISTICS_") && !startsWith(*item, "OVR_RESAMPLING_ALG=") &&
            !startsWith(*item, "TIFFTAG_") && !startsWith(*item, "EXIF_"))
            kept.AddString(*item);
    const bool any = !kept.empty();
    for (CSLConstList item = GDALGetMetadata(to, domain); item && *item; ++item)
        if (startsWith(*item, "TIFFTAG_"))
            kept.AddString(*item);
    if (any)
        GDALSetMetadata(to, kept.List(), domain);
    return any;
}

/// `shift` is subtracted from the pixel positions of control points.
bool copyLocation(GDALDatasetH from, GDALDatasetH to, double shift = 0)
{
    double transform[6];
    const bool affine = GDALGetGeoTransform(from, transform) == CE_None;
    const int points = GDALGetGCPCount(from);
    OGRSpatialReferenceH system = GDALGetSpatialRef(from);
    if (affine)
        GDALSetGeoTransform(to, transform);
    else if (points > 0)
    {
        std::vector<GDAL_GCP> shifted(GDALGetGCPs(from), GDALGetGCPs(from) + points);
        for (GDAL_GCP& point : shifted)
        {
            point.dfGCPPixel -= shift;
            point.dfGCPLine -= shift;
        }
        GDALSetGCPs2(to, points, shifted.data(), GDALGetGCPSpatialRef(from));
    }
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
    // To call the first band grey would turn a min-is-white TIFF into a negative.
    if (const GDALColorInterp color = GDALGetRasterColorInterpretation(from);
        color != GCI_PaletteIndex && color != GDALGetRasterColorInterpretation(to) &&
        !(color == GCI_GrayIndex &&
          GDALGetMetadataItem(GDALGetBandDataset(to), "MINISWHITE", "IMAGE_STRUCTURE")))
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

void writeMask(GDALDatasetH tiff, const Georeference& geo)
{
    const auto maskOf = [](GDALDatasetH dataset) { return GDALGetMaskBand(GDALGetRasterBand(dataset, 1)); };
    const cv::Mat valid = geo.maskSource ? cv::Mat() : ~geo.masked;
    if (GDALCreateDatasetMaskBand(tiff, GMF_PER_DATASET) != CE_None ||
        (geo.maskSource ? GDALRasterBandCopyWholeRaster(maskOf(geo.maskSource.get()), maskOf(tiff), nullptr,
                                                        nullptr, nullptr)
                        : GDALRasterIO(maskOf(tiff), GF_Write, 0, 0, valid.cols, valid.rows, valid.data,
                                       valid.cols, valid.rows, GDT_Byte, 0, 0)) != CE_None)
        failWithGdal("its mask");
}

} // namespace

Georeference::Georeference(const Dataset& dataset)
    : nodata(nodataOf(dataset, 1)), maskSource(sample::hasMask(dataset) ? dataset : nullptr),
      description_(owned(GDALCreate(GDALGetDriverByName("MEM"), "", 1, 1, GDALGetRasterCount(dataset.get()),
                                    GDT_Byte, nullptr)))
{
    isLocated = copyLocation(dataset.get(), description_.get());
    if (!copyDescriptions(dataset.get(), description_.get()) && !isLocated && !nodata)
        description_.reset();
}

void Georeference::holdMask(cv::Rect area)
{
    if (maskSource)
        masked = maskedPixels(std::exchange(maskSource, nullptr), area);
}

Georeference Georeference::locationOnly() const
{
    Georeference location;
    location.isLocated = isLocated;
    location.isInSideFiles = isInSideFiles;
    location.description_ = isLocated ? description_ : nullptr;
    location.withBands_ = false;
    return location;
}

void Georeference::writeInto(const std::string& path, bool isTiff) const
{
    // A GeoTIFF whose pixels are points counts from their centres. GDAL 3.6 shifts control points the
    // wrong way for that, so we do the shifting.
    const char* anchor =
        description_ ? GDALGetMetadataItem(description_.get(), GDALMD_AREA_OR_POINT, nullptr) : nullptr;
    const bool shifts =
        isTiff && anchor && EQUAL(anchor, GDALMD_AOP_POINT) && GDALGetGCPCount(description_.get()) > 0;
    const CPLConfigOptionSetter unshifted("GTIFF_POINT_GEO_IGNORE", shifts ? "YES" : "NO", false),
        sideFile("GDAL_PAM_ENABLED", "YES", false), maskInside("GDAL_TIFF_INTERNAL_MASK", "YES", false);
    Dataset dataset =
        openDataset(path, isTiff ? "GTiff" : nullptr, GDAL_OF_RASTER | (isTiff ? GDAL_OF_UPDATE : 0));
    if (description_ && withBands_)
        copyDescriptions(description_.get(), dataset.get());
    if (description_)
        copyLocation(description_.get(), dataset.get(), shifts ? 0.5 : 0);
    for (int band = 1; nodata && band <= GDALGetRasterCount(dataset.get()); ++band)
        GDALSetRasterNoDataValue(GDALGetRasterBand(dataset.get(), band), *nodata);
    if (hasMask() && isTiff)
        writeMask(dataset.get(), *this);
    dataset.reset();
    if (CPLGetLastErrorType() >= CE_Failure)
        failWithGdal("its georeferencing");
}

} // namespace sample
