// The steep filter in doubles, window by window, from the equations in src/refine/steep/filter.hpp.

#include "reference/reference.hpp"

#include <algorithm>

namespace reference {

using namespace cv;

Planes steepCoefficients(const Planes& guide, const Mat1d& src, const Mat1d& weights,
                         const SteepOptions& options)
{
    const Size size = src.size();
    Planes voted(5); // For each window: the three slopes, the intercept and the vote.
    for (Mat1d& plane : voted)
        plane.create(size);
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x)
        {
            const std::vector<Point> window = windowAround(size, y, x, options.radius, true);
            Matx33d covariance = Matx33d::diag({options.lambda, options.chromaLambda, options.chromaLambda});
            Vec3d withSource, means;
            for (int i = 0; i < 3; ++i)
            {
                means[i] = meanOver(window, guide[i], weights);
                withSource[i] = covarianceOver(window, guide[i], src, weights);
                for (int j = 0; j < 3; ++j)
                    covariance(i, j) += covarianceOver(window, guide[i], guide[j], weights);
            }
            Vec3d a = covariance.solve(withSource, DECOMP_LU);
            const double variance = covarianceOver(window, src, src, weights),
                         misfit = variance - a.dot(withSource);
            a *= 1 + options.gamma * misfit / (variance + options.leastVariance);
            const double vote =
                (weights.empty() ? 1 : meanOver(window, weights)) / std::pow(1 + misfit / options.beta, 2);
            for (int i = 0; i < 3; ++i)
                voted[i](y, x) = a[i];
            voted[3](y, x) = meanOver(window, src, weights) - a.dot(means);
            voted[4](y, x) = vote;
        }
    Planes coefficients;
    for (int i = 0; i < 4; ++i)
        coefficients.push_back(tabulate(size, [&](int y, int x) {
            return meanOver(windowAround(size, y, x, options.radius, true), voted[i], voted[4]);
        }));
    return coefficients;
}

} // namespace reference
