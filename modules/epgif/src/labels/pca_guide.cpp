// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "core/errors.hpp"
#include "core/parallel.hpp"
#include "core/parameters.hpp"
#include "image/arrays.hpp"
#include "image/bands.hpp"
#include "image/channels.hpp"
#include "image/output.hpp"

#include "opencv2/epgif/labels.hpp"

namespace cv::epgif {
namespace {

/// The spectra of row `y` of the cube, less `mean`: one row for each pixel, and one column for each band.
Mat1d centredSpectra(const Bands& cube, int y, const Mat1d& mean)
{
    checkpoint();
    Mat1d spectra(cube.size().width, cube.count);
    for (size_t i = 0; i < cube.batches.size(); ++i)
        convertToFloats(cube.batches[i].row(y).reshape(1, spectra.rows), spectra.colRange(cube.runs[i]));
    return spectra - repeat(mean, spectra.rows, 1);
}

/// Works row by row, where cv::PCA would need two copies of the cube in double precision.
Mat principalComponents(const Bands& cube, int components)
{
    const int bands = cube.count, rows = cube.size().height;
    const Mat1d zero(1, bands, 0.0);
    Mat1d mean = zero.clone(), scatter(bands, bands, 0.0), part;
    for (int y = 0; y < rows; ++y)
    {
        reduce(centredSpectra(cube, y, zero), part, 0, REDUCE_SUM);
        mean += part;
    }
    mean /= static_cast<double>(cube.size().area());
    for (int y = 0; y < rows; ++y)
    {
        mulTransposed(centredSpectra(cube, y, mean), part, true);
        scatter += part;
    }

    Mat1d variances, loadings;
    eigen(scatter / std::max(norm(scatter, NORM_INF), DBL_MIN), variances, loadings);
    loadings = loadings.rowRange(0, components);
    for (int i = 0; i < components; ++i)
        if (sum(loadings.row(i))[0] < 0)
            loadings.row(i) *= -1;

    Mat1d scores;
    for (int y = 0; y < rows; ++y)
        scores.push_back(Mat1d(centredSpectra(cube, y, mean) * loadings.t()));
    normalize(scores, scores, 0, 1, NORM_MINMAX);
    return floatsOf(max(scores, 0), CV_32F).reshape(components, rows);
}

} // namespace

void pcaGuide(InputArray cube, OutputArray guide, int components)
{
    guardMemory([&] {
        const Bands bands(cube, "cube");
        Parameter{"components", Parameter::Integer, 1, static_cast<double>(std::min(bands.count, CV_CN_MAX))}
            .check(components);
        for (const Mat& batch : bands.batches)
            requireFinite(batch, "cube", "pcaGuide");
        deliver(principalComponents(bands, components), guide);
    });
}

} // namespace cv::epgif
