#include "reference/reference.hpp"

#include <algorithm>
#include <cmath>

namespace reference {
namespace {

using cv::Mat1d;

struct Edges
{
    Mat1d psi, tau, eta;
};

bool isKnown(const Planes& planes, cv::Point at)
{
    return std::none_of(planes.begin(), planes.end(),
                        [&](const Mat1d& plane) { return std::isnan(plane(at)); });
}

/// The pixels of a window at which all of `planes` are known.
std::vector<cv::Point> knownAround(const Planes& planes, cv::Point centre, int radius, const Options& o)
{
    std::vector<cv::Point> window = windowAround(planes[0].size(), centre.y, centre.x, radius, o.reflected);
    window.erase(
        std::remove_if(window.begin(), window.end(), [&](cv::Point p) { return !isKnown(planes, p); }),
        window.end());
    return window;
}

/// The guide's standard deviations in the 3x3 and the large window, and the difference between their means.
/// All are 0 at a hole.
struct Scales
{
    Scales(const Planes& guide, const Options& o)
        : known(tabulate(guide[0].size(),
                         [&](int y, int x) {
                             return isKnown(guide, {x, y});
                         })),
          small(known.size(), 0.0), large(known.size(), 0.0), contrast(known.size(), 0.0)
    {
        for (cv::Point k; k.y < known.rows; ++k.y)
            for (k.x = 0; k.x < known.cols; ++k.x)
            {
                if (known(k) == 0)
                    continue;
                const auto near = knownAround(guide, k, 1, o), far = knownAround(guide, k, o.radius, o);
                const auto rootMeanOf = [&](const auto& square) {
                    double total = 0;
                    for (const Mat1d& plane : guide)
                        total += square(plane);
                    return std::sqrt(total / static_cast<double>(guide.size()));
                };
                small(k) = rootMeanOf([&](const Mat1d& g) { return covarianceOver(near, g, g); });
                large(k) = rootMeanOf([&](const Mat1d& g) { return covarianceOver(far, g, g); });
                contrast(k) = rootMeanOf(
                    [&](const Mat1d& g) { return std::pow(meanOver(near, g) - meanOver(far, g), 2); });
            }
    }

    /// The edge measure that psi is built from, and the one that tau is built from.
    std::pair<Mat1d, Mat1d> measures(const Options& o, double sigmaBars) const
    {
        const Mat1d chi = small.mul(large), phi = chi.mul(chi) / sigmaBars, alpha = 3.6 * phi.mul(contrast);
        if (o.name == "epgif")
            return {o.asPrinted ? phi : alpha, alpha};
        return {o.name == "ggif" ? chi : Mat1d(small.mul(small)), chi};
    }

    Mat1d known, small, large, contrast;
};

Edges edgesOf(const Planes& guide, const Options& o, size_t channel)
{
    const cv::Size size = guide[0].size();
    Edges edges{Mat1d(size, 1.0), Mat1d(size, 0.0), Mat1d(size, 1.0)};
    if (o.name == "gif" || o.name == "wagif")
        return edges;
    const Statistics whole = o.statistics.empty() ? statisticsOf(guide, o) : o.statistics[channel];
    const Scales scales(guide, o);
    auto [measure, edge] = scales.measures(o, whole.sigmaBars);

    // Equations 6, 10 and 15, after the Gaussian.
    const double sigma = o.name == "skwgif" ? 0.5 : (o.name == "ggif" ? 0 : (o.sigma < 0 ? 2 : o.sigma));
    const auto blurred = [&](const Mat1d& plane) {
        return gaussian(plane, 2 * static_cast<int>(std::ceil(2 * sigma)) + 1, sigma, cv::BORDER_REPLICATE);
    };
    if (sigma > 0)
        measure = Mat1d(blurred(measure) / cv::max(blurred(scales.known), 1e-20));
    edges.psi = (measure + o.epsilon) * whole.meanReciprocal;

    const double spread = whole.meanEdge - whole.leastEdge;
    const Mat1d z = spread <= 1e-12 ? Mat1d(size, -1.0) : Mat1d((edge - whole.meanEdge) / spread);
    if (o.name == "ggif")
        edges.tau = tabulate(size, [&](int y, int x) { return 1 - 1 / (1 + std::exp(4 * z(y, x))); });
    else if (o.name == "epgif")
    {
        edges.tau = tabulate(size, [&](int y, int x) {
            const double tau = 0.5 * std::tanh(2 * z(y, x)) + o.c;
            return tau >= o.c ? o.c + (1 - o.c) * (tau - o.c) / 0.5 : std::max(tau, 0.0);
        });
        edges.eta = 1 - edges.tau;
    }
    return edges;
}

std::vector<double> colorSlopes(const std::vector<cv::Point>& window, const Planes& guide, const Mat1d& src,
                                const Edges& edges, cv::Point at, const Options& o)
{
    const int n = static_cast<int>(guide.size());
    const Mat1d sigma =
        tabulate({n, n}, [&](int i, int j) { return covarianceOver(window, guide[i], guide[j], o.weights); });
    const Mat1d cov =
        tabulate({1, n}, [&](int i, int) { return covarianceOver(window, guide[i], src, o.weights); });
    const auto ridge = [&](double kappa) {
        const double least = o.name == "gif" ? 0 : 1e-4 * cv::trace(sigma)[0];
        Mat1d slopes;
        cv::solve(sigma + std::clamp(kappa, least, 1e50) * Mat1d::eye(n, n), cov, slopes, cv::DECOMP_SVD);
        return slopes;
    };
    const double tau = edges.tau(at);
    Mat1d slopes = ridge(o.lambda / (edges.eta(at) * edges.psi(at)));
    if (tau > 0)
        slopes = (1 - tau) * slopes + tau * ridge(1e-6);
    return {slopes.begin(), slopes.end()};
}

/// Equation 22.
double greySlope(double variance, double covariance, const Edges& edges, cv::Point at, const Options& o)
{
    const double target = edges.tau(at) * (o.fittedSlope ? covariance / std::max(variance, 1e-6) : 1);
    const double penalty = o.lambda / edges.psi(at);
    return (edges.eta(at) * covariance + penalty * target) / (edges.eta(at) * variance + penalty);
}

/// The brightness that shapes SKWGIF's kernels, from 0 to 255. A colour guide's luma is rounded, as
/// cv::cvtColor rounds it for 8 bits.
Mat1d brightnessOf(const Planes& guide)
{
    if (guide.size() == 1)
        return guide[0] * 255;
    return tabulate(guide[0].size(), [&](int y, int x) {
        return std::round(
            255 * (3735 * guide[0](y, x) + 19235 * guide[1](y, x) + 9798 * guide[2](y, x)) / 32768 + 1e-9);
    });
}

} // namespace

Statistics statisticsOf(const Planes& guide, const Options& o)
{
    const Scales scales(guide, o);
    const cv::Mat known = scales.known > 0;
    Statistics whole;
    if (cv::countNonZero(known) == 0)
        return whole;
    if (o.name == "epgif")
        whole.sigmaBars =
            std::max(cv::mean(scales.small, known)[0] * cv::mean(scales.large, known)[0], 1e-12);
    const auto [measure, edge] = scales.measures(o, whole.sigmaBars);
    whole.meanReciprocal = cv::mean(1 / (measure + o.epsilon), known)[0];
    whole.meanEdge = cv::mean(edge, known)[0];
    cv::minMaxLoc(edge, &whole.leastEdge, nullptr, nullptr, nullptr, known);
    return whole;
}

Fits fitWindows(const Planes& guide, const Mat1d& src, const Options& o, size_t channel)
{
    const Edges edges = edgesOf(guide, o, channel);
    Planes both = guide;
    both.push_back(src);
    const bool weighted = o.name == "epgif" || o.name == "wagif" || o.name == "iwgif";
    const double beta = o.beta > 0 ? o.beta : (o.name == "epgif" ? 1.0 / 500 : 1.0 / 200);
    Fits fits{Planes(guide.size()), Mat1d(src.size(), 0.0), Mat1d(src.size(), 0.0), Mat1d(src.size(), 0.0)};
    for (Mat1d& slope : fits.slopes)
        slope = Mat1d(src.size(), 0.0);
    for (cv::Point k; k.y < src.rows; ++k.y)
        for (k.x = 0; k.x < src.cols; ++k.x)
        {
            const std::vector<cv::Point> window = knownAround(both, k, o.radius, o);
            const auto area =
                static_cast<double>(windowAround(src.size(), k.y, k.x, o.radius, o.reflected).size());
            if (window.empty())
                continue;
            const std::vector<double> a =
                guide.size() > 1
                    ? colorSlopes(window, guide, src, edges, k, o)
                    : std::vector{greySlope(covarianceOver(window, guide[0], guide[0], o.weights),
                                            covarianceOver(window, guide[0], src, o.weights), edges, k, o)};
            double b = fits.sourceMean(k) = meanOver(window, src, o.weights), misfit = 0, mass = 0;
            for (size_t i = 0; i < guide.size(); ++i)
            {
                fits.slopes[i](k) = a[i];
                b -= a[i] * meanOver(window, guide[i], o.weights);
            }
            for (const cv::Point& p : window)
            {
                double residual = b - src(p);
                for (size_t i = 0; i < guide.size(); ++i)
                    residual += a[i] * guide[i](p);
                const double weight = o.weights.empty() ? 1 : o.weights(p);
                misfit += weight * std::pow(edges.eta(k) * residual, 2);
                mass += weight;
            }
            fits.intercept(k) = b;
            fits.weight(k) = mass / area * (weighted ? std::exp(-misfit / mass / beta) + 1e-3 : 1);
        }
    return fits;
}

Fits averageWindows(const Planes& guide, const Fits& fits, const Options& o)
{
    const cv::Size size = guide[0].size();
    const auto averaged = [&](const Mat1d& guided, const Mat1d& unguided) {
        return tabulate(size, [&](int y, int x) {
            const Mat1d& plane = isKnown(guide, {x, y}) ? guided : unguided;
            double sum = 0, total = 0;
            for (const cv::Point& k : windowAround(size, y, x, o.radius, o.reflected))
            {
                sum += fits.weight(k) * plane(k);
                total += fits.weight(k);
            }
            return total > 0 ? sum / total : NAN;
        });
    };
    Fits result{{}, averaged(fits.intercept, fits.sourceMean), {}, {}};
    for (const Mat1d& slope : fits.slopes)
        result.slopes.push_back(averaged(slope, Mat1d(size, 0.0)));
    return result;
}

cv::Mat guided(const cv::Mat& guide, const cv::Mat& src, const Options& options, bool color)
{
    const Planes guides = planesOf(guide);
    Planes planes = planesOf(src);
    if (options.name == "skwgif")
        return merged(skwgif(guides, brightnessOf(guides), planes, options));
    if (options.name == "anisgf")
        return merged(anisgf(guides, planes, options));
    for (size_t c = 0; c < planes.size(); ++c)
    {
        const auto steered = steeringOf(guides, c, planes.size(), color);
        const Planes& steering = steered.first;
        const Fits model =
            averageWindows(steering, fitWindows(steering, planes[c], options, steered.second), options);
        planes[c] = tabulate(src.size(), [&](int y, int x) {
            double value = model.intercept(y, x);
            for (size_t i = 0; i < steering.size() && isKnown(steering, {x, y}); ++i)
                value += model.slopes[i](y, x) * steering[i](y, x);
            if (!std::isnan(planes[c](y, x)) || std::isnan(value))
                return value;
            const auto [lowest, highest] = extremesAround(planes[c], y, x, 2 * options.radius);
            return std::clamp(value, lowest, highest);
        });
    }
    return merged(planes);
}

} // namespace reference
