// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The six box-window filters: their parameters, and the recipe that these make.

#include "guided/filters/local_linear.hpp"

#include "opencv2/epgif/guided.hpp"

namespace cv::epgif {
namespace {

constexpr Parameter kC{"c", Parameter::Real, 0, 1};
constexpr Parameter kBeta{"beta", Parameter::RealAbove, 0, 1e30};
constexpr Parameter kWeightingSigma{"weightingSigma", Parameter::Real, 0, 32, 2};
constexpr Parameter kEdgeSlope{"edgeSlope",  Parameter::Integer, SLOPE_UNIT,
                               SLOPE_FITTED, SLOPE_UNIT,         "SLOPE_UNIT (0) or SLOPE_FITTED (1)"};
constexpr Parameter kWeighting{"weighting",        Parameter::Integer,
                               WEIGHTING_CONTRAST, WEIGHTING_VARIANCE,
                               WEIGHTING_CONTRAST, "WEIGHTING_CONTRAST (0) or WEIGHTING_VARIANCE (1)"};

class GIFImpl final : public LocalLinear<GIF>
{
public:
    GIFImpl(int radius, double lambda) : LocalLinear("GIF", radius, lambda, {}) {}

private:
    void describe(Recipe& /*recipe*/) const override {}
};

class WGIFImpl final : public LocalLinear<WGIF>
{
public:
    WGIFImpl(int radius, double lambda) : LocalLinear("WGIF", radius, lambda, {kWeightingSigma}) {}

    void setWeightingSigma(double sigma) override { parameters_.set(kWeightingSigma, sigma); }
    double getWeightingSigma() const override { return parameters_.get(kWeightingSigma); }

private:
    void describe(Recipe& recipe) const override
    {
        recipe.edges = EdgeModel::Variance;
        recipe.weightingSigma = getWeightingSigma();
    }
};

class GGIFImpl final : public LocalLinear<GGIF>
{
public:
    GGIFImpl(int radius, double lambda) : LocalLinear("GGIF", radius, lambda, {kEdgeSlope}) {}

    void setEdgeSlope(int slope) override { parameters_.set(kEdgeSlope, slope); }
    int getEdgeSlope() const override { return parameters_.getInt(kEdgeSlope); }

private:
    void describe(Recipe& recipe) const override
    {
        recipe.edges = EdgeModel::Gradient;
        recipe.fittedSlope = getEdgeSlope() == SLOPE_FITTED;
    }
};

class EPGIFImpl final : public LocalLinear<EPGIF>
{
public:
    EPGIFImpl(int radius, double lambda, double c, double beta)
        : LocalLinear("EPGIF", radius, lambda,
                      {{kC, c}, {kBeta, beta}, kEdgeSlope, kWeighting, kWeightingSigma})
    {
    }

    void setC(double c) override { parameters_.set(kC, c); }
    double getC() const override { return parameters_.get(kC); }
    void setBeta(double beta) override { parameters_.set(kBeta, beta); }
    double getBeta() const override { return parameters_.get(kBeta); }
    void setEdgeSlope(int slope) override { parameters_.set(kEdgeSlope, slope); }
    int getEdgeSlope() const override { return parameters_.getInt(kEdgeSlope); }
    void setWeighting(int weighting) override { parameters_.set(kWeighting, weighting); }
    int getWeighting() const override { return parameters_.getInt(kWeighting); }
    void setWeightingSigma(double sigma) override { parameters_.set(kWeightingSigma, sigma); }
    double getWeightingSigma() const override { return parameters_.get(kWeightingSigma); }

private:
    void describe(Recipe& recipe) const override
    {
        recipe.edges = EdgeModel::Perceptual;
        recipe.printedWeighting = getWeighting() == WEIGHTING_VARIANCE;
        recipe.weightingSigma = getWeightingSigma();
        recipe.c = getC();
        recipe.fittedSlope = getEdgeSlope() == SLOPE_FITTED;
        recipe.beta = getBeta();
    }
};

class WAGIFImpl final : public LocalLinear<WAGIF>
{
public:
    WAGIFImpl(int radius, double lambda, double beta) : LocalLinear("WAGIF", radius, lambda, {{kBeta, beta}})
    {
    }

    void setBeta(double beta) override { parameters_.set(kBeta, beta); }
    double getBeta() const override { return parameters_.get(kBeta); }

private:
    void describe(Recipe& recipe) const override { recipe.beta = getBeta(); }
};

class IWGIFImpl final : public LocalLinear<IWGIF>
{
public:
    IWGIFImpl(int radius, double lambda, double beta)
        : LocalLinear("IWGIF", radius, lambda, {{kBeta, beta}, kWeightingSigma})
    {
    }

    void setBeta(double beta) override { parameters_.set(kBeta, beta); }
    double getBeta() const override { return parameters_.get(kBeta); }
    void setWeightingSigma(double sigma) override { parameters_.set(kWeightingSigma, sigma); }
    double getWeightingSigma() const override { return parameters_.get(kWeightingSigma); }

private:
    void describe(Recipe& recipe) const override
    {
        recipe.edges = EdgeModel::Variance;
        recipe.weightingSigma = getWeightingSigma();
        recipe.beta = getBeta();
    }
};

} // namespace

Ptr<GIF> createGIF(int radius, double lambda)
{
    return makePtr<GIFImpl>(radius, lambda);
}

Ptr<GIF> GIF::create()
{
    return createGIF();
}

void gifFilter(InputArray guide, InputArray src, OutputArray dst, int radius, double lambda, int dDepth)
{
    createGIF(radius, lambda)->apply(guide, src, dst, dDepth);
}

Ptr<WGIF> createWGIF(int radius, double lambda)
{
    return makePtr<WGIFImpl>(radius, lambda);
}

Ptr<WGIF> WGIF::create()
{
    return createWGIF();
}

void wgifFilter(InputArray guide, InputArray src, OutputArray dst, int radius, double lambda, int dDepth)
{
    createWGIF(radius, lambda)->apply(guide, src, dst, dDepth);
}

Ptr<GGIF> createGGIF(int radius, double lambda)
{
    return makePtr<GGIFImpl>(radius, lambda);
}

Ptr<GGIF> GGIF::create()
{
    return createGGIF();
}

void ggifFilter(InputArray guide, InputArray src, OutputArray dst, int radius, double lambda, int dDepth)
{
    createGGIF(radius, lambda)->apply(guide, src, dst, dDepth);
}

Ptr<EPGIF> createEPGIF(int radius, double lambda, double c, double beta)
{
    return makePtr<EPGIFImpl>(radius, lambda, c, beta);
}

Ptr<EPGIF> EPGIF::create()
{
    return createEPGIF();
}

void epgifFilter(InputArray guide, InputArray src, OutputArray dst, int radius, double lambda, int dDepth)
{
    createEPGIF(radius, lambda)->apply(guide, src, dst, dDepth);
}

Ptr<WAGIF> createWAGIF(int radius, double lambda, double beta)
{
    return makePtr<WAGIFImpl>(radius, lambda, beta);
}

Ptr<WAGIF> WAGIF::create()
{
    return createWAGIF();
}

void wagifFilter(InputArray guide, InputArray src, OutputArray dst, int radius, double lambda, int dDepth)
{
    createWAGIF(radius, lambda)->apply(guide, src, dst, dDepth);
}

Ptr<IWGIF> createIWGIF(int radius, double lambda, double beta)
{
    return makePtr<IWGIFImpl>(radius, lambda, beta);
}

Ptr<IWGIF> IWGIF::create()
{
    return createIWGIF();
}

void iwgifFilter(InputArray guide, InputArray src, OutputArray dst, int radius, double lambda, int dDepth)
{
    createIWGIF(radius, lambda)->apply(guide, src, dst, dDepth);
}

} // namespace cv::epgif
