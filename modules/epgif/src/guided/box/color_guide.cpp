// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Algorithm 1 for a guide of two or three channels. Only plain GIF has this in its paper; doc/maths.md
// defines the others. With the covariance Sigma of the guide's channels, step 4 becomes
//
//     a = (1 - tau) (Sigma + kappa I)^-1 cov + tau (Sigma + kappa0 I)^-1 cov
//
// where kappa = lambda / (eta psi) and kappa0 = epsilon. That is equation 22 with the fitted slope as target.

#include "guided/box/color_guide.hpp"

#include "core/ldl.hpp"
#include "guided/box/algorithm1.hpp"

namespace cv::epgif::box {
namespace {

using Planes = std::vector<Values>;

/// The entry (i, j) of a symmetric matrix of planes that is stored as its lower triangle.
const Values& entry(const Planes& matrix, int i, int j)
{
    return matrix[Ldl<double, 1>::at(std::max(i, j), std::min(i, j))];
}

/// (Sigma + kappa I)^-1 cov.
template <int N>
Planes solveSlopes(const Planes& sigma, const Values& kappa, const Planes& cov)
{
    Planes slopes(N);
    for (Values& slope : slopes)
        slope = Values(kappa.size());
    for (int y = 0; y < kappa.rows; ++y)
        for (int x = 0; x < kappa.cols; ++x)
        {
            Ldl<double, N> system;
            double a[N];
            for (int i = 0; i < system.kSize; ++i)
                system.packed[i] = sigma[i](y, x);
            for (int i = 0; i < N; ++i)
                a[i] = cov[i](y, x);
            system.factor(kappa(y, x), 1, [](double u, double v) { return std::max(u, v); });
            system.solve(a);
            for (int i = 0; i < N; ++i)
                slopes[i](y, x) = a[i];
        }
    return slopes;
}

Planes colorSlopes(const Recipe& recipe, const EdgeConstraint& edges, const Planes& sigma, const Planes& cov)
{
    const int channels = static_cast<int>(cov.size());
    const auto solve = channels == 2 ? solveSlopes<2> : solveSlopes<3>;
    // The streaming engine's floats cannot resolve a direction of colour that is far weaker than the window's
    // strongest. Both engines damp such directions, so that they agree.
    Values least(cov[0].size(), 0.0);
    for (int i = 0; !isPlainGif(recipe) && i < channels; ++i)
        least = least + kColorFloor * entry(sigma, i, i);
    const Values kappa = recipe.lambda / atLeast(edges.eta * edges.psi, 1e-100);
    Planes a = solve(sigma, atLeast(kappa, least), cov);
    if (recipe.edges == EdgeModel::None || recipe.edges == EdgeModel::Variance)
        return a;
    const Planes fitted = solve(sigma, atLeast(least, kEpsilon), cov);
    for (int i = 0; i < channels; ++i)
        a[i] = a[i] + edges.tau * (fitted[i] - a[i]);
    return a;
}

/// varX - 2 a' cov + a' Sigma a.
Values misfitOf(const Planes& a, const Planes& sigma, const Planes& cov, Values varX)
{
    for (int i = 0; i < static_cast<int>(a.size()); ++i)
    {
        varX = varX - 2 * a[i] * cov[i];
        for (int j = 0; j < static_cast<int>(a.size()); ++j)
            varX = varX + a[i] * a[j] * entry(sigma, i, j);
    }
    return varX;
}

} // namespace

void fitColorGuide(const Task& task, const CropWriter& writer)
{
    const GuideWindows guide(task, 0);
    const std::vector<Plane>& G = guide.planes();
    const EdgeConstraint edges = edgeConstraint(task, 0, guide);
    for (int channel = 0; channel < task.inputs.source.channels(); ++channel)
    {
        const Plane source = guide.source(channel);
        const Values X = source.values;
        const WindowMean Fmean = guide.meanWith(source);
        const Values meanX = Fmean(X);
        Planes meanG, sigma, cov;
        for (size_t i = 0; i < G.size(); ++i)
        {
            meanG.push_back(Fmean(G[i].values));
            for (size_t j = 0; j < i; ++j)
                sigma.push_back(Fmean.covariance(G[i].values, meanG[i], G[j].values, meanG[j]));
            sigma.push_back(Fmean.variance(G[i].values, meanG[i]));
            cov.push_back(Fmean.covariance(G[i].values, meanG[i], X, meanX));
        }

        const Planes a = colorSlopes(task.recipe, edges, sigma, cov);
        Values b = meanX, W = Fmean.coverage();
        for (size_t i = 0; i < G.size(); ++i)
            b = b - a[i] * meanG[i];
        if (task.recipe.beta > 0)
            W = productOf(
                W, windowWeights(task.recipe, edges.eta, misfitOf(a, sigma, cov, Fmean.variance(X, meanX))));

        const WeightedAverage average(guide.window(), W);
        Coefficients bar{{}, average(b)};
        for (const Values& slope : a)
            bar.a.push_back(average(slope));
        if (!guide.known().empty())
            useMeanWithoutGuide(bar, average(meanX), guide.known());
        writer.store(channel, source, bar, evaluate(bar, G));
    }
}

} // namespace cv::epgif::box
