#include "geo/decoded_copy.hpp"

#include "common/errors.hpp"
#include "common/files.hpp"
#include "geo/windows.hpp"

#include <fcntl.h>

namespace sample {
namespace {

/// Small, so that a window with its margin reads little more than it needs.
constexpr int kCopyTile = 64;

size_t pixelBytesOf(const Dataset& dataset)
{
    return GDALGetRasterCount(dataset.get()) * GDALGetDataTypeSizeBytes(commonTypeOf(dataset));
}

/// A TIFF's codecs are quick, and its tiles are harmless while GDAL's cache holds one with its eight
/// neighbours. JPEG 2000 is slow, and a VRT does not tell how its sources are stored.
bool isCostly(const Dataset& dataset)
{
    const size_t pixelBytes = pixelBytesOf(dataset);
    const cv::Size block = blockOf(dataset);
    return block.width < sizeOf(dataset).width && needsWindows(sizeOf(dataset), pixelBytes) &&
           (GDALGetDatasetDriver(dataset.get()) != GDALGetDriverByName("GTiff") ||
            9 * cv::Size2d(block).area() * static_cast<double>(pixelBytes) >
                static_cast<double>(GDALGetCacheMax64()));
}

/// An empty, uncompressed TIFF like the dataset, or null. It has no name, and so is gone once it is closed.
Dataset scratchLike(const Dataset& dataset, GDALDataType type)
{
    const TemporaryPath file(temporaryName(".tif"));
    if (Descriptor(open(file.path().c_str(), O_WRONLY | O_CREAT | O_EXCL, 0600)) < 0)
        return nullptr;
    CPLStringList options =
        tiledTiffOptions(kCopyTile, {"INTERLEAVE=BAND", "SPARSE_OK=YES", "PHOTOMETRIC=MINISBLACK"});
    if (holdsSignedBytes(dataset) && type == GDT_Byte)
        options.AddString("PIXELTYPE=SIGNEDBYTE");
    return owned(GDALCreate(GDALGetDriverByName("GTiff"), file.path().c_str(), sizeOf(dataset).width,
                            sizeOf(dataset).height, GDALGetRasterCount(dataset.get()), type, options.List()));
}

Dataset decodedCopyOf(const Dataset& dataset, const std::string& name)
{
    const int bands = GDALGetRasterCount(dataset.get());
    const GDALDataType type = commonTypeOf(dataset);
    const size_t pixelBytes = pixelBytesOf(dataset);
    Dataset copy = scratchLike(dataset, type);
    const std::vector<cv::Rect> windows =
        windowsOver(sizeOf(dataset), {pixelBytes, blockOf(dataset), 0, {kCopyTile, kCopyTile}});
    Progress progress(name, "decoding window", static_cast<int>(windows.size()));
    std::vector<char> values;
    bool isWritten = copy != nullptr;
    for (size_t i = 0; isWritten && i < windows.size(); ++i)
    {
        progress.show(static_cast<int>(i) + 1);
        const cv::Rect area = windows[i];
        values.resize(pixelBytes * area.width * area.height);
        const auto transfer = [&](const Dataset& side, GDALRWFlag way) {
            return GDALDatasetRasterIO(side.get(), way, area.x, area.y, area.width, area.height,
                                       values.data(), area.width, area.height, type, bands, nullptr, 0, 0,
                                       0) == CE_None;
        };
        if (!transfer(dataset, GF_Read))
            failWithGdal("cannot be decoded");
        isWritten = transfer(copy, GF_Write);
        for (int band = 1; isWritten && band <= bands; ++band)
            isWritten = GDALFlushRasterCache(GDALGetRasterBand(copy.get(), band)) == CE_None;
    }
    if (isWritten)
    {
        CPLErrorReset();
        GDALFlushCache(copy.get());
        if (CPLGetLastErrorType() < CE_Failure)
            return copy;
    }
    note(name, "there is no room for a decoded copy in TMPDIR, so reading it is slower");
    return dataset;
}

} // namespace

PixelSource::PixelSource(const Dataset& dataset)
    : size(sizeOf(dataset)), block(blockOf(dataset)), toRead([=](cv::Rect /*area*/) { return dataset; })
{
}

PixelSource decodedOnce(const Dataset& dataset, const std::string& name)
{
    PixelSource source(dataset);
    if (!isCostly(dataset))
        return source;
    source.block = {kCopyTile, kCopyTile};
    source.toRead = [=, copy = std::make_shared<Dataset>()](cv::Rect area) {
        if (!*copy && area.size() != sizeOf(dataset))
            *copy = decodedCopyOf(dataset, name);
        return *copy ? *copy : dataset;
    };
    return source;
}

} // namespace sample
