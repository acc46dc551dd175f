#pragma once

#include <opencv2/core.hpp>

#include <functional>
#include <string>
#include <vector>

// Rough masks and depth maps made from true ones, and the measures of what is recovered.
namespace report {

struct Scene
{
    std::string name;
    cv::Mat photo;
    cv::Mat1f truth; ///< Alpha from 0 to 1, or a depth with 0 where it is unknown.
};

/// Every NAME-photo.png of a folder with its NAME-truth.png times `scale`, by name.
std::vector<Scene> scenesIn(const std::string& folder, double scale);

/// As ./run unpacks it, with disparities times 4, which are then like the grey levels of the other scenes.
Scene motorcycleIn(const std::string& folder);

/// What a method is given, and what it is held to.
struct Given
{
    cv::Mat photo;
    cv::Mat1f map;
    cv::Mat1b valid; ///< Empty for a mask.
    cv::Mat1f truth;
};

using Degradation = std::function<Given(const Scene&)>;

/// The matte cut at one half, shrunk by `factor`, enlarged and cut again.
Degradation hardMask(int factor);
/// The matte shrunk by `factor`, after a smooth random shift with a deviation of `shift` pixels.
Degradation softMask(int factor, double shift);
/// cv::grabCut, from a trimap that is unsure for 24 pixels on each side of the edge.
Degradation grabCutMask();
/// The scene enlarged five times, with noise and as a JPEG of quality 92, and a hard mask of 256x256.
Degradation smallMaskOnLargePhoto();
Degradation asJpeg(const Degradation& degradation, int quality);
Degradation inGrey(const Degradation& degradation);

/// The means of the known pixels in cells of `factor`, plus noise.
Degradation areaMeans(int factor, double noise);
/// The pixel at the centre of each cell.
Degradation cellCentres(int factor);
/// A random share of the pixels, plus noise.
Degradation sparsePixels(double share, double noise);
/// Blobs of about `size` pixels remove a share of the pixels, and noise is added to the rest.
Degradation withHoles(double share, double size, double noise);
/// With the photo 3 pixels to the right and 2 down.
Degradation misregistered(const Degradation& degradation);

/// The mean absolute error, times 100.
double matteError(const cv::Mat1f& alpha, const cv::Mat1f& truth);
/// The mean squared error of the gradient's size, after a Gaussian of deviation 1.4, times 10,000.
double gradientError(const cv::Mat1f& alpha, const cv::Mat1f& truth);
/// The mean absolute error where the truth is known.
double depthError(const cv::Mat1f& depth, const cv::Mat1f& truth);
/// The percentage of known pixels that lie between the true depths of the 9x9 pixels around them, and more
/// than 4 from each.
double midAirShare(const cv::Mat1f& depth, const cv::Mat1f& truth);

} // namespace report
