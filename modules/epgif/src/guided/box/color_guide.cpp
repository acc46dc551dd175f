#include "guided/box/color_guide.hpp"

#include "guided/box/aggregation.hpp"
#include "guided/box/moments.hpp"
#include "guided/model/ldl.hpp"

namespace cv::epgif::box {
namespace {

struct ColorMoments
{
    ColorMoments(const WindowMean& mean, const std::vector<Plane>& G)
    {
        for (size_t i = 0; i < G.size(); ++i)
        {
            means.push_back(mean(G[i].values));
            for (size_t j = 0; j < i; ++j)
                sigma.push_back(mean.covariance(G[i].values, means[i], G[j].values, means[j]));
            sigma.push_back(mean.variance(G[i].values, means[i]));
        }
    }

    std::vector<Mat1d> means;
    std::vector<Mat1d> sigma; ///< The covariance, as a packed lower triangle.
};

/// Equation 3 for a guide of N channels. Turns the covariances with the source into slopes.
template <int N>
void solveSlopes(const std::vector<Mat1d>& sigma, double lambda, std::vector<Mat1d>& slopes)
{
    for (int y = 0; y < slopes[0].rows; ++y)
        for (int x = 0; x < slopes[0].cols; ++x)
        {
            Ldl<double, N> system;
            double a[N];
            for (int i = 0; i < system.kSize; ++i)
                system.packed[i] = sigma[i](y, x);
            for (int i = 0; i < N; ++i)
                a[i] = slopes[i](y, x);
            system.factor(lambda, 1, [](double u, double v) { return std::max(u, v); });
            system.solve(a);
            for (int i = 0; i < N; ++i)
                slopes[i](y, x) = a[i];
        }
}

} // namespace

void fitColorGuide(const Task& task, Destination& destination)
{
    const GuideWindows guide(task, 0);
    const std::vector<Plane>& G = guide.planes();
    for (int channel = 0; channel < task.inputs.source.channels(); ++channel)
    {
        const Plane source = task.inputs.source.plane(channel);
        const WindowMean Fmean = guide.meanWith(source);
        const ColorMoments moments(Fmean, G);
        const Mat1d meanX = Fmean(source.values);
        std::vector<Mat1d> a;
        for (size_t i = 0; i < G.size(); ++i)
            a.push_back(Fmean.covariance(G[i].values, moments.means[i], source.values, meanX));
        (G.size() == 2 ? solveSlopes<2> : solveSlopes<3>)(moments.sigma, task.recipe.lambda, a);

        const WeightedAverage average(guide.window(), Fmean.coverage());
        Mat1d b = meanX.clone();
        Coefficients bar;
        for (size_t i = 0; i < G.size(); ++i)
        {
            b -= a[i].mul(moments.means[i]);
            bar.a.push_back(average(a[i]));
        }
        bar.b = average(b);
        if (!guide.known().empty())
            useMeanWithoutGuide(bar, average(meanX), guide.known());
        destination.store(channel, bar, evaluate(bar, G));
    }
}

} // namespace cv::epgif::box
