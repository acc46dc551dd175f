#include "guided/box/fits.hpp"

#include "guided/model/ldl.hpp"
#include "guided/statistics_row.hpp"

namespace cv::epgif {
namespace {

/// exp(-x) is far below the weight floor from here on.
constexpr double kLargestExponent = 100;

/// Equation 3 for a guide of N channels. Turns the covariances with the source into slopes.
template <int N>
void solveSlopes(const std::vector<Mat1d>& guideCovariance, double lambda, std::vector<Mat1d>& slopes)
{
    for (int y = 0; y < slopes[0].rows; ++y)
        for (int x = 0; x < slopes[0].cols; ++x)
        {
            Ldl<double, N> system;
            double a[N];
            for (int i = 0; i < system.kSize; ++i)
                system.packed[i] = guideCovariance[i](y, x);
            for (int i = 0; i < N; ++i)
                a[i] = slopes[i](y, x);
            system.factor(lambda, 1, [](double u, double v) { return std::max(u, v); });
            system.solve(a);
            for (int i = 0; i < N; ++i)
                slopes[i](y, x) = a[i];
        }
}

} // namespace

LineFitter::LineFitter(const Job& job, const Recipe& recipe, const std::vector<Plane>& guides,
                       const Window& window, const double* statistics)
    : lambda_(job.lambda), recipe_(recipe), guides_(guides), window_(window)
{
    for (const Plane& guide : guides)
        guideKnown_ = knownInBoth(guideKnown_, guide.known);
    if (recipe.edges != EdgeModel::None)
    {
        const GuideEdges edges(guides[0], window, job.reflected, recipe);
        edges_ = edges.terms(statistics ? fromRow(statistics) : edges.statistics());
    }
    shared_ = guideMoments(Moments(window, guideKnown_));
}

LineFitter::GuideMoments LineFitter::guideMoments(const Moments& moments) const
{
    GuideMoments result;
    for (size_t i = 0; i < guides_.size(); ++i)
    {
        const Mat1d& g = guides_[i].values;
        result.means.push_back(moments.mean(g));
        for (size_t j = 0; j < i; ++j)
            result.covariance.push_back(
                moments.covariance(g, result.means[i], guides_[j].values, result.means[j]));
        result.covariance.push_back(moments.variance(g, result.means[i]));
    }
    return result;
}

/// Equation 22, of which 7 and 12 are special cases.
Mat1d LineFitter::edgeAwareSlope(const Mat1d& variance, const Mat1d& covariance) const
{
    const Mat1d penalty = lambda_ / edges_.psi;
    const Mat1d target =
        recipe_.fittedSlope ? Mat1d(edges_.tau.mul(covariance / max(variance, kEpsilon))) : edges_.tau;
    return (edges_.eta.mul(covariance) + penalty.mul(target)) / (edges_.eta.mul(variance) + penalty);
}

WindowFits LineFitter::fit(const Plane& source, const SlopeRule& rule) const
{
    // Steps 1 and 2.
    const Moments moments(window_, knownInBoth(guideKnown_, source.known));
    const GuideMoments guide = source.known.empty() ? shared_ : guideMoments(moments);
    const Mat1d& x = source.values;
    const Mat1d meanX = moments.mean(x), varG = guide.covariance[0];
    std::vector<Mat1d> cov;
    for (size_t i = 0; i < guides_.size(); ++i)
        cov.push_back(moments.covariance(guides_[i].values, guide.means[i], x, meanX));

    // Step 4.
    std::vector<Mat1d> a;
    if (rule)
        a = {rule(varG, cov[0])};
    else if (recipe_.edges != EdgeModel::None)
        a = {edgeAwareSlope(varG, cov[0])};
    else if (guides_.size() == 1)
        a = {Mat1d(cov[0] / (varG + lambda_))};
    else
    {
        a = cov;
        (guides_.size() == 2 ? solveSlopes<2> : solveSlopes<3>)(guide.covariance, lambda_, a);
    }
    Mat1d b = meanX.clone();
    for (size_t i = 0; i < a.size(); ++i)
        b -= a[i].mul(guide.means[i]);

    // Step 5, as equation 18.
    Mat1d weight = moments.coverage();
    if (recipe_.beta > 0)
    {
        Mat1d misfit = max(moments.variance(x, meanX) + a[0].mul(a[0].mul(varG) - 2 * cov[0]), 0), fitness;
        if (!edges_.eta.empty())
            misfit = misfit.mul(edges_.eta.mul(edges_.eta));
        exp(-min(misfit / recipe_.beta, kLargestExponent), fitness);
        fitness += kWeightFloor;
        weight = weight.empty() ? fitness : Mat1d(weight.mul(fitness));
    }
    return {{a, b}, meanX, weight};
}

void fitEachChannel(const Job& job, const Recipe& recipe, const Window& window,
                    const std::function<void(int, const LineFitter&, const WindowFits&)>& take)
{
    const Problem& problem = job.problem;
    for (int group = 0; group < problem.groups(); ++group)
    {
        const std::vector<Plane> guides = guidePlanes(problem, group);
        const LineFitter fitter(job, recipe, guides, window,
                                job.statistics.empty() ? nullptr : job.statistics[group]);
        for (int c = problem.sourcesOf(group).start; c < problem.sourcesOf(group).end; ++c)
            take(c, fitter, fitter.fit(problem.source.plane(c)));
    }
}

Mat1d adaptiveSlope(const Mat1d& variance, const Mat1d& covariance, double strength)
{
    return covariance.mul(variance) / (variance.mul(variance) + strength);
}

} // namespace cv::epgif
