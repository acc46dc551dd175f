// Rasters through GDAL.

#include "classify/cubes/readers.hpp"
#include "common/errors.hpp"
#include "geo/decoded_copy.hpp"
#include "images/codecs/tiff_file.hpp"

#include <numeric>

namespace sample {
namespace {

/// GDAL calls the fourth of four 8-bit bands alpha whatever it holds, so we believe that only of a band that
/// is 0 or opaque everywhere.
bool isAlpha(const Dataset& dataset, int band)
{
    if (band == 1 ||
        GDALGetRasterColorInterpretation(GDALGetRasterBand(dataset.get(), band)) != GCI_AlphaBand)
        return false;
    const std::vector<cv::Rect> windows = windowsOver(sizeOf(dataset), {sizeof(float), blockOf(dataset)});
    return std::all_of(windows.begin(), windows.end(), [&](cv::Rect window) {
        const cv::Mat alpha = readBands(dataset, window, {band}, CV_32F, BandLayout::RowPerBand);
        return cv::countNonZero((alpha != 0) & (alpha != 255) & (alpha != 65535)) == 0;
    });
}

/// Sets to NaN the `values` of a band that equal its nodata value, compared at the file's precision.
void markNodata(const Dataset& dataset, int band, cv::Mat values)
{
    const std::optional<double> nodata = nodataOf(dataset, band);
    if (!nodata)
        return;
    cv::Mat stored;
    values.convertTo(stored, typeOfBand(dataset, band) == GDT_Float32 ? CV_32F : -1);
    values.setTo(NAN, equalToNodata(stored.t(), *nodata).t());
}

} // namespace

Cube cubeOfDataset(const Dataset& dataset, int depth, std::vector<int> bands, const std::string& rereadAs)
{
    const PixelSource source = rereadAs.empty() ? PixelSource(dataset) : decodedOnce(dataset, rereadAs);
    if (bands.empty())
    {
        bands.resize(GDALGetRasterCount(dataset.get()));
        std::iota(bands.begin(), bands.end(), 1);
    }
    const int alpha = isAlpha(dataset, bands.back()) ? bands.back() : 0;
    if (alpha)
        bands.pop_back();
    const auto read = [=](cv::Rect area) {
        const Dataset pixels = source.toRead(area);
        cv::Mat spectra = readBands(pixels, area, bands, depth);
        for (int i = 0; i < spectra.cols; ++i)
            markNodata(dataset, bands[i], spectra.col(i));
        const cv::Mat transparent =
            alpha ? readBands(pixels, area, {alpha}, CV_32F, BandLayout::RowPerBand) == 0 : cv::Mat();
        for (const cv::Mat& absent : {transparent, maskedPixels(dataset, area)})
            for (size_t i = 0; i < absent.total(); ++i)
                if (absent.data[i])
                    spectra.row(static_cast<int>(i)) = NAN;
        return spectra;
    };
    return {sizeOf(dataset), static_cast<int>(bands.size()), read,
            source.block,    Georeference(dataset),          dataset};
}

Cube openTiffCube(const std::string& path, int depth, const std::string& rereadAs)
{
    const std::vector<TiffDirectory> pages = readTiffOutline(path).pages;
    checkRasterShape(pages[0].height, pages[0].width, pages.size() * pages[0].samples);
    if (pages[0].planes > 1 && pages.size() == 1)
        SAMPLE_FAIL("is a stack with a single directory; epgif-enhance --gain 0 makes a usual TIFF of it");
    Cube cube = cubeOfDataset(openRaster(path), depth, {}, rereadAs);
    if (pages.size() == 1)
        return cube;
    // The pages can be opened only one at a time, so they are all read now. checkedSize() throws if they
    // are too large to hold.
    RawLayout{{pages[0].height, pages[0].width, pages.size() * pages[0].samples}}.checkedSize();
    const cv::Rect all({}, cube.size);
    std::vector<cv::Mat> parts{cube.read(all)};
    TiffPages file(path);
    for (size_t i = 1; i < pages.size(); ++i)
    {
        if (pages[i].width != pages[0].width || pages[i].height != pages[0].height ||
            pages[i].samples != pages[0].samples)
            SAMPLE_FAIL("page %zu differs in size or channels from page 1", i + 1);
        parts.push_back(cubeOfDataset(file.open(pages[i]), depth).read(all));
    }
    cv::Mat spectra;
    cv::hconcat(parts, spectra);
    Cube stack = cubeOfArray(spectra.reshape(1, {all.height, all.width, spectra.cols}));
    stack.geo = cube.geo;
    return stack;
}

} // namespace sample
