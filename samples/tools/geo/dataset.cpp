#include "geo/dataset.hpp"

#include "common/errors.hpp"

#include <cpl_conv.h>

namespace sample {

void startGdal()
{
    [[maybe_unused]] static const bool started = [] {
        CPLSetErrorHandler(CPLQuietErrorHandler);
        CPLSetConfigOption("GDAL_ERROR_ON_LIBJPEG_WARNING", "TRUE"); // Or GDAL pads a truncated JPEG.
        GDALSetCacheMax64(64 << 20);                                 // Small: each block is read once.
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

void readBands(const Dataset& dataset, std::vector<int> bands, cv::Mat& image)
{
    // Older GDAL has no type for signed bytes, so CV_8S is read as the band's own type, which copies the
    // bits.
    const GDALDataType bytes = GDALGetRasterDataType(GDALGetRasterBand(dataset.get(), bands[0]));
    const GDALDataType types[] = {GDT_Byte,  bytes,       GDT_UInt16, GDT_Int16,
                                  GDT_Int32, GDT_Float32, GDT_Float64};
    const int count = static_cast<int>(bands.size()), width = image.cols * image.channels() / count;
    if (GDALDatasetRasterIOEx(dataset.get(), GF_Read, 0, 0, width, image.rows, image.data, width, image.rows,
                              types[image.depth()], count, bands.data(), count * image.elemSize1(),
                              image.step, image.elemSize1(), nullptr) != CE_None)
        failWithGdal("cannot be decoded");
}

cv::Mat maskedPixels(const Dataset& dataset)
{
    GDALRasterBandH band = GDALGetRasterBand(dataset.get(), 1);
    const int flags = GDALGetMaskFlags(band);
    if (!(flags & GMF_PER_DATASET) || flags & GMF_ALPHA)
        return {};
    cv::Mat1b mask(GDALGetRasterYSize(dataset.get()), GDALGetRasterXSize(dataset.get()));
    if (GDALRasterIO(GDALGetMaskBand(band), GF_Read, 0, 0, mask.cols, mask.rows, mask.data, mask.cols,
                     mask.rows, GDT_Byte, 0, 0) != CE_None)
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
