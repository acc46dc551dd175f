// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// SKWGIF and AnisGF: their parameters, and the recipe that these make.

#include "guided/filters/local_linear.hpp"

#include "opencv2/epgif/anisotropic.hpp"

namespace cv::epgif {
namespace {

constexpr Parameter kGreyGuideMode{
    kGuideMode.name,
    Parameter::Integer,
    GUIDE_AUTO,
    GUIDE_GRAY,
    GUIDE_AUTO,
    "GUIDE_AUTO (0), GUIDE_PER_CHANNEL (1) or GUIDE_GRAY (2); SKWGIF and AnisGF do not take GUIDE_COLOR"};
constexpr Parameter kSteeredRadius{kRadius.name, Parameter::Integer, 0, 128};
constexpr Parameter kBandwidth{"bandwidth", Parameter::Real, 1e-3, 1e6, 2.4};
constexpr Parameter kWeightingEpsilon{"epsilon", Parameter::Real, 1e-12, 1e6, kEpsilon};
constexpr Parameter kPaddedRadius{kRadius.name, Parameter::Integer, 0, 1024};
constexpr Parameter kAdaptive{"adaptive", Parameter::Integer, 0, 1, 1};

class SKWGIFImpl final : public LocalLinear<SKWGIF>
{
public:
    SKWGIFImpl(int radius, double lambda)
        : LocalLinear("SKWGIF", radius, lambda,
                      {{kSteeredRadius, radius}, kGreyGuideMode, kBandwidth, kWeightingEpsilon})
    {
    }

    void setBandwidth(double bandwidth) override { parameters_.set(kBandwidth, bandwidth); }
    double getBandwidth() const override { return parameters_.get(kBandwidth); }
    void setEpsilon(double epsilon) override { parameters_.set(kWeightingEpsilon, epsilon); }
    double getEpsilon() const override { return parameters_.get(kWeightingEpsilon); }

private:
    void describe(Recipe& recipe) const override
    {
        recipe.edges = EdgeModel::Variance;
        recipe.weightingSigma = 0.5;
        recipe.epsilon = getEpsilon();
        recipe.averaging = Averaging::Steered;
        recipe.bandwidth = getBandwidth();
    }
};

class AnisGFImpl final : public LocalLinear<AnisGF>
{
public:
    AnisGFImpl(int radius, double lambda)
        : LocalLinear("AnisGF", radius, lambda, {{kPaddedRadius, radius}, kGreyGuideMode, kAdaptive})
    {
    }

    void setAdaptive(bool adaptive) override { parameters_.set(kAdaptive, adaptive); }
    bool getAdaptive() const override { return parameters_.get(kAdaptive) != 0; }

private:
    void describe(Recipe& recipe) const override
    {
        recipe.averaging = Averaging::Flatness;
        recipe.adaptive = getAdaptive();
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
