// AnisGF: the plain lines, averaged with weights that fall steeply with the guide's variance.

#include "guided/box/fits.hpp"
#include "guided/filters/local_linear.hpp"

#include "opencv2/epgif/anisotropic.hpp"

#include <opencv2/imgproc.hpp>

#include <cmath>

namespace cv::epgif {
namespace {

constexpr Parameter kPaddedRadius{kRadius.name, Parameter::Integer, 0, 1024};
constexpr Parameter kAdaptive{"adaptive", Parameter::Integer, 0, 1};
constexpr double kWeightEpsilon = 1.0 / 256;
constexpr double kAdaptiveFactor = 0.0002;

/// Immerkaer's estimate, from the pixels whose 3x3 window has no hole.
double noiseVariance(const Plane& guide)
{
    const Size size = guide.values.size();
    if (size.width < 3 || size.height < 3)
        return 0;
    const Matx13d second(1, -2, 1);
    Mat response, whole;
    sepFilter2D(guide.values, response, CV_64F, second, second, Point(-1, -1), 0, BORDER_REPLICATE);
    if (!guide.known.empty())
        erode(guide.known > 0, whole, Mat());
    const double total = mean(abs(response), whole)[0] * size.area();
    return std::pow(total * std::sqrt(CV_PI / 2) / (6.0 * (size.width - 2) * (size.height - 2)), 2);
}

/// Makes room for every window that overlaps the image.
Plane padded(const Plane& plane, const Job& job)
{
    const auto pad = [&, margin = 2 * job.radius](const Mat1d& inner) {
        Mat1d outer;
        if (!inner.empty())
            copyMakeBorder(inner, outer, margin, margin, margin, margin,
                           job.reflected ? BORDER_REFLECT : BORDER_REPLICATE);
        return outer;
    };
    return {pad(plane.values), pad(plane.known)};
}

/// One weight for all channels.
Mat1d flatnessWeights(const Job& job, const Window& window, double noise)
{
    Mat1d weights(window.area().size(), 0.0);
    for (int c = 0; c < job.problem.guide.channels(); ++c)
    {
        const Plane guide = padded(job.problem.guide.plane(c), job);
        const Moments moments(window, guide.known);
        weights = cv::max(Mat(weights), Mat(moments.variance(guide.values, moments.mean(guide.values))));
    }
    const double area = std::pow(2 * job.radius + 1, 2), alpha = std::max(std::log10(job.lambda) + 3, 0.0);
    for (double& value : weights)
    {
        const double roughness = std::pow(area * std::max(value - noise, 0.0), alpha);
        value = kWeightEpsilon / (std::min(roughness, 1e200) + kWeightEpsilon);
    }
    return weights;
}

class AnisGFImpl final : public LocalLinear<AnisGF>
{
public:
    AnisGFImpl(int radius, double lambda)
        : LocalLinear("AnisGF", radius, lambda, {{kPaddedRadius, radius}, {kAdaptive, 1}})
    {
    }

    void setAdaptive(bool adaptive) override { parameters_.set(kAdaptive, adaptive); }
    bool getAdaptive() const override { return parameters_.get(kAdaptive) != 0; }

private:
    int statisticsPerChannel() const override { return 1; }

    Mat1d measure(const Job& job) const override
    {
        Mat1d noise(job.problem.guide.channels(), 1);
        for (int c = 0; c < noise.rows; ++c)
            noise(c) = noiseVariance(job.problem.guide.plane(c));
        return noise;
    }

    void fit(const Job& job, const LineSink& sink) const override
    {
        const Problem& problem = job.problem;
        const Rect image(Point(2 * job.radius, 2 * job.radius), problem.size());
        const Window window(image.size() + Size(image.tl()) * 2, job.radius, false);
        const Mat1d flatness = flatnessWeights(
            job, window, norm(job.statistics.empty() ? measure(job) : job.statistics, NORM_INF));
        LineFitter::SlopeRule rule;
        if (getAdaptive())
            rule = [&](const Mat1d& variance, const Mat1d& covariance) {
                return adaptiveSlope(variance, covariance,
                                     kAdaptiveFactor * (2 * job.radius + 1) * job.lambda);
            };

        for (int group = 0; group < problem.groups(); ++group)
        {
            const std::vector<Plane> guides = guidePlanes(problem, group), outer{padded(guides[0], job)};
            const LineFitter fitter(job, Recipe(), outer, window, nullptr);
            for (int c = problem.sourcesOf(group).start; c < problem.sourcesOf(group).end; ++c)
            {
                WindowFits fits = fitter.fit(padded(problem.source.plane(c), job), rule);
                fits.weight = fits.weight.empty() ? flatness : Mat1d(fits.weight.mul(flatness));
                const Lines lines = aggregate(window, fits, fitter.guideKnown());
                sink(c, guides, {{lines.slopes[0](image)}, lines.intercept(image)});
            }
        }
    }
};

} // namespace

Ptr<AnisGF> createAnisGF(int radius, double lambda)
{
    return makePtr<AnisGFImpl>(radius, lambda);
}

Ptr<AnisGF> AnisGF::create()
{
    return createAnisGF();
}

void anisgfFilter(InputArray guide, InputArray src, OutputArray dst, int radius, double lambda, int dDepth)
{
    createAnisGF(radius, lambda)->apply(guide, src, dst, dDepth);
}

} // namespace cv::epgif
