#include "classify/scene.hpp"

#include "classify/cubes/cube.hpp"
#include "classify/missing.hpp"
#include "common/errors.hpp"

#include <set>

namespace sample {
namespace {

constexpr size_t kMostClasses = 255;

/// Checks that a cube of doubles is a label map of `size`, and converts it. NaN becomes 0, for unlabelled.
cv::Mat1i labelsIn(const cv::Mat& given, cv::Size size)
{
    if (given.size[0] != size.height || given.size[1] != size.width)
        SAMPLE_FAIL("is %dx%d; labels need the size of the cube, %dx%d", given.size[1], given.size[0],
                    size.width, size.height);
    cv::Mat bands = spectraOf(given);
    bands.setTo(0, equalToNodata(bands, NAN));
    for (int band = 1; band < bands.cols; ++band) // Grey may be stored as colour.
        if (cv::countNonZero(bands.col(band) != bands.col(0)) > 0)
            SAMPLE_FAIL("has %d bands that differ; labels need one band of numbers, or a palette",
                        bands.cols);
    const cv::Mat1d values = bands.col(0);
    const auto odd = std::find_if(values.begin(), values.end(), [](double value) {
        return value < 0 || value > INT_MAX || value != std::floor(value);
    });
    if (odd != values.end())
        SAMPLE_FAIL("holds %.10g; labels must be whole numbers from 1 to 2^31 - 1, with 0 or nodata for none",
                    *odd);
    return cv::Mat1i(values).reshape(1, size.height);
}

} // namespace

Scene::Scene(const std::string& cubePath, const std::string& labelPath, const std::string& cubeVariable,
             const std::string& labelVariable)
{
    Cube read = readCube(cubePath, {3, cubeVariable});
    cube = std::move(read.values);
    absent = resolveMissingValues(cube, cubePath);
    const Cube labels = readCube(labelPath, {2, labelVariable, CV_64F});
    geo = read.geo.isLocated ? read.geo : labels.geo;
    truth = naming(labelPath, [&] { return labelsIn(labels.values, absent.size()); });
    if (const int lost = cv::countNonZero((truth != 0) & absent); lost > 0)
        note(cubePath, cv::format("%d labelled pixels have no data, and are left out", lost));
    truth.setTo(0, absent);
    std::set<int> found(truth.begin(), truth.end());
    found.erase(0);
    classes.assign(found.begin(), found.end());
    if (classes.size() < 2 || classes.size() > kMostClasses)
        SAMPLE_FAIL("%s: has %zu classes; it must have 2 to %zu", labelPath.c_str(), classes.size(),
                    kMostClasses);
}

} // namespace sample
