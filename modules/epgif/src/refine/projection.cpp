// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/projection.hpp"

#include "core/planes.hpp"

namespace cv::epgif::refine {

void backProject(const CellMeans& means, const Grid& grid, const Mat1f& estimate,
                 const RowSource& uncertainty, const RowSink& sink)
{
    Mat1f gains = resampled(grid, uncertainty, means.grid);
    resampleRows(grid, rowsOf(estimate), means.grid, [&](int y, const float* actual) {
        const auto gain = [](float wanted, float mean, float meanUncertainty) {
            return (wanted - mean) / meanUncertainty;
        };
        mapRow(gains.cols, gains[y], gain, means.values[y], actual, gains[y]);
        if (!means.weights.empty())
            mapRow(gains.cols, gains[y], std::multiplies<>(), gains[y], means.weights[y]);
    });
    resampleRows(means.grid, rowsOf(gains), grid, sink);
}

} // namespace cv::epgif::refine
