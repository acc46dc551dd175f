// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// BIQI: Moorthy and Bovik, "A Two-Step Framework for Constructing Blind Image Quality Indices", 2010. It
// needs no reference image. From wavelet statistics, one SVM gives the probabilities of five distortions:
// JPEG 2000, JPEG, white noise, blur and fast fading. The score is the mean, by those probabilities, of the
// quality that each distortion's own model predicts.

#include "core/errors.hpp"
#include "image/arrays.hpp"
#include "metrics/grey.hpp"
#include "metrics/models/svm.hpp"
#include "metrics/shape.hpp"

#include "opencv2/epgif/metrics.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif {
namespace {

constexpr int kWaveletLevels = 3, kBands = 3 * kWaveletLevels, kTaps = 18;

/// The scaling filter of Daubechies 9.
constexpr double kDb9[kTaps] = {0.038077947363878,  0.243834674612590,  0.604823123690111,  0.657288078051301,
                                0.133197385825008,  -0.293273783279175, -0.096840783222976, 0.148540749338106,
                                0.030725681479333,  -0.067632829061330, 0.000250947114831,  0.022361662123679,
                                -0.004723204757751, -0.004281503682463, 0.001847646883056,  0.000230385763523,
                                -0.000251963188943, 0.000039347320316};

/// One wavelet step down the columns: filters and decimates them, with MATLAB's phase and length. The result
/// is transposed, so that a second call does the rows.
Mat1d analyseColumns(const Mat1d& image, bool highPass)
{
    Mat1d band((image.rows + kTaps - 1) / 2, image.cols, 0.0);
    for (int k = 0; k < band.rows; ++k)
        for (int j = 0; j < kTaps; ++j)
        {
            const double tap = highPass ? (j % 2 ? kDb9[j] : -kDb9[j]) : kDb9[kTaps - 1 - j];
            scaleAdd(image.row(borderInterpolate(2 * k + 1 - j, image.rows, BORDER_REFLECT)), tap,
                     band.row(k), band.row(k));
        }
    return band.t();
}

/// The variances of the horizontal, vertical and diagonal bands, fine to coarse, and then their shapes.
Mat1d waveletFeatures(Mat1d image)
{
    Mat1d features(1, 2 * kBands);
    for (int level = 0; level < kWaveletLevels; ++level)
    {
        const Mat1d low = analyseColumns(image, false), high = analyseColumns(image, true);
        int index = level;
        for (Mat1d band :
             {analyseColumns(high, false), analyseColumns(low, true), analyseColumns(high, true)})
        {
            band -= mean(band);
            const double variance = mean(band.mul(band))[0], absolute = mean(abs(band))[0];
            features(index) = variance;
            // BIQI matches the reciprocal of momentRatio(). Both sides are negated to make it rise.
            features(kBands + index) = nearestShape([](double shape) { return -1 / momentRatio(shape); },
                                                    -variance / (absolute * absolute));
            index += kWaveletLevels;
        }
        image = analyseColumns(low, false);
    }
    return features;
}

/// Along the rows: the mean step at the borders of 8x8 blocks, the activity within them, and the rate of zero
/// crossings.
Vec3d blockiness(const Mat1d& image)
{
    const Mat1d steps = image.colRange(1, image.cols) - image.colRange(0, image.cols - 1);
    const int borders = image.cols / 8 - 1;
    double atBorders = 0;
    for (int i = 1; i <= borders; ++i)
        atBorders += mean(abs(steps.col(8 * i - 1)))[0] / borders;
    const Mat1d turns = steps.colRange(1, steps.cols).mul(steps.colRange(0, steps.cols - 1));
    return {atBorders, (8 * mean(abs(steps))[0] - atBorders) / 7,
            countNonZero(turns < 0) / static_cast<double>(turns.total())};
}

/// The blind JPEG model of Wang, Sheikh and Bovik, with BIQI's constants.
double jpegScore(const Mat1d& image)
{
    const Vec3d m = (blockiness(image) + blockiness(image.t())) / 2;
    if (m[0] <= 0 || m[1] <= 0 || m[2] <= 0)
        EPGIF_REFUSE("image has no texture; BIQI is not defined for it");
    return -927.4240 +
           850.8986 * std::pow(m[0], 0.02354451) * std::pow(m[1], 0.01287548) * std::pow(m[2], -0.0341479);
}

} // namespace

double biqi(InputArray image, const String& modelFolder)
{
    return guardMemory([&] {
        const Mat1d grey = scoredGrey(acceptImage(image, "image"), "image", "BIQI", 16);
        const auto model = [&](const char* suffix, int classes) {
            return SvmModel::load(modelFolder + "/model_89" + suffix, modelFolder + "/range2" + suffix,
                                  2 * kBands, classes);
        };
        const SvmModel classifier = model("", 5);
        const Mat1d features = waveletFeatures(grey);
        const auto quality = [&](const char* suffix) { return model(suffix, 2).regress(features); };
        const Mat1d scores(
            {5, 1}, {quality("_jp2k"), jpegScore(grey), quality("_wn"), quality("_blur"), quality("_ff")});
        return classifier.probabilities(features).dot(scores);
    });
}

} // namespace cv::epgif
