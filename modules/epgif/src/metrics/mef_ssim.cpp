// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// MEF-SSIM: Ma, Zeng and Wang, "Perceptual Quality Assessment for Multi-Exposure Image Fusion", 2015, whose
// constants these are. A fusion has no ground truth, so each of its patches is compared with a desired patch
// built from the exposures: the mean of their structures, weighted towards the strongest, at the largest
// contrast among them. The scores of three scales are multiplied.

#include "core/parallel.hpp"
#include "image/arrays.hpp"
#include "metrics/grey.hpp"

#include "opencv2/epgif/metrics.hpp"

#include <opencv2/imgproc.hpp>

#include <cfloat>
#include <cmath>

namespace cv::epgif {
namespace {

constexpr int kPatchSide = 11, kPatchArea = kPatchSide * kPatchSide;
constexpr double kScaleExponents[] = {0.0448 / 0.6305, 0.2856 / 0.6305, 0.3001 / 0.6305};

/// The mean of each patch that lies wholly in the image, and its length (Euclidean norm) once that mean is
/// removed. The sums are exact, since 8-bit pixels are still multiples of 1/16 after two halvings.
struct PatchStatistics
{
    explicit PatchStatistics(const Mat1d& image)
    {
        const Rect whole(Point(kPatchSide / 2, kPatchSide / 2),
                         image.size() - Size(kPatchSide - 1, kPatchSide - 1));
        Mat1d sums, squares;
        boxFilter(image, sums, CV_64F, Size(kPatchSide, kPatchSide), Point(-1, -1), false);
        boxFilter(image.mul(image), squares, CV_64F, Size(kPatchSide, kPatchSide), Point(-1, -1), false);
        mean = sums(whole) / kPatchArea;
        const Mat1d spread = kPatchArea * squares(whole) - Mat1d(sums(whole).mul(sums(whole)));
        sqrt(max(spread, 0) / kPatchArea, length);
    }

    Mat1d mean, length;
};

class ScaleScorer
{
public:
    ScaleScorer(const std::vector<Mat1d>& frames, const Mat1d& fused) : frames_(frames), fused_(fused)
    {
        Mat1d total(fused.size(), 0.0);
        for (const Mat1d& frame : frames)
        {
            statistics_.emplace_back(frame);
            total += frame;
        }
        lengthOfSum_ = PatchStatistics(total).length;
        const Mat1d taps = getGaussianKernel(kPatchSide, 1.5, CV_64F);
        gaussian_ = taps * taps.t();
    }

    double score() const
    {
        Mat1d rows(lengthOfSum_.rows, 1, 0.0);
        forEachTask(rows.rows, [&](int y) {
            for (int x = 0; x < lengthOfSum_.cols; ++x)
                rows(y) += similarity(y, x);
        });
        return sum(rows)[0] / static_cast<double>(lengthOfSum_.total());
    }

private:
    /// Writes the direction of the desired patch into `patch`, which must be zeroed, at an arbitrary length.
    /// Returns the length that it is to be scaled to.
    double desiredPatch(int y, int x, double (&patch)[kPatchArea]) const
    {
        double lengths = 0, strongest = 0, offset = 0;
        for (const PatchStatistics& frame : statistics_)
            lengths += frame.length(y, x);
        const double agreement =
            std::min((lengthOfSum_(y, x) + DBL_EPSILON) / (lengths + DBL_EPSILON), 1 - DBL_EPSILON);
        const double power = std::min(std::tan(CV_PI / 2 * agreement), 10.0);
        for (size_t k = 0; k < frames_.size(); ++k)
        {
            const double length = statistics_[k].length(y, x), contrast = length + 0.001;
            strongest = std::max(strongest, contrast);
            if (length == 0)
                continue;
            const double share = (std::pow(contrast / kPatchSide, power) + DBL_EPSILON) / contrast;
            offset += share * statistics_[k].mean(y, x);
            for (int v = 0; v < kPatchSide; ++v)
            {
                const double* row = frames_[k][y + v] + x;
                for (int u = 0; u < kPatchSide; ++u)
                    patch[v * kPatchSide + u] += share * row[u];
            }
        }
        for (double& value : patch)
            value -= offset;
        return strongest;
    }

    double similarity(int y, int x) const
    {
        constexpr double stabiliser = 0.03 * 255 * 0.03 * 255;
        double patch[kPatchArea] = {};
        const double wanted = desiredPatch(y, x, patch);
        // Gaussian-weighted moments of the desired patch (s) and the fused one (f).
        double energy = 0, s = 0, f = 0, ss = 0, ff = 0, sf = 0;
        for (int v = 0; v < kPatchSide; ++v)
            for (int u = 0; u < kPatchSide; ++u)
            {
                const double desired = patch[v * kPatchSide + u], actual = fused_(y + v, x + u),
                             w = gaussian_(v, u);
                energy += desired * desired;
                s += w * desired;
                f += w * actual;
                ss += w * desired * desired;
                ff += w * actual * actual;
                sf += w * desired * actual;
            }
        const double gain = energy > 0 ? wanted / std::sqrt(energy) : 0;
        return (2 * gain * (sf - s * f) + stabiliser) /
               (gain * gain * (ss - s * s) + ff - f * f + stabiliser);
    }

    const std::vector<Mat1d>& frames_;
    const Mat1d& fused_;
    std::vector<PatchStatistics> statistics_;
    Mat1d lengthOfSum_, gaussian_;
};

Mat1d halvedByAveraging(const Mat1d& image)
{
    Mat1d even, half;
    copyMakeBorder(image, even, 0, image.rows % 2, 0, image.cols % 2, BORDER_REPLICATE);
    resize(even, half, even.size() / 2, 0, 0, INTER_AREA);
    return half;
}

} // namespace

double mefSsim(InputArrayOfArrays exposures, InputArray fused)
{
    return guardMemory([&] {
        const auto grey = [](const Mat& image, const char* name) {
            return scoredGrey(image, name, "MEF-SSIM", 4 * kPatchSide);
        };
        Mat1d result = grey(acceptImage(fused, "fused"), "fused");
        std::vector<Mat1d> frames;
        for (const Mat& frame : acceptStack(exposures, "exposures"))
        {
            const String name = format("exposures[%zu]", frames.size());
            requireSameSize(frame, name.c_str(), result, "fused");
            frames.push_back(grey(frame, name.c_str()));
        }
        double score = 1;
        for (const double exponent : kScaleExponents)
        {
            // A fusion that inverts the structure has a negative mean, which has no real power.
            score *= std::pow(std::max(ScaleScorer(frames, result).score(), 0.0), exponent);
            result = halvedByAveraging(result);
            for (Mat1d& frame : frames)
                frame = halvedByAveraging(frame);
        }
        return score;
    });
}

} // namespace cv::epgif
