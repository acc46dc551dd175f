#include "classify/missing.hpp"

#include "classify/cubes/cube.hpp"
#include "common/errors.hpp"

#include <cfloat>

namespace sample {
namespace {

/// Counts the set values of a mask: in each column if `across` is 0, and in each row if it is 1.
cv::Mat1f countsOf(const cv::Mat& mask, int across)
{
    cv::Mat1f counts;
    cv::reduce(mask & 1, counts, across, cv::REDUCE_SUM, CV_32F);
    return counts;
}

cv::Mat columnsOf(const cv::Mat& matrix, const std::vector<int>& columns)
{
    cv::Mat chosen(matrix.rows, static_cast<int>(columns.size()), matrix.type());
    for (int i = 0; i < chosen.cols; ++i)
        matrix.col(columns[i]).copyTo(chosen.col(i));
    return chosen;
}

} // namespace

cv::Mat1b resolveMissingValues(cv::Mat& cube, const std::string& name)
{
    const cv::Size size(cube.size[1], cube.size[0]);
    cv::Mat spectra = spectraOf(cube);
    if (cv::checkRange(spectra))
        return cv::Mat1b::zeros(size);
    cv::Mat finite = (spectra >= -FLT_MAX) & (spectra <= FLT_MAX);
    const cv::Mat1f finitePerBand = countsOf(finite, 0);
    const int pixelsWithData = cv::countNonZero(countsOf(finite, 1));
    std::vector<int> kept;
    for (int band = 0; band < spectra.cols; ++band)
        if (2 * finitePerBand(band) > pixelsWithData)
            kept.push_back(band);
    if (kept.empty())
        SAMPLE_FAIL("%s: has no band in which most pixels have data", name.c_str());
    if (const size_t dropped = spectra.cols - kept.size(); dropped > 0)
    {
        note(name, cv::format("bands without data at most pixels are left out: %zu", dropped));
        spectra = columnsOf(spectra, kept);
        finite = columnsOf(finite, kept);
    }

    const cv::Mat absent = 2 * countsOf(finite, 1) < spectra.cols;
    int gaps = 0;
    for (int band = 0; band < spectra.cols; ++band)
    {
        const cv::Mat known = finite.col(band) & ~absent;
        gaps += cv::countNonZero(~known & ~absent);
        spectra.col(band).setTo(cv::mean(spectra.col(band), known), ~known);
    }
    if (gaps > 0)
        note(name, cv::format("gaps in pixels that have data otherwise take their band's mean: %d", gaps));
    cube = cubeOf(spectra, size);
    return absent.reshape(1, size.height);
}

} // namespace sample
