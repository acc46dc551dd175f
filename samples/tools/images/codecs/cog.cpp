// A cloud-optimised GeoTIFF (COG) has tiles and overviews, and all its directories at the start, so that a
// viewer can fetch any part of it over HTTP. GDAL's driver of that name makes one from a plain TIFF.

#include "images/codecs/tiff_pixels.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>

namespace sample {
namespace {

CPLStringList cogOptions(const TiffLayout& layout, const TiffCodec& codec)
{
    const std::map<int, std::string> names = {
        {COMPRESSION_NONE, "NONE"}, {COMPRESSION_LZW, "LZW"},   {COMPRESSION_ADOBE_DEFLATE, "DEFLATE"},
        {COMPRESSION_ZSTD, "ZSTD"}, {COMPRESSION_LZMA, "LZMA"}, {COMPRESSION_PACKBITS, "PACKBITS"},
        {COMPRESSION_JPEG, "JPEG"}, {COMPRESSION_WEBP, "WEBP"}, {COMPRESSION_LERC, "LERC"}};
    std::string name = names.at(codec.compression);
    if (codec.compression == COMPRESSION_LERC && layout.lercPacking != LERC_ADD_COMPRESSION_NONE)
        name += layout.lercPacking == LERC_ADD_COMPRESSION_ZSTD ? "_ZSTD" : "_DEFLATE";
    CPLStringList options;
    const auto set = [&](const char* key, const std::string& value) {
        options.SetNameValue(key, value.c_str());
    };
    set("COMPRESS", name);
    if (codec.predictor != PREDICTOR_NONE)
        set("PREDICTOR", codec.predictor == PREDICTOR_HORIZONTAL ? "STANDARD" : "FLOATING_POINT");
    if (codec.quality > 0)
        set("QUALITY", std::to_string(codec.quality));
    set("BLOCKSIZE", std::to_string(layout.tile.width));
    if (const int overviews = layout.cogOverviews.value_or(0); overviews > 0)
        set("OVERVIEW_COUNT", std::to_string(overviews));
    else
        set("OVERVIEWS", "NONE");
    set("OVERVIEW_RESAMPLING", "AVERAGE"); // GDAL's default, cubic, overshoots, and may hit the nodata value.
    set("BIGTIFF", "IF_SAFER");
    set("NUM_THREADS", std::to_string(cv::getNumThreads()));
    return options;
}

int showPercent(double done, const char* /*message*/, void* progress)
{
    // Progress prints its first step every time, so that is skipped.
    static_cast<Progress*>(progress)->show(std::max(static_cast<int>(100 * done), 2));
    return TRUE;
}

} // namespace

void copyAsCog(const std::string& path, const Page& page, const TiffCodec& codec, const Target& target)
{
    const std::string& result = target.file.path();
    // GDAL's own temporary files, which a signal would leave behind.
    const TemporaryPath overviews(result + ".ovr.tmp"), maskOverviews(result + ".msk.ovr.tmp");
    // GDAL would spend a tenth of the whole run on compressing those with Zstandard.
    const CPLConfigOptionSetter quick("COG_TMP_COMPRESSION", "PACKBITS", false);
    Progress progress(target.output.name, "cloud-optimising, percent", 100);
    const Dataset plain = openDataset(path, "GTiff");
    const bool isCopied = owned(GDALCreateCopy(GDALGetDriverByName("COG"), result.c_str(), plain.get(), FALSE,
                                               cogOptions(page.tiff, codec).List(),
                                               page.lazy ? showPercent : nullptr, &progress)) != nullptr;
    if (!isCopied || CPLGetLastErrorType() >= CE_Failure)
        target.file.fail(CPLGetLastErrorMsg());
}

} // namespace sample
