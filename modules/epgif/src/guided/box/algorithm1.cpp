// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// EPGIF as its paper gives it: every equation is in this file, and algorithm1() at its end is Algorithm 1.
// GIF, WGIF, GGIF, WAGIF and IWGIF are the same steps with terms left out.
//
// G is the guide and X the source. A name that ends in 3 belongs to the 3x3 window, and the others to the
// window of the filter's radius. doc/maths.md has the points on which the paper had to be interpreted.
// All arithmetic on Values is pixel by pixel (values.hpp).

#include "guided/box/algorithm1.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace cv::epgif::box {
namespace {

struct EdgeStrength
{
    Values forPsi, forTau;
};

EdgeStrength edgeStrength(const Recipe& recipe, const TwoScales& G, double sigmaBars)
{
    if (recipe.edges == EdgeModel::Variance) // Equation 6.
        return {G.var3, G.var3};
    if (recipe.edges == EdgeModel::Gradient) // Equation 10.
    {
        const Values chi = sqrtOf(G.var3 * G.var);
        return {chi, chi};
    }
    const Values phi = G.var3 * G.var / sigmaBars;
    const Values rho = kContrastGain * G.meanDifference;
    const Values alpha = phi * rho;
    return {recipe.printedWeighting ? phi : alpha, alpha};
}

/// The Gaussian mean of the pixels that are known. `plane` is 0 at the others.
Values smoothed(const Recipe& recipe, const Values& plane, const Values& known)
{
    if (recipe.weightingSigma == 0)
        return plane;
    const auto blur = [&, taps = 2 * smoothingRadius(recipe) + 1](const Values& sharp) {
        Values blurred(sharp.size());
        GaussianBlur(sharp, blurred, Size(taps, taps), recipe.weightingSigma, 0, BORDER_REPLICATE);
        return blurred;
    };
    return known.empty() ? blur(plane) : Values(blur(plane) / atLeast(blur(known), kLeastKnownShare));
}

/// Equations 16 and 17, or 11 for GGIF.
Values targetSlope(const Recipe& recipe, const GuideStatistics& whole, const Values& alpha)
{
    // In a uniform guide every pixel has the minimum edge strength, for which z is -1.
    const Values z =
        whole.edgeSpread == 0 ? Values(alpha.size(), -1) : (alpha - whole.edgeMean) / whole.edgeSpread;
    if (recipe.edges == EdgeModel::Gradient)
        return 1 / (1 + expOf(-4 * z));
    const auto stretched = [c = recipe.c](double tau) {
        return tau >= c ? c + (1 - c) * (tau - c) / 0.5 : std::max(tau, 0.0);
    };
    return mapped(stretched, 0.5 * tanhOf(2 * z) + recipe.c);
}

} // namespace

/// With Mean and Min over the whole guide, GuideStatistics then holds
///
///     sigmaBars        Mean(sqrt(var3)) Mean(sqrt(var))
///     meanReciprocal   Mean(1 / (alpha + epsilon))
///     edgeMean         Mean(alpha)
///     edgeSpread       Mean(alpha) - Min(alpha)
GuideSums sumEdges(const Task& task, int group, const Rect& area, double sigmaBars)
{
    const GuideWindows guide(task, group);
    const TwoScales G = guide.twoScales();
    const EdgeStrength edge = edgeStrength(task.recipe, G, sigmaBars);
    GuideSums sums;
    for (int y = area.y; y < area.br().y; ++y)
        for (int x = area.x; x < area.br().x; ++x)
            if (guide.known().empty() || guide.known()(y, x) > 0)
                sums.add(std::sqrt(G.var3(y, x)), G.var.empty() ? 0 : std::sqrt(G.var(y, x)),
                         edge.forTau(y, x), edge.forPsi(y, x), task.recipe.epsilon);
    return sums;
}

EdgeConstraint edgeConstraint(const Task& task, int group, const GuideWindows& guide)
{
    const Recipe& recipe = task.recipe;
    const auto all = [&](double value) { return Values(task.inputs.size(), value); };
    if (recipe.edges == EdgeModel::None)
        return {all(1), all(0), all(1)};
    const GuideStatistics& whole = task.statistics[group];
    const EdgeStrength edge = edgeStrength(recipe, guide.twoScales(), whole.sigmaBars);

    // Equation 15.
    const Values psi = (smoothed(recipe, edge.forPsi, guide.known()) + recipe.epsilon) * whole.meanReciprocal;
    if (recipe.edges == EdgeModel::Variance)
        return {psi, all(0), all(1)};
    const Values tau = targetSlope(recipe, whole, edge.forTau);
    return {psi, tau, recipe.edges == EdgeModel::Perceptual ? 1 - tau : all(1)};
}

Values windowWeights(const Recipe& recipe, const Values& eta, const Values& misfit)
{
    return expOf(eta * eta * atLeast(misfit, 0) / -recipe.beta) + kWeightFloor;
}

void algorithm1(const Task& task, int group, const CropWriter& writer)
{
    const Recipe& recipe = task.recipe;
    const GuideWindows guide(task, group);
    const Values G = guide.planes()[0].values;

    // Step 3: psi and tau. They depend on the guide alone, so all the channels of X share them.
    const auto [psi, tau, eta] = edgeConstraint(task, group, guide);
    const Values penalty = recipe.lambda / psi;

    for (int channel = task.inputs.sourcesOf(group).start; channel < task.inputs.sourcesOf(group).end;
         ++channel)
    {
        const Plane source = guide.source(channel);
        const Values X = source.values;

        // Step 1: means and correlations, in which a pixel counts with its weight and a hole not at all.
        const WindowMean Fmean = guide.meanWith(source);
        const Values meanG = Fmean(G), meanX = Fmean(X);
        const Values corrG = Fmean(G, G), corrX = Fmean(X, X), corrGX = Fmean(G, X);

        // Step 2: variances and the covariance.
        const Values varG = atLeast(corrG - meanG * meanG, 0), varX = corrX - meanX * meanX;
        const Values covGX = corrGX - meanG * meanX;

        // Step 4: equations 22 and 23.
        const Values target = recipe.fittedSlope ? tau * (covGX / atLeast(varG, kEpsilon)) : tau;
        const Values a = (eta * covGX + penalty * target) / (eta * varG + penalty);
        const Values b = meanX - a * meanG;

        // Step 5: W. A window with holes also weighs only as much as its share of data.
        Values W = Fmean.coverage();
        if (recipe.beta > 0)
            W = productOf(W, windowWeights(recipe, eta, varX - 2 * a * covGX + a * a * varG));

        // Step 6: equation 24, boxfilter(W .* x) ./ boxfilter(W).
        const WeightedAverage average(guide.window(), W);
        Coefficients bar{{average(a)}, average(b)};
        if (!guide.known().empty())
            useMeanWithoutGuide(bar, average(meanX), guide.known());

        // Step 7: equation 25.
        const Values R = bar.a[0] * G + bar.b;
        writer.store(channel, source, bar, R);
    }
}

} // namespace cv::epgif::box
