// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// EPGIF as its paper gives it: every equation is in this file, and algorithm1() at its end is Algorithm 1.
// GIF, WGIF, GGIF, WAGIF and IWGIF are the same steps with terms left out.
//
// G is the guide and X the source. A name that ends in 3 belongs to the 3x3 window, and the others to the
// window of the filter's radius. doc/maths.md has the points on which the paper had to be interpreted.

#include "guided/box/algorithm1.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace cv::epgif::box {
namespace {

struct EdgeStrength
{
    Mat1d forPsi, forTau;
};

EdgeStrength edgeStrength(const Recipe& recipe, const TwoScales& G, double sigmaBars)
{
    if (recipe.edges == EdgeModel::Variance) // Equation 6.
        return {G.var3, G.var3};
    if (recipe.edges == EdgeModel::Gradient) // Equation 10.
    {
        Mat1d chi;
        sqrt(G.var3.mul(G.var), chi);
        return {chi, chi};
    }
    const Mat1d phi = G.var3.mul(G.var) / sigmaBars;
    const Mat1d rho = kContrastGain * G.meanDifference;
    const Mat1d alpha = phi.mul(rho);
    return {recipe.printedWeighting ? phi : alpha, alpha};
}

/// The Gaussian mean of the pixels that are known. `plane` is 0 at the others.
Mat1d smoothed(const Recipe& recipe, const Mat1d& plane, const Mat1d& known)
{
    if (recipe.weightingSigma == 0)
        return plane;
    const auto blur = [&, taps = 2 * smoothingRadius(recipe) + 1](const Mat1d& sharp) {
        Mat1d blurred;
        GaussianBlur(sharp, blurred, Size(taps, taps), recipe.weightingSigma, 0, BORDER_REPLICATE);
        return blurred;
    };
    return known.empty() ? blur(plane) : Mat1d(blur(plane) / max(blur(known), kLeastKnownShare));
}

/// Equations 16 and 17, or 11 for GGIF.
double targetSlope(const Recipe& recipe, const GuideStatistics& whole, double alpha)
{
    // In a uniform guide every pixel has the minimum edge strength, for which z is -1.
    const double z = whole.edgeSpread == 0 ? -1 : (alpha - whole.edgeMean) / whole.edgeSpread;
    if (recipe.edges == EdgeModel::Gradient)
        return 1 / (1 + std::exp(-4 * z));
    const double c = recipe.c, tau = 0.5 * std::tanh(2 * z) + c;
    return tau >= c ? c + (1 - c) * (tau - c) / 0.5 : std::max(tau, 0.0);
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
    const Mat1d one(task.inputs.size(), 1.0), zero(task.inputs.size(), 0.0);
    if (recipe.edges == EdgeModel::None)
        return {one, zero, one};
    const GuideStatistics& whole = task.statistics[group];
    const EdgeStrength edge = edgeStrength(recipe, guide.twoScales(), whole.sigmaBars);

    // Equation 15.
    const Mat1d psi = (smoothed(recipe, edge.forPsi, guide.known()) + recipe.epsilon) * whole.meanReciprocal;
    if (recipe.edges == EdgeModel::Variance)
        return {psi, zero, one};
    Mat1d tau = edge.forTau.clone();
    for (double& value : tau)
        value = targetSlope(recipe, whole, value);
    return {psi, tau, recipe.edges == EdgeModel::Perceptual ? Mat1d(1 - tau) : one};
}

Mat1d windowWeights(const Recipe& recipe, const Mat1d& eta, const Mat1d& misfit)
{
    // Beyond an exponent of 100 the weight is just kWeightFloor.
    Mat1d fitness;
    exp(-min(eta.mul(eta).mul(max(misfit, 0)) / recipe.beta, 100), fitness);
    return fitness + kWeightFloor;
}

void algorithm1(const Task& task, int group, const CropWriter& writer)
{
    const Recipe& recipe = task.recipe;
    const GuideWindows guide(task, group);
    const Mat1d& G = guide.planes()[0].values;

    // Step 3: psi and tau. They depend on the guide alone, so all the channels of X share them.
    const auto [psi, tau, eta] = edgeConstraint(task, group, guide);
    const Mat1d penalty = recipe.lambda / psi;

    for (int channel = task.inputs.sourcesOf(group).start; channel < task.inputs.sourcesOf(group).end;
         ++channel)
    {
        const Plane source = task.inputs.source.plane(channel);
        const Mat1d& X = source.values;

        // Step 1: means and correlations, in which a pixel counts with its weight and a hole not at all.
        const WindowMean Fmean = guide.meanWith(source);
        const Mat1d meanG = Fmean(G), meanX = Fmean(X);
        const Mat1d corrG = Fmean(G.mul(G)), corrX = Fmean(X.mul(X)), corrGX = Fmean(G.mul(X));

        // Step 2: variances and the covariance.
        const Mat1d varG = max(corrG - meanG.mul(meanG), 0), varX = corrX - meanX.mul(meanX);
        const Mat1d covGX = corrGX - meanG.mul(meanX);

        // Step 4: equations 22 and 23.
        const Mat1d target = recipe.fittedSlope ? Mat1d(tau.mul(covGX / max(varG, kEpsilon))) : tau;
        const Mat1d a = (eta.mul(covGX) + penalty.mul(target)) / (eta.mul(varG) + penalty);
        const Mat1d b = meanX - a.mul(meanG);

        // Step 5: W. A window with holes also weighs only as much as its share of data.
        Mat1d W = Fmean.coverage();
        if (recipe.beta > 0)
            W = productOf(W, windowWeights(recipe, eta, varX - 2 * a.mul(covGX) + a.mul(a).mul(varG)));

        // Step 6: equation 24, boxfilter(W .* x) ./ boxfilter(W).
        const WeightedAverage average(guide.window(), W);
        Coefficients bar{{average(a)}, average(b)};
        if (!guide.known().empty())
            useMeanWithoutGuide(bar, average(meanX), guide.known());

        // Step 7: equation 25.
        const Mat1d R = bar.a[0].mul(G) + bar.b;
        writer.store(channel, source, bar, R);
    }
}

} // namespace cv::epgif::box
