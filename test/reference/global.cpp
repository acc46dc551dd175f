#include "reference/reference.hpp"

#include <cmath>

namespace reference {
namespace {

using cv::Mat1d;

/// A linear system with one row and one column for each pixel.
struct DenseSystem
{
    explicit DenseSystem(cv::Size imageSize) : size(imageSize), matrix(size.area(), size.area(), 0.0) {}

    int index(cv::Point p) const { return p.y * size.width + p.x; }

    /// Adds weight (u_p - u_q) to the equation of p.
    void pull(cv::Point p, cv::Point q, double weight)
    {
        matrix(index(p), index(p)) += weight;
        matrix(index(p), index(q)) -= weight;
    }

    Planes solve(const Planes& right) const
    {
        Planes solutions(right.size());
        for (size_t c = 0; c < right.size(); ++c)
        {
            CV_Assert(cv::solve(matrix, right[c].reshape(1, size.area()), solutions[c], cv::DECOMP_CHOLESKY));
            solutions[c] = solutions[c].reshape(1, size.height);
        }
        return solutions;
    }

    cv::Size size;
    Mat1d matrix;
};

Mat1d blurWithZeros(const Mat1d& plane, double sigma)
{
    const int taps = static_cast<int>(std::floor(5 * sigma + 0.5));
    return gaussian(plane, taps % 2 ? taps : taps + 1, sigma, cv::BORDER_CONSTANT);
}

Mat1d rogWeights(const Planes& image, cv::Point step, double sigma1, double sigma2)
{
    const cv::Size size = image[0].size();
    const auto channels = static_cast<double>(image.size());
    Mat1d fine(size, 0.0), coarse(size, 0.0);
    for (const Mat1d& plane : image)
    {
        const auto d = [&](int y, int x, cv::Point to) {
            return pixelAt(plane, y + to.y, x + to.x, cv::BORDER_REPLICATE) - plane(y, x);
        };
        fine += blurWithZeros(tabulate(size,
                                       [&](int y, int x) {
                                           return std::hypot(d(y, x, {1, 0}), d(y, x, {0, 1}));
                                       }),
                              sigma1) /
                channels;
        coarse +=
            cv::abs(blurWithZeros(tabulate(size, [&](int y, int x) { return d(y, x, step); }), sigma2)) /
            channels;
    }
    return blurWithZeros(1 / cv::max(fine.mul(coarse), 1e-5), sigma1 / 2);
}

double spanOver(const cv::Mat& image)
{
    double low = 0, high = 0;
    cv::minMaxLoc(image.reshape(1), &low, &high);
    return high - low;
}

double meanDistance(const Planes& a, cv::Point p, const Planes& b, cv::Point q)
{
    double total = 0;
    for (size_t c = 0; c < a.size(); ++c)
        total += std::abs(a[c](p) - b[c](q)) / static_cast<double>(a.size());
    return total;
}

/// Calls visit(neighbour, spatial weight).
template <class Visit>
void forNeighbours(cv::Size size, cv::Point p, int radius, int stride, const Visit& visit)
{
    const Mat1d kernel = tabulate({2 * radius + 1, 2 * radius + 1}, [&](int v, int u) {
        return std::exp(-(std::pow(v - radius, 2) + std::pow(u - radius, 2)) / (2 * radius * radius));
    });
    for (int v = -radius; v <= radius; v += stride)
        for (int u = -radius; u <= radius; u += stride)
            if (const cv::Point q = p + cv::Point(u, v); q != p && q.inside({{}, size}))
                visit(q, kernel(v + radius, u + radius) / cv::sum(kernel)[0]);
}

} // namespace

cv::Mat rog(const cv::Mat& guide, const cv::Mat& src, double lambda, double sigma1, double sigma2,
            int iterations)
{
    Planes current = planesOf(guide);
    for (int round = 1; round <= iterations; ++round, sigma1 /= 2, sigma2 /= 2)
    {
        DenseSystem system(src.size());
        cv::setIdentity(system.matrix);
        for (const cv::Point step : {cv::Point(1, 0), cv::Point(0, 1)})
        {
            const Mat1d weights = rogWeights(current, step, sigma1, sigma2);
            for (cv::Point p; p.y + step.y < src.rows; ++p.y)
                for (p.x = 0; p.x + step.x < src.cols; ++p.x)
                {
                    system.pull(p, p + step, lambda * weights(p));
                    system.pull(p + step, p, lambda * weights(p));
                }
        }
        current = system.solve(planesOf(round == iterations ? src : guide));
    }
    return merged(current);
}

cv::Mat gsf(const cv::Mat& guide, const cv::Mat& src, const GsfOptions& o)
{
    const Planes f = planesOf(src / spanOver(src)), g = planesOf(guide / spanOver(guide));
    const auto psi = [&](double x) {
        return x < o.huber ? 1 / (2 * o.huber) : (x <= o.truncation ? 1 / (2 * x) : 1e-7);
    };
    Planes u = f;
    for (int round = 0; round < o.iterations; ++round)
    {
        DenseSystem system(src.size());
        Planes right = planesOf(cv::Mat::zeros(src.size(), src.type()));
        for (cv::Point p; p.y < src.rows; ++p.y)
            for (p.x = 0; p.x < src.cols; ++p.x)
            {
                const auto attract = [&](cv::Point q, double weight) {
                    system.matrix(system.index(p), system.index(p)) += weight;
                    for (size_t c = 0; c < f.size(); ++c)
                        right[c](p) += weight * f[c](q);
                };
                if (o.dataRadius == 0)
                    attract(p, 1);
                else
                    forNeighbours(src.size(), p, o.dataRadius, 1, [&](cv::Point q, double k) {
                        attract(q, k * psi(meanDistance(u, p, f, q)));
                    });
                forNeighbours(src.size(), p, o.smoothingRadius, o.stride, [&](cv::Point q, double k) {
                    system.pull(p, q,
                                2 * o.lambda * k * std::pow(meanDistance(g, p, g, q) + 1e-3, -o.alpha) *
                                    psi(meanDistance(u, p, u, q)));
                });
            }
        u = system.solve(right);
    }
    return merged(u) * spanOver(src);
}

} // namespace reference
