#pragma once

#include <opencv2/core.hpp>

#include <functional>
#include <string>
#include <vector>

// The simulated tasks on which mattes and depth are fitted and scored: true mattes and depth maps are
// degraded, and the error of what a method recovers is measured. The report, the tuner and the tests share
// this file, so tasks.cpp depends on OpenCV alone.
namespace report {

struct Scene
{
    std::string name;
    cv::Mat photo;
    cv::Mat1f truth; ///< Alpha from 0 to 1, or a depth with 0 where it is unknown.
};

/// The scenes that constants are fitted on, and those that are only scored.
struct Split
{
    std::vector<Scene> fitted, scored;
};

/// The scenes in `folder`, each a NAME-photo.png and a NAME-truth.png. In the order of their names, the first
/// and then every second one is fitted. Throws std::runtime_error unless both sets have a scene.
Split matteScenesIn(const std::string& folder);
/// As matteScenesIn(), but aloe, art and dolls are fitted.
Split depthScenesIn(const std::string& folder);

/// Middlebury's motorcycle as ./run unpacks it. Its disparities are multiplied by 4, to be like the grey
/// levels of the other scenes. Only epgif-report has this function (motorcycle.cpp), as it reads a NumPy
/// file.
Scene motorcycleIn(const std::string& folder);

/// The Kinect frame in `folder`, with its measurements in millimetres as the truth.
Scene kinectFrameIn(const std::string& folder);

/// Of mean 0, and the same for the same seed.
cv::Mat gaussianNoise(cv::Size size, int type, double deviation, int seed);

/// The input of a method, and the truth that its result is compared with.
struct Given
{
    cv::Mat photo;
    cv::Mat1f map;   ///< The mask or the depth map.
    cv::Mat1b valid; ///< Empty for a mask.
    cv::Mat1f truth;
};

using Degradation = std::function<Given(const Scene&)>;

/// The matte thresholded at 1/2, shrunk by `factor`, enlarged, and thresholded again.
Degradation hardMask(int factor);
/// The matte shrunk by `factor`, after a smooth random shift with a deviation of `shift` pixels.
Degradation softMask(int factor, double shift);
/// cv::grabCut, from a trimap that is unsure for 24 pixels on each side of the edge.
Degradation grabCutMask();
/// The scene enlarged five times, with noise and as a JPEG of quality 92, and a binary mask of 256x256.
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

/// What a map holds, which decides the function that refines it.
enum class MapKind
{
    Mask,     ///< For refineMatte() with MASK_AUTO.
    Coverage, ///< For refineMatte() with MASK_COVERAGE.
    Depth,    ///< For refineDepth().
    Sensor    ///< For DepthRefiner with DEPTH_SENSOR.
};

/// A row of the tables in doc/refinement-results.md, and a task of the tuner.
struct Task
{
    std::string name;
    Degradation degradation;
    MapKind kind;
};

std::vector<Task> matteTasks();
std::vector<Task> depthTasks();
/// On a real sensor's map, which has no truth: measured pixels are hidden, and then predicted.
std::vector<Task> sensorTasks();

std::vector<Given> degraded(const std::vector<Scene>& scenes, const Degradation& degradation);

using Method = std::function<cv::Mat1f(const Given&)>;
using Measure = double (*)(const cv::Mat1f& result, const cv::Mat1f& truth);

/// For each measure, its mean over the method's results on the inputs.
std::vector<double> meanScores(const Method& method, const std::vector<Given>& inputs,
                               const std::vector<Measure>& measures);

/// The mean absolute error, times 100.
double matteError(const cv::Mat1f& alpha, const cv::Mat1f& truth);
/// The mean squared error of the gradient's magnitude, after a Gaussian of deviation 1.4, times 10,000.
double gradientError(const cv::Mat1f& alpha, const cv::Mat1f& truth);
/// The mean absolute error where the truth is known.
double depthError(const cv::Mat1f& depth, const cv::Mat1f& truth);
/// The percentage of known pixels that lie between the true depths of the 9x9 pixels around them, and more
/// than 4 from each.
double midAirShare(const cv::Mat1f& depth, const cv::Mat1f& truth);

} // namespace report
