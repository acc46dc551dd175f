#pragma once

#include <opencv2/core.hpp>

#include <string>
#include <vector>

/// The filters, straight from their equations in double precision: every window is walked pixel by pixel, and
/// every system is solved densely. Slow, and shares no code with the module. Data is in [0, 1].
namespace reference {

using Planes = std::vector<cv::Mat1d>;

/// What equations 15 and 16 take from the whole guide.
struct Statistics
{
    double sigmaBars = 1, meanReciprocal = 1, meanEdge = 0, leastEdge = 0;
};

struct Options
{
    std::string name = "epgif"; ///< gif, wgif, ggif, epgif, wagif, iwgif, skwgif or anisgf.
    int radius = 8;
    double lambda = 0.01;
    bool reflected = false;
    bool asPrinted = false;
    bool fittedSlope = false;
    double c = 0.35;
    double beta = -1;  ///< Negative for the filter's default.
    double sigma = -1; ///< The weighting's Gaussian; negative for the default.
    double epsilon = 1e-6;
    double bandwidth = 2.4;
    bool adaptive = true;
    cv::Mat1d weights{}; ///< Of the source's pixels; empty if all are 1.
    std::vector<Statistics>
        statistics{}; ///< For each guide channel, or one for a colour guide; empty to measure them.
};

/// The line and the weight of the window around each pixel.
struct Fits
{
    Planes slopes;
    cv::Mat1d intercept, weight, sourceMean;
};

// NaN is a hole, in the guide as in the source. Several guide planes are one covariance guide.

Statistics statisticsOf(const Planes& guide, const Options& options);

/// `channel` picks from Options::statistics.
Fits fitWindows(const Planes& guide, const cv::Mat1d& src, const Options& options, size_t channel = 0);

/// Equation 24. The result holds only slopes and intercept. Where the guide is missing, the model is the
/// source's mean.
Fits averageWindows(const Planes& guide, const Fits& fits, const Options& options);

/// Any of the guided filters. If the channel counts are equal and `color` is not set, each guide channel
/// steers its own source channel.
cv::Mat guided(const cv::Mat& guide, const cv::Mat& src, const Options& options, bool color = false);

/// cv::resize, ignoring holes, and by INTER_AREA where `interpolation` meets only holes. `weights`, if not
/// empty, are replaced by the resized weights.
cv::Mat shrunk(const cv::Mat& image, cv::Size size, int interpolation, cv::Mat1d& weights);

/// A box-window filter with a scale: fitted on the small pair, with Options::weights of that size, and
/// applied to the full one.
cv::Mat subsampled(const cv::Mat& guide, const cv::Mat& src, const cv::Mat& smallGuide,
                   const cv::Mat& smallSrc, const Options& options, bool color);

cv::Mat upsampled(const cv::Mat& guide, const cv::Mat& smallGuide, const cv::Mat& src, const Options& options,
                  bool color);

Planes skwgif(const Planes& guide, const cv::Mat1d& brightness, const Planes& src, const Options& options);
Planes anisgf(const Planes& guide, const Planes& src, const Options& options);

cv::Mat rog(const cv::Mat& guide, const cv::Mat& src, double lambda, double sigma1, double sigma2,
            int iterations);

struct GsfOptions
{
    double lambda = 1, alpha = 0.2;
    int smoothingRadius = 1, stride = 1, dataRadius = 0, iterations = 1;
    double huber = 1e-3, truncation = 1;
};

cv::Mat gsf(const cv::Mat& guide, const cv::Mat& src, const GsfOptions& options);

struct SteepOptions
{
    int radius;
    double lambda, chromaLambda, beta, gamma, leastVariance;
};

/// The three slopes and the intercept at each pixel, for a guide of three planes. `weights` may be empty.
Planes steepCoefficients(const Planes& guide, const cv::Mat1d& src, const cv::Mat1d& weights,
                         const SteepOptions& options);

// Helpers that the references share.

Planes planesOf(const cv::Mat& image);
cv::Mat merged(const Planes& planes);

/// A pixel by a cv::BorderTypes rule; 0 outside for BORDER_CONSTANT.
double pixelAt(const cv::Mat1d& plane, int y, int x, int border);

cv::Mat1d gaussian(const cv::Mat1d& plane, int taps, double sigma, int border);

/// The pixels of the window around (x, y), with repeats where it is reflected.
std::vector<cv::Point> windowAround(cv::Size size, int y, int x, int radius, bool reflected);

/// The weighted mean and covariance over a window. The covariance takes two passes, so that it does not
/// cancel. `weights` may be empty.
double meanOver(const std::vector<cv::Point>& window, const cv::Mat1d& plane, const cv::Mat1d& weights = {});
double covarianceOver(const std::vector<cv::Point>& window, const cv::Mat1d& u, const cv::Mat1d& v,
                      const cv::Mat1d& weights = {});

/// The lowest and the highest value within `reach` of a pixel, ignoring NaN; NaN if there is no other value.
std::pair<double, double> extremesAround(const cv::Mat1d& plane, int y, int x, int reach);

/// The guide planes that steer a channel of the source, and their entry in Options::statistics.
std::pair<Planes, size_t> steeringOf(const Planes& guide, size_t channel, size_t channels, bool color);

/// The plane of `value(y, x)`.
template <class Value>
cv::Mat1d tabulate(cv::Size size, const Value& value)
{
    cv::Mat1d plane(size);
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x)
            plane(y, x) = value(y, x);
    return plane;
}

} // namespace reference
