// EPGIF as its paper gives it: every equation is in this file, and algorithm1() at its end is Algorithm 1.
// GIF, WGIF, GGIF, WAGIF and IWGIF are the same steps with terms left out.
//
// G is the guide and X the source. A name that ends in 3 belongs to the 3x3 window, and the others to the
// window of the filter's radius. doc/maths.md has the points on which the paper had to be interpreted.

#include "guided/box/algorithm1.hpp"

#include "guided/box/aggregation.hpp"

#include <opencv2/imgproc.hpp>

#include <cfloat>
#include <cmath>

namespace cv::epgif::box {
namespace {

/// The plane of `formula` over the pixels of `planes`.
template <class Formula, class... Planes>
Mat1d perPixel(const Formula& formula, const Mat1d& first, const Planes&... planes)
{
    Mat1d result(first.size());
    for (int y = 0; y < result.rows; ++y)
        for (int x = 0; x < result.cols; ++x)
            result(y, x) = formula(first(y, x), planes(y, x)...);
    return result;
}

Mat1d rootOf(const Mat1d& plane)
{
    return perPixel([](double value) { return std::sqrt(value); }, plane);
}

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
        const Mat1d chi = rootOf(G.var3.mul(G.var));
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
    return known.empty() ? blur(plane) : Mat1d(blur(plane) / max(blur(known), DBL_MIN));
}

/// Equations 16 and 17, or 11 for GGIF.
double targetSlope(const Recipe& recipe, const GuideStatistics& whole, double alpha)
{
    // Where all pixels are alike, each counts as the minimum.
    const double z = whole.edgeSpread == 0 ? -1 : (alpha - whole.edgeMean) / whole.edgeSpread;
    if (recipe.edges == EdgeModel::Gradient)
        return 1 / (1 + std::exp(-4 * z));
    const double c = recipe.c, tau = 0.5 * std::tanh(2 * z) + c;
    return tau >= c ? c + (1 - c) * (tau - c) / 0.5 : std::max(tau, 0.0);
}

/// Equation 18, from the window's mean squared misfit.
double windowWeight(const Recipe& recipe, double eta, double misfit)
{
    return std::exp(-eta * eta * std::max(misfit, 0.0) / recipe.beta) + kWeightFloor;
}

} // namespace

GuideStatistics measureEdges(const Task& task, int group)
{
    const GuideWindows guide(task, group);
    const TwoScales G = guide.twoScales();
    const Mat known = guide.known().empty() ? Mat() : Mat(guide.known() > 0);
    const auto Mean = [&](const Mat1d& plane) { return mean(plane, known)[0]; };

    const Mat1d alpha = edgeStrength(task.recipe, G, 1).forTau;
    EdgeSums means{1, Mean(rootOf(G.var3)), Mean(rootOf(G.var)), Mean(alpha)};
    minMaxLoc(alpha, &means.leastEdge, nullptr, nullptr, nullptr, known);
    GuideStatistics whole = statisticsFrom(means, 1, task.recipe);
    const double reciprocal =
        Mean(1 / (edgeStrength(task.recipe, G, whole.sigmaBars).forPsi + task.recipe.epsilon));
    whole.meanReciprocal = reciprocal > 0 ? reciprocal : 1;
    return whole;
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
    const Mat1d tau = perPixel([&](double alpha) { return targetSlope(recipe, whole, alpha); }, edge.forTau);
    return {psi, tau, recipe.edges == EdgeModel::Perceptual ? Mat1d(1 - tau) : one};
}

void algorithm1(const Task& task, int group, Destination& destination)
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

        // Step 1: means and correlations, over the pixels of each window that are not missing.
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
        {
            const Mat1d misfit = varX - 2 * a.mul(covGX) + a.mul(a).mul(varG);
            const auto weight = [&](double e, double m) { return windowWeight(recipe, e, m); };
            W = productOf(W, perPixel(weight, eta, misfit));
        }

        // Step 6: equation 24, boxfilter(W .* x) ./ boxfilter(W).
        const WeightedAverage average(guide.window(), W);
        Coefficients bar{{average(a)}, average(b)};
        if (!guide.known().empty())
            useMeanWithoutGuide(bar, average(meanX), guide.known());

        // Step 7: equation 25.
        const Mat1d R = bar.a[0].mul(G) + bar.b;
        destination.store(channel, bar, R);
    }
}

} // namespace cv::epgif::box
