#include "reference/reference.hpp"

#include <cmath>

namespace reference {

Planes planesOf(const cv::Mat& image)
{
    std::vector<cv::Mat> planes;
    cv::split(image, planes);
    return {planes.begin(), planes.end()};
}

cv::Mat merged(const Planes& planes)
{
    cv::Mat image;
    cv::merge(std::vector<cv::Mat>(planes.begin(), planes.end()), image);
    return image;
}

double pixelAt(const cv::Mat1d& plane, int y, int x, int border)
{
    y = cv::borderInterpolate(y, plane.rows, border);
    x = cv::borderInterpolate(x, plane.cols, border);
    return x < 0 || y < 0 ? 0 : plane(y, x);
}

cv::Mat1d gaussian(const cv::Mat1d& plane, int taps, double sigma, int border)
{
    const int half = taps / 2;
    cv::Mat1d kernel = tabulate({taps, taps}, [&](int v, int u) {
        return std::exp(-((v - half) * (v - half) + (u - half) * (u - half)) / (2 * sigma * sigma));
    });
    kernel /= cv::sum(kernel)[0];
    return tabulate(plane.size(), [&](int y, int x) {
        double total = 0;
        for (int v = 0; v < taps; ++v)
            for (int u = 0; u < taps; ++u)
                total += kernel(v, u) * pixelAt(plane, y + v - half, x + u - half, border);
        return total;
    });
}

std::vector<cv::Point> windowAround(cv::Size size, int y, int x, int radius, bool reflected)
{
    cv::Rect square(x - radius, y - radius, 2 * radius + 1, 2 * radius + 1);
    if (!reflected)
        square &= cv::Rect({}, size);
    const auto mirrored = [](int i, int length) {
        return i >= 0 && i < length ? i : cv::borderInterpolate(i, length, cv::BORDER_REFLECT);
    };
    std::vector<cv::Point> window;
    window.reserve(square.area());
    for (int v = square.y; v < square.br().y; ++v)
        for (int u = square.x; u < square.br().x; ++u)
            window.emplace_back(mirrored(u, size.width), mirrored(v, size.height));
    return window;
}

double meanOver(const std::vector<cv::Point>& window, const cv::Mat1d& plane, const cv::Mat1d& weights)
{
    // Counting from the first value makes the mean of a flat window exact.
    const double first = plane(window[0]);
    const bool uniform = weights.empty();
    double total = 0, mass = 0;
    for (const cv::Point& p : window)
    {
        const double weight = uniform ? 1 : weights(p);
        total += weight * (plane(p) - first);
        mass += weight;
    }
    return first + total / mass;
}

double covarianceOver(const std::vector<cv::Point>& window, const cv::Mat1d& u, const cv::Mat1d& v,
                      const cv::Mat1d& weights)
{
    const double meanU = meanOver(window, u, weights), meanV = meanOver(window, v, weights);
    const bool uniform = weights.empty();
    double total = 0, mass = 0;
    for (const cv::Point& p : window)
    {
        const double weight = uniform ? 1 : weights(p);
        total += weight * (u(p) - meanU) * (v(p) - meanV);
        mass += weight;
    }
    return total / mass;
}

std::pair<double, double> extremesAround(const cv::Mat1d& plane, int y, int x, int reach)
{
    double lowest = NAN, highest = NAN;
    for (const cv::Point& p : windowAround(plane.size(), y, x, reach, false))
    {
        lowest = std::fmin(lowest, plane(p));
        highest = std::fmax(highest, plane(p));
    }
    return {lowest, highest};
}

std::pair<Planes, size_t> steeringOf(const Planes& guide, size_t channel, size_t channels, bool color)
{
    if (guide.size() == channels && !color)
        return {{guide[channel]}, channel};
    return {guide, 0};
}

} // namespace reference
