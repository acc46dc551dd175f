// SKWGIF: the lines of WGIF, averaged under steering kernels.

#include "guided/anisotropic/steering.hpp"
#include "guided/box/fits.hpp"
#include "guided/filters/local_linear.hpp"
#include "guided/recipe_method.hpp"

#include "opencv2/epgif/anisotropic.hpp"

namespace cv::epgif {
namespace {

constexpr Parameter kSteeredRadius{kRadius.name, Parameter::Integer, 0, 128};
constexpr Parameter kBandwidth{"bandwidth", Parameter::Real, 1e-3, 1e6};
constexpr Parameter kWeightingEpsilon{"epsilon", Parameter::Real, 1e-12, 1e6};

/// Channels whose sums share one evaluation of the kernels.
constexpr size_t kSteeredTogether = 4;

struct FittedChannel
{
    int channel;
    std::vector<Plane> guides;
    WindowFits fits;
};

/// As aggregate(), for several channels at once.
void steer(const SteeringKernels& kernels, const std::vector<FittedChannel>& channels, const LineSink& sink)
{
    // Plane 0 is the total weight of every channel that has no holes.
    std::vector<Mat1f> planes{Mat1f(channels[0].fits.sourceMean.size(), 1.f)};
    for (const auto& [channel, guides, fits] : channels)
    {
        const bool holes = !fits.weight.empty();
        const auto add = [&, &weight = fits.weight](const Mat1d& plane) {
            planes.emplace_back(holes ? Mat1d(plane.mul(weight)) : plane);
        };
        add(fits.lines.slopes[0]);
        add(fits.lines.intercept);
        if (holes)
        {
            add(fits.sourceMean);
            planes.emplace_back(fits.weight);
        }
    }
    const std::vector<Mat1f> sums = kernels.sum(planes);
    size_t first = 1;
    for (const auto& [channel, guides, fits] : channels)
    {
        const bool holes = !fits.weight.empty();
        const Mat1d total = sums[holes ? first + 3 : 0];
        const auto average = [&](size_t i) -> Mat1d { return Mat1d(sums[first + i]) / total; };
        Lines lines{{average(0)}, average(1)};
        if (holes)
            mendHoles(lines, average(2), guides[0].known, total);
        sink(channel, guides, lines);
        first += holes ? 4 : 2;
    }
}

class SKWGIFImpl final : public LocalLinear<SKWGIF, RecipeMethod>
{
public:
    SKWGIFImpl(int radius, double lambda)
        : LocalLinear("SKWGIF", radius, lambda,
                      {{kSteeredRadius, radius}, {kBandwidth, 2.4}, {kWeightingEpsilon, kEpsilon}})
    {
    }

    void setBandwidth(double bandwidth) override { parameters_.set(kBandwidth, bandwidth); }
    double getBandwidth() const override { return parameters_.get(kBandwidth); }
    void setEpsilon(double epsilon) override { parameters_.set(kWeightingEpsilon, epsilon); }
    double getEpsilon() const override { return parameters_.get(kWeightingEpsilon); }

private:
    Recipe recipe() const override
    {
        Recipe steps;
        steps.edges = EdgeModel::Variance;
        steps.weightingSigma = 0.5;
        steps.varianceGain = kEpsilon / getEpsilon();
        return steps;
    }

    bool stream(const Job& /*job*/, Product /*product*/, std::vector<Mat>& /*outputs*/) const override
    {
        return false;
    }
    std::vector<double> statisticsKey() const override { return {getEpsilon()}; }
    int reach(int radius) const override { return 2 * radius + 2; }

    void fit(const Job& job, const LineSink& sink) const override
    {
        const Window window(job.problem.size(), job.radius, job.reflected);
        const SteeringKernels kernels(job.problem.guide, job.radius, getBandwidth());
        std::vector<FittedChannel> waiting;
        fitEachChannel(
            job, recipe(), window, [&](int channel, const LineFitter& fitter, const WindowFits& fits) {
                waiting.push_back({channel, fitter.guides(), fits});
                if (waiting.size() < kSteeredTogether && channel + 1 < job.problem.source.channels())
                    return;
                steer(kernels, waiting, sink);
                waiting.clear();
            });
    }
};

} // namespace

Ptr<SKWGIF> createSKWGIF(int radius, double lambda)
{
    return makePtr<SKWGIFImpl>(radius, lambda);
}

Ptr<SKWGIF> SKWGIF::create()
{
    return createSKWGIF();
}

void skwgifFilter(InputArray guide, InputArray src, OutputArray dst, int radius, double lambda, int dDepth)
{
    createSKWGIF(radius, lambda)->apply(guide, src, dst, dDepth);
}

} // namespace cv::epgif
