#include "geo/placement.hpp"

#include "common/text.hpp"

#include <cpl_string.h>
#include <gdalwarper.h>
#include <ogr_srs_api.h>

namespace sample {
namespace {

using Transformer = std::unique_ptr<void, decltype(&GDALDestroyGenImgProjTransformer)>;

/// From the pixels of `source`, or from map coordinates if that is null, to those of `geo`. Null on failure.
Transformer transformerTo(const Georeference& geo, GDALDatasetH source, CPLStringList options = {})
{
    return {GDALCreateGenImgProjTransformer2(source, geo.description().get(), options.List()),
            GDALDestroyGenImgProjTransformer};
}

Transformer required(Transformer transformer)
{
    if (!transformer)
        failWithGdal("its coordinates cannot be converted to those of the cube");
    return transformer;
}

} // namespace

bool isOnMap(const Georeference& geo)
{
    return geo.isLocated && transformerTo(geo, nullptr);
}

bool hasGeotransform(const Georeference& geo)
{
    double transform[6];
    return geo.isLocated && GDALGetGeoTransform(geo.description().get(), transform) == CE_None;
}

PointMap mapToPixels(OGRSpatialReferenceH system, const Georeference& geo)
{
    CPLStringList options;
    // A GeoPackage must name a coordinate system, and has two "undefined" ones for the lack of one.
    if (const char* name = system ? OSRGetName(system) : nullptr; name && !startsWith(name, "Undefined"))
    {
        char* text = nullptr;
        const char* const format[] = {"FORMAT=WKT2", nullptr};
        OSRExportToWktEx(system, &text, format);
        options.SetNameValue("SRC_SRS", text);
        CPLFree(text);
    }
    const std::shared_ptr<void> transformer = required(transformerTo(geo, nullptr, options));
    return [transformer](cv::Point2d point) {
        double height = 0;
        int succeeded = FALSE;
        GDALGenImgProjTransform(transformer.get(), FALSE, 1, &point.x, &point.y, &height, &succeeded);
        return succeeded ? point : cv::Point2d(NAN, NAN);
    };
}

Dataset resampledOnto(const Dataset& source, const Georeference& geo, cv::Size size)
{
    constexpr double kMostError = 0.01; // In pixels. Within it, the conversion is interpolated along a row.
    const std::unique_ptr<GDALWarpOptions, decltype(&GDALDestroyWarpOptions)> options(GDALCreateWarpOptions(),
                                                                                      GDALDestroyWarpOptions);
    options->hSrcDS = source.get();
    GDALWarpInitDefaultBandMapping(options.get(), GDALGetRasterCount(source.get()));
    options->papszWarpOptions = CSLSetNameValue(nullptr, "INIT_DEST", "0");
    // The view takes the transformers over.
    options->pfnTransformer = GDALApproxTransform;
    options->pTransformerArg = GDALCreateApproxTransformer(
        GDALGenImgProjTransform, required(transformerTo(geo, source.get())).release(), kMostError);
    GDALApproxTransformerOwnsSubtransformer(options->pTransformerArg, TRUE);
    double unused[] = {0, 1, 0, 0, 0, 1};
    return viewOf(source, GDALCreateWarpedVRT(source.get(), size.width, size.height, unused, options.get()));
}

} // namespace sample
