// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// NIQE: Mittal, Soundararajan and Bovik, "Making a Completely Blind Image Quality Analyzer", 2013, whose
// constants these are. It needs no reference image. It fits generalised Gaussians to the contrast-normalised
// pixels of each block, at two scales, and measures how far their parameters lie from those of pristine
// photos, which the authors' model file holds.

#include "core/errors.hpp"
#include "image/arrays.hpp"
#include "metrics/grey.hpp"
#include "metrics/models/mat_file.hpp"
#include "metrics/shape.hpp"
#include "storage/small_file.hpp"

#include "opencv2/epgif/metrics.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif {
namespace {

constexpr int kBlockSide = 96, kFeaturesPerScale = 18, kNiqeFeatures = 2 * kFeaturesPerScale;

/// Fits an asymmetric generalised Gaussian by its moments: a shape, and a scale for each side of 0. A side
/// that has no values gives NaN.
struct AsymmetricFit
{
    explicit AsymmetricFit(const Mat1d& values)
    {
        double squares[2] = {}, counts[2] = {}, absolute = 0;
        for (const double value : values)
        {
            squares[value > 0] += value * value;
            counts[value > 0] += value != 0;
            absolute += std::abs(value);
        }
        const double rmsLeft = std::sqrt(squares[0] / counts[0]),
                     rmsRight = std::sqrt(squares[1] / counts[1]);
        const double g = rmsLeft / rmsRight;
        const double ratio =
            absolute * absolute / (static_cast<double>(values.total()) * (squares[0] + squares[1]));
        shape = nearestShape(momentRatio, ratio * (g * g * g + 1) * (g + 1) / std::pow(g * g + 1, 2));
        const double toScale = std::sqrt(std::tgamma(1 / shape) / std::tgamma(3 / shape));
        left = rmsLeft * toScale;
        right = rmsRight * toScale;
    }

    double shape, left, right;
};

Mat1d normalisedContrast(const Mat1d& image)
{
    Mat1d mean, squares, deviation;
    GaussianBlur(image, mean, Size(7, 7), 7.0 / 6, 0, BORDER_REPLICATE);
    GaussianBlur(image.mul(image), squares, Size(7, 7), 7.0 / 6, 0, BORDER_REPLICATE);
    sqrt(abs(squares - mean.mul(mean)), deviation);
    Mat1d contrast = (image - mean) / (deviation + 1);
    // In flat areas, rounding errors would otherwise count as positive or negative values in the fits.
    return contrast.setTo(0, abs(contrast) < 1e-10);
}

/// Writes kFeaturesPerScale values: two for the block itself, and four for its product with each of four
/// shifted copies.
void blockFeatures(const Mat1d& block, double* features)
{
    const AsymmetricFit own(block);
    *features++ = own.shape;
    *features++ = (own.left + own.right) / 2;
    Mat1d wrapped;
    copyMakeBorder(block, wrapped, 1, 1, 1, 1, BORDER_WRAP | BORDER_ISOLATED);
    for (const Point shift : {Point(1, 0), Point(0, 1), Point(1, 1), Point(-1, 1)})
    {
        const AsymmetricFit fit(block.mul(wrapped(Rect(Point(1, 1) - shift, block.size()))));
        *features++ = fit.shape;
        *features++ = (fit.right - fit.left) * std::tgamma(2 / fit.shape) / std::tgamma(1 / fit.shape);
        *features++ = fit.left;
        *features++ = fit.right;
    }
}

/// MATLAB's antialiased bicubic, on which the model was trained.
Mat1d halvedBicubic(const Mat1d& image)
{
    const Mat1d taps = Mat1d({8}, {-3, -9, 29, 111, 111, 29, -9, -3}) / 256;
    Mat1d smooth, half;
    sepFilter2D(image, smooth, CV_64F, taps, taps, Point(3, 3), 0, BORDER_REFLECT);
    resize(smooth, half, image.size() / 2, 0, 0, INTER_NEAREST);
    return half;
}

/// The features, with a row for each block.
Mat1d niqeFeatures(const Mat1d& grey)
{
    const Size blocks = grey.size() / kBlockSide;
    Mat1d image = grey(Rect(Point(), blocks * kBlockSide)).clone(), features(blocks.area(), kNiqeFeatures);
    for (int scale = 0; scale < 2; ++scale, image = halvedBicubic(image))
    {
        const Mat1d contrast = normalisedContrast(image);
        const int side = kBlockSide >> scale;
        for (int i = 0; i < blocks.area(); ++i)
            blockFeatures(contrast(Rect(i % blocks.width * side, i / blocks.width * side, side, side)),
                          features[i] + scale * kFeaturesPerScale);
    }
    return features;
}

double niqeDistance(const Mat1d& features, const Mat1d& pristineMean, const Mat1d& pristineCovariance)
{
    Mat1d complete, difference(1, kNiqeFeatures), covariance, unused;
    for (int i = 0; i < features.rows; ++i)
        if (checkRange(features.row(i)))
            complete.push_back(features.row(i));
    if (complete.rows < 2)
        EPGIF_REFUSE("image has %d blocks of 96x96 pixels that are not flat; NIQE needs 2", complete.rows);
    for (int j = 0; j < kNiqeFeatures; ++j)
        difference(j) = pristineMean(j) - mean(features.col(j), abs(features.col(j)) < HUGE_VAL)[0];
    calcCovarMatrix(complete, covariance, unused, COVAR_NORMAL | COVAR_ROWS, CV_64F);
    const Mat1d pooled = (pristineCovariance + covariance / (complete.rows - 1)) / 2;
    return std::sqrt(std::max(difference.dot(difference * pooled.inv(DECOMP_SVD)), 0.0));
}

} // namespace

double niqe(InputArray image, const String& modelFile)
{
    return guardMemory([&] {
        const Mat1d grey = scoredGrey(acceptImage(image, "image"), "image", "NIQE", kBlockSide);
        const auto [mean, covariance] = parseFile(modelFile, [](const String& bytes) {
            return std::pair(readMatVariable(bytes, "mu_prisparam", kNiqeFeatures),
                             readMatVariable(bytes, "cov_prisparam", kNiqeFeatures * kNiqeFeatures));
        });
        return niqeDistance(niqeFeatures(grey), mean, covariance.reshape(1, kNiqeFeatures));
    });
}

} // namespace cv::epgif
