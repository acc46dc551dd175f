#include "classify/labels/labels.hpp"

#include "common/errors.hpp"
#include "geo/placement.hpp"

namespace sample {
namespace {

/// Checks that the rows of doubles are labels, and converts them. NaN becomes 0, for unlabelled.
cv::Mat1i labelsIn(const cv::Mat1d& bands, cv::Size size)
{
    cv::Mat1i labels(size);
    auto* label = labels.ptr<int>();
    const auto known = [](double value) { return std::isnan(value) ? 0 : value; };
    for (int i = 0; i < bands.rows; ++i)
    {
        for (int band = 1; band < bands.cols; ++band) // Grey may be stored as colour.
            if (known(bands(i, band)) != known(bands(i, 0)))
                SAMPLE_FAIL("has %d bands that differ; labels need one band of numbers, or a palette",
                            bands.cols);
        label[i] = checkedLabel(known(bands(i, 0)));
    }
    return labels;
}

LabelGrid openLabelRaster(const LabelFile& file, const Cube& cube)
{
    if (!file.field.empty())
        note(file.name, "is a raster, so --class-field does not apply to it");
    Cube labels = openCube(file.name, {2, file.variable, CV_64F});
    // Control points place a raster only roughly, so two that have the same size are taken to share their
    // pixels.
    const bool isPlaced =
        labels.dataset && isOnMap(labels.geo) && isOnMap(cube.geo) &&
        (labels.size != cube.size || hasGeotransform(labels.geo) || hasGeotransform(cube.geo));
    if (isPlaced)
        labels = cubeOfDataset(resampledOnto(labels.dataset, cube.geo, cube.size), CV_64F);
    else if (labels.size != cube.size)
        SAMPLE_FAIL("is %dx%d; labels need the size of the cube, %dx%d, unless both are georeferenced",
                    labels.size.width, labels.size.height, cube.size.width, cube.size.height);
    return {[labels](cv::Rect area) { return labelsIn(labels.read(area), area.size()); }, labels.geo,
            isPlaced};
}

} // namespace

int checkedLabel(double value)
{
    if (value < 0 || value > INT_MAX || value != std::floor(value))
        SAMPLE_FAIL("holds %.10g; labels must be whole numbers from 1 to 2^31 - 1, with 0 or nodata for none",
                    value);
    return static_cast<int>(value);
}

LabelGrid openLabels(const LabelFile& file, const Cube& cube, std::vector<std::string>& names)
{
    const std::optional<LabelGrid> shapes = openShapes(file, cube, names);
    return shapes ? *shapes : openLabelRaster(file, cube);
}

} // namespace sample
