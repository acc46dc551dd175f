#include "geo/dataset.hpp"

#include "common/errors.hpp"
#include "common/raw.hpp"
#include "common/text.hpp"
#include "geo/envi.hpp"

#include <cpl_conv.h>

namespace sample {

void startGdal()
{
    [[maybe_unused]] static const bool started = [] {
        CPLSetErrorHandler(CPLQuietErrorHandler);
        CPLSetConfigOption("GDAL_ERROR_ON_LIBJPEG_WARNING", "TRUE"); // Or GDAL pads a truncated JPEG.
        GDALSetCacheMax64(64 << 20);                                 // Enough for a window's margin.
        GDALAllRegister();
        return true;
    }();
    CPLErrorReset();
}

void failWithGdal(const std::string& what)
{
    SAMPLE_FAIL("%s: %s", what.c_str(), CPLGetLastErrorMsg());
}

Dataset owned(GDALDatasetH dataset)
{
    return dataset ? Dataset(dataset, GDALClose) : nullptr;
}

Dataset viewOf(const Dataset& source, GDALDatasetH view)
{
    if (!view)
        failWithGdal("cannot be converted");
    return {view, [source](GDALDatasetH own) { GDALClose(own); }};
}

Dataset openDataset(const std::string& path, const char* driver, unsigned flags)
{
    startGdal();
    const char* const drivers[] = {driver, nullptr};
    Dataset dataset = owned(GDALOpenEx(path.c_str(), flags | GDAL_OF_VERBOSE_ERROR,
                                       driver ? drivers : nullptr, nullptr, nullptr));
    if (!dataset)
        failWithGdal("cannot be opened");
    return dataset;
}

std::string driverFor(const std::string& path, unsigned kinds)
{
    startGdal();
    GDALDriverH driver = GDALIdentifyDriverEx(path.c_str(), kinds, nullptr, nullptr);
    return driver ? GDALGetDriverShortName(driver) : "none";
}

Dataset openRaster(const std::string& path)
{
    Dataset dataset = isEnvi(path) ? openEnvi(path) : openDataset(path);
    const int bands = GDALGetRasterCount(dataset.get());
    if (bands == 0 && GDALGetMetadata(dataset.get(), "SUBDATASETS"))
        SAMPLE_FAIL("holds several rasters; take one out with gdal_translate");
    checkRasterShape(sizeOf(dataset).height, sizeOf(dataset).width, bands);
    for (int band = 1; band <= bands; ++band)
        if (GDALDataTypeIsComplex(typeOfBand(dataset, band)))
            SAMPLE_FAIL("holds complex numbers; they must be real");
    return dataset;
}

CPLStringList tiledTiffOptions(int tileSide, std::initializer_list<const char*> others)
{
    CPLStringList options;
    options.AddString("TILED=YES");
    for (const char* side : {"BLOCKXSIZE", "BLOCKYSIZE"})
        options.SetNameValue(side, std::to_string(tileSide).c_str());
    for (const char* option : others)
        options.AddString(option);
    return options;
}

cv::Size sizeOf(const Dataset& dataset)
{
    return {GDALGetRasterXSize(dataset.get()), GDALGetRasterYSize(dataset.get())};
}

cv::Size blockOf(const Dataset& dataset)
{
    cv::Size block;
    GDALGetBlockSize(GDALGetRasterBand(dataset.get(), 1), &block.width, &block.height);
    return block;
}

GDALDataType typeOfBand(const Dataset& dataset, int band)
{
    return GDALGetRasterDataType(GDALGetRasterBand(dataset.get(), band));
}

GDALDataType commonTypeOf(const Dataset& dataset)
{
    GDALDataType type = typeOfBand(dataset, 1);
    for (int band = 2; band <= GDALGetRasterCount(dataset.get()); ++band)
        type = GDALDataTypeUnion(type, typeOfBand(dataset, band));
    return type;
}

bool holdsSignedBytes(const Dataset& dataset)
{
    const GDALDataType type = typeOfBand(dataset, 1);
    if (type != GDT_Byte)
        return GDALGetDataTypeSizeBytes(type) == 1;
    const char* kind =
        GDALGetMetadataItem(GDALGetRasterBand(dataset.get(), 1), "PIXELTYPE", "IMAGE_STRUCTURE");
    return kind && EQUAL(kind, "SIGNEDBYTE");
}

std::optional<double> nodataOf(const Dataset& dataset, int band)
{
    int isDeclared = 0;
    const double value = GDALGetRasterNoDataValue(GDALGetRasterBand(dataset.get(), band), &isDeclared);
    return isDeclared ? std::optional(value) : std::nullopt;
}

cv::Mat readBands(const Dataset& dataset, cv::Rect area, std::vector<int> bands, int depth, BandLayout layout)
{
    if (cv::Size2d(area.size()).area() > 1 << 30)
        SAMPLE_FAIL("is too large: its strips, or the filter's margin, need over 2^30 pixels at once");
    // Signed bytes are read as the band's own type, which copies their bits in any version of GDAL.
    const GDALDataType types[] = {
        GDT_Byte, typeOfBand(dataset, 1), GDT_UInt16, GDT_Int16, GDT_Int32, GDT_Float32, GDT_Float64};
    const int count = static_cast<int>(bands.size()), stored = holdsSignedBytes(dataset) ? CV_8S : depth;
    const bool byPixel = layout == BandLayout::RowPerPixel;
    cv::Mat values(byPixel ? cv::Size(count, area.area()) : cv::Size(area.area(), count), stored);
    const GSpacing value = CV_ELEM_SIZE(stored), row = value * values.cols, pixel = byPixel ? row : value;
    if (GDALDatasetRasterIOEx(dataset.get(), GF_Read, area.x, area.y, area.width, area.height, values.data,
                              area.width, area.height, types[stored], count, bands.data(), pixel,
                              pixel * area.width, byPixel ? value : row, nullptr) != CE_None)
        failWithGdal("cannot be decoded");
    values.convertTo(values, depth);
    return values;
}

bool hasMask(const Dataset& dataset)
{
    const int flags = GDALGetMaskFlags(GDALGetRasterBand(dataset.get(), 1));
    return flags & GMF_PER_DATASET && !(flags & GMF_ALPHA);
}

cv::Mat maskedPixels(const Dataset& dataset, cv::Rect area)
{
    if (!hasMask(dataset))
        return {};
    cv::Mat1b mask(area.size());
    if (GDALRasterIO(GDALGetMaskBand(GDALGetRasterBand(dataset.get(), 1)), GF_Read, area.x, area.y,
                     area.width, area.height, mask.data, area.width, area.height, GDT_Byte, 0, 0) != CE_None)
        failWithGdal("its mask cannot be decoded");
    return mask == 0;
}

cv::Mat equalToNodata(const cv::Mat& plane, double nodata)
{
    // Files often store +-FLT_MAX as nodata with too few digits to compare equal.
    const bool extreme = plane.depth() == CV_32F && std::isfinite(nodata) && std::abs(nodata) > 3.4028e38;
    if (extreme)
        return nodata < 0 ? plane < -3.4028e38 : plane > 3.4028e38;
    if (!std::isnan(nodata))
        return plane == nodata;
    if (plane.depth() < CV_32F)
        return cv::Mat::zeros(plane.size(), CV_8U);
    // Only NaN fails both comparisons.
    return ~((plane < 0) | (plane >= 0));
}

} // namespace sample
