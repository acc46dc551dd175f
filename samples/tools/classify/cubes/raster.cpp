// Rasters through GDAL.

#include "classify/cubes/readers.hpp"
#include "common/errors.hpp"
#include "images/codecs/tiff_file.hpp"

#include <numeric>

namespace sample {
namespace {

cv::Size sizeOf(const Dataset& dataset)
{
    return {GDALGetRasterXSize(dataset.get()), GDALGetRasterYSize(dataset.get())};
}

/// A mask of the transparent pixels if `band` is alpha, and otherwise empty. GDAL calls the fourth of four
/// 8-bit bands alpha whatever it holds, so we believe that only of a band that is 0 or opaque everywhere.
cv::Mat transparentPixels(const Dataset& dataset, int band)
{
    if (band == 1 ||
        GDALGetRasterColorInterpretation(GDALGetRasterBand(dataset.get(), band)) != GCI_AlphaBand)
        return {};
    cv::Mat alpha(sizeOf(dataset), CV_32F);
    readBands(dataset, {band}, alpha);
    return cv::countNonZero((alpha != 0) & (alpha != 255) & (alpha != 65535)) == 0 ? alpha == 0 : cv::Mat();
}

/// Sets to NaN the `values` of band `number` that equal its nodata value, compared at the file's precision.
void markNodata(const Dataset& dataset, int number, cv::Mat values)
{
    GDALRasterBandH band = GDALGetRasterBand(dataset.get(), number);
    int declared = 0;
    const double nodata = GDALGetRasterNoDataValue(band, &declared);
    if (!declared)
        return;
    cv::Mat stored;
    values.convertTo(stored, GDALGetRasterDataType(band) == GDT_Float32 ? CV_32F : -1);
    values.setTo(NAN, equalToNodata(stored, nodata));
}

} // namespace

Cube readRaster(const Dataset& dataset, int depth, std::vector<int> bands)
{
    const cv::Size size = sizeOf(dataset);
    const int count = GDALGetRasterCount(dataset.get());
    if (count == 0 && GDALGetMetadata(dataset.get(), "SUBDATASETS"))
        SAMPLE_FAIL("holds several rasters; take one out with gdal_translate");
    checkCubeSize(size.height, size.width, bands.empty() ? count : bands.size());
    if (GDALDataTypeIsComplex(GDALGetRasterDataType(GDALGetRasterBand(dataset.get(), 1))))
        SAMPLE_FAIL("holds complex numbers; they must be real");
    if (bands.empty())
    {
        bands.resize(count);
        std::iota(bands.begin(), bands.end(), 1);
    }
    Cube cube{{}, Georeference(dataset)};
    const cv::Mat transparent = transparentPixels(dataset, bands.back());
    if (!transparent.empty())
        bands.pop_back();
    cube.values.create({size.height, size.width, static_cast<int>(bands.size())}, depth);
    cv::Mat rows = flattened(cube.values), spectra = spectraOf(cube.values);
    readBands(dataset, bands, rows);
    for (int i = 0; i < spectra.cols; ++i)
    {
        markNodata(dataset, bands[i], spectra.col(i));
        for (const cv::Mat& absent : {transparent, cube.geo.masked})
            if (!absent.empty())
                spectra.col(i).setTo(NAN, absent.reshape(1, spectra.rows));
    }
    return cube;
}

Cube readTiffCube(const std::string& path, int depth)
{
    const std::vector<TiffDirectory> pages = readTiffOutline(path).pages;
    checkCubeSize(pages[0].height, pages[0].width, pages.size() * pages[0].samples);
    for (size_t i = 1; i < pages.size(); ++i)
        if (pages[i].width != pages[0].width || pages[i].height != pages[0].height ||
            pages[i].samples != pages[0].samples)
            SAMPLE_FAIL("page %zu differs in size or channels from page 1", i + 1);
    const Dataset first = openDataset(path, "GTiff");
    Cube cube = readRaster(first, depth);
    std::vector<cv::Mat> parts{spectraOf(cube.values)};
    TiffPages file(path);
    for (size_t i = 1; i < pages.size(); ++i)
        parts.push_back(spectraOf(readRaster(file.open(pages[i]), depth).values));
    if (pages[0].planes > 1 && pages.size() == 1)
        SAMPLE_FAIL("is a stack with a single directory; epgif-enhance --gain 0 makes a usual TIFF of it");
    if (parts.size() > 1)
    {
        cv::Mat spectra;
        cv::hconcat(parts, spectra);
        cube.values = cubeOf(spectra, sizeOf(first));
    }
    return cube;
}

} // namespace sample
