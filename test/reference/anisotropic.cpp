#include "reference/reference.hpp"

#include <cmath>

namespace reference {
namespace {

using cv::Mat1d;

/// The share of the pixel at (u, v) within a circle around the origin, by the midpoint rule.
double discShare(int u, int v, int radius)
{
    constexpr int steps = 20000;
    double area = 0;
    for (int i = 0; i < steps; ++i)
    {
        const double x = u - 0.5 + (i + 0.5) / steps,
                     reach = std::sqrt(std::max(radius * radius - x * x, 0.0));
        area += std::max(std::min(v + 0.5, reach) - std::max(v - 0.5, -reach), 0.0) / steps;
    }
    return radius == 0 ? 1 : area;
}

Mat1d derivative(const Mat1d& image, bool horizontal)
{
    const double along[] = {0, 0.49509117, 0.00245442}, across[] = {0.78657073, 0.10645077, 0.00026387};
    return tabulate(image.size(), [&](int y, int x) {
        const auto at = [&](int i, int j) {
            return pixelAt(image, y + (horizontal ? j : i), x + (horizontal ? i : j), cv::BORDER_REFLECT_101);
        };
        double total = 0;
        for (int j = -2; j <= 2; ++j)
            for (int i = 1; i <= 2; ++i)
                total += across[std::abs(j)] * along[i] * (at(i, j) - at(-i, j));
        return total;
    });
}

std::vector<cv::Matx22d> steeringMatrices(const Mat1d& brightness, int m, Mat1d& gamma)
{
    const Mat1d gx = derivative(brightness, true), gy = derivative(brightness, false);
    const Mat1d disc =
        tabulate({2 * m + 1, 2 * m + 1}, [&](int v, int u) { return discShare(u - m, v - m, m); });
    std::vector<cv::Matx22d> matrices;
    gamma = tabulate(brightness.size(), [&](int y, int x) {
        cv::Matx22d tensor, vectors;
        for (int v = -m; v <= m; ++v)
            for (int u = -m; u <= m; ++u)
            {
                const cv::Vec2d g(pixelAt(gx, y + v, x + u, cv::BORDER_REFLECT_101),
                                  pixelAt(gy, y + v, x + u, cv::BORDER_REFLECT_101));
                tensor += std::pow(disc(v + m, u + m), 2) * (g * g.t());
            }
        cv::Vec2d values;
        cv::eigen(tensor, values, vectors);
        const double s1 = std::sqrt(values[0]), s2 = values[1] > 5e-14 * values[0] ? std::sqrt(values[1]) : 0;
        const double rho = (s1 + 1) / (s2 + 1), scale = std::sqrt((s1 * s2 + 1e-7) / cv::sum(disc)[0]);
        matrices.push_back(scale * (vectors.t() * cv::Matx22d(rho, 0, 0, 1 / rho) * vectors));
        return scale;
    });
    return matrices;
}

double squaredNoise(const Mat1d& guide)
{
    const Mat1d response = tabulate(guide.size(), [&](int y, int x) {
        double total = 0;
        for (int v = -1; v <= 1; ++v)
            for (int u = -1; u <= 1; ++u)
                total += (v ? 1 : -2) * (u ? 1 : -2) * pixelAt(guide, y + v, x + u, cv::BORDER_REPLICATE);
        return std::abs(total);
    });
    return std::pow(cv::sum(response)[0] * std::sqrt(CV_PI / 2) / (6 * (guide.rows - 2) * (guide.cols - 2)),
                    2);
}

} // namespace

Planes skwgif(const Planes& guide, const Mat1d& brightness, const Planes& src, const Options& o)
{
    Mat1d gamma;
    const std::vector<cv::Matx22d> matrices = steeringMatrices(brightness, o.radius / 2, gamma);
    Planes result;
    for (size_t c = 0; c < src.size(); ++c)
    {
        const Mat1d& g = guide[c % guide.size()];
        const Fits fits = fitWindows({g}, src[c], o, c % guide.size());
        result.push_back(tabulate(g.size(), [&](int y, int x) {
            double sum = 0, total = 0;
            for (int v = -o.radius; v <= o.radius; ++v)
                for (int u = -o.radius; u <= o.radius; ++u)
                {
                    const int row = cv::borderInterpolate(y + v, g.rows, cv::BORDER_REFLECT_101);
                    const int column = cv::borderInterpolate(x + u, g.cols, cv::BORDER_REFLECT_101);
                    const cv::Vec2d d(u, v);
                    const double w =
                        gamma(row, column) * std::exp(-d.dot(matrices[row * g.cols + column] * d) /
                                                      (2 * o.bandwidth * o.bandwidth));
                    const auto at = [&](const Mat1d& plane) {
                        return pixelAt(plane, y + v, x + u, cv::BORDER_REPLICATE);
                    };
                    sum += w * (at(fits.slopes[0]) * g(y, x) + at(fits.intercept));
                    total += w;
                }
            return sum / total;
        }));
    }
    return result;
}

Planes anisgf(const Planes& guide, const Planes& src, const Options& o)
{
    const cv::Size size = src[0].size();
    const int r = o.radius, s = 2 * r + 1, border = o.reflected ? cv::BORDER_REFLECT : cv::BORDER_REPLICATE;
    double noise = 0;
    for (const Mat1d& g : guide)
        noise = std::max(noise, squaredNoise(g));
    Planes sums(src.size());
    for (Mat1d& sum : sums)
        sum = Mat1d(size, 0.0);
    Mat1d total(size, 0.0);
    for (int y = -r; y < size.height + r; ++y)
        for (int x = -r; x < size.width + r; ++x)
        {
            std::vector<cv::Point> window;
            window.reserve(static_cast<size_t>(s) * s);
            for (int i = 0; i < s * s; ++i)
                window.emplace_back(cv::borderInterpolate(x - r + i % s, size.width, border),
                                    cv::borderInterpolate(y - r + i / s, size.height, border));
            double excess = 0;
            for (const Mat1d& g : guide)
                excess = std::max(excess, covarianceOver(window, g, g) - noise);
            const double weight =
                1 / (256 * std::pow(s * s * excess, std::max(std::log10(o.lambda) + 3, 0.0)) + 1);
            const cv::Rect held = cv::Rect(x - r, y - r, s, s) & cv::Rect({}, size);
            total(held) += weight;
            for (size_t c = 0; c < src.size(); ++c)
            {
                const Mat1d& g = guide[c % guide.size()];
                const double variance = covarianceOver(window, g, g),
                             covariance = covarianceOver(window, g, src[c]);
                const double a = o.adaptive
                                     ? covariance * variance / (variance * variance + 0.0002 * s * o.lambda)
                                     : covariance / (variance + o.lambda);
                sums[c](held) += weight * (a * (g(held) - meanOver(window, g)) + meanOver(window, src[c]));
            }
        }
    for (Mat1d& sum : sums)
        sum /= total;
    return sums;
}

} // namespace reference
