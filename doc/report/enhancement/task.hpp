#pragma once

#include <opencv2/core.hpp>

#include <functional>
#include <string>
#include <vector>

// The task on which enhancement is scored: a smooth sky over a dark roof is painted into a real photo, and
// noise is added. The report and the tests share this file, so task.cpp depends on OpenCV alone.
namespace report {

/// Takes 8-bit BGR and returns the same.
using Enhancer = std::function<cv::Mat(const cv::Mat&)>;

struct Noise
{
    std::string name;
    /// Takes BGR floats from 0 to 255 and a seed, and returns bytes.
    std::function<cv::Mat(const cv::Mat&, int)> addTo;
};

Noise whiteNoise(double deviation);

/// Noise as cameras leave it: strong, smoothed, varying with brightness, and compressed.
std::vector<Noise> cameraNoises();

struct EnhancementScores
{
    double textureGain; ///< On the photo's own texture between Gaussians of 1 and 4 pixels, away from edges.
    double noiseGain;   ///< On the sky's noise.
    double halo;        ///< The most that the mean of a row near the roof's edge moves, in levels.
    double clipped;     ///< The percentage of pixels in which a channel newly reaches 0 or 255.
};

/// The means over all photos, which need 200 rows or more, and all noises.
EnhancementScores scoreEnhancement(const Enhancer& enhance, const std::vector<cv::Mat>& photos,
                                   const std::vector<Noise>& noises);

/// An unsharp mask with a deviation of 4 pixels and an amount of 0.9.
cv::Mat unsharpMasked(const cv::Mat& photo);

} // namespace report
