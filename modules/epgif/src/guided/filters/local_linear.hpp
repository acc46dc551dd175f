// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/filters/calls.hpp"

namespace cv::epgif {

inline constexpr Parameter kRadius{"radius", Parameter::Integer, 0, 1e6};
inline constexpr Parameter kLambda{"lambda", Parameter::Real, 0, 1e30};
inline constexpr Parameter kScale{"scale", Parameter::RealAbove, 0, 1, 1};
inline constexpr Parameter kWindowBorder{"windowBorder", Parameter::Integer,
                                         WINDOW_CLIPPED, WINDOW_REFLECTED,
                                         WINDOW_CLIPPED, "WINDOW_CLIPPED (0) or WINDOW_REFLECTED (1)"};
inline constexpr Parameter kGuideMode{
    "guideMode", Parameter::Integer,
    GUIDE_AUTO,  GUIDE_COLOR,
    GUIDE_AUTO,  "GUIDE_AUTO (0), GUIDE_PER_CHANNEL (1), GUIDE_GRAY (2) or GUIDE_COLOR (3)"};
inline constexpr Parameter kStatisticsMode{
    "statisticsMode",   Parameter::Integer,  STATISTICS_MEASURED,
    STATISTICS_TYPICAL, STATISTICS_MEASURED, "STATISTICS_MEASURED (0) or STATISTICS_TYPICAL (1)"};

/// Implements LocalLinearFilter. A filter derives from this, declares its own parameters and overrides
/// describe().
template <class Interface>
class LocalLinear : public Parameterized<Interface>, public Freezable
{
public:
    void setRadius(int radius) override { parameters_.set(kRadius, radius); }
    int getRadius() const override { return parameters_.getInt(kRadius); }
    void setLambda(double lambda) override { parameters_.set(kLambda, lambda); }
    double getLambda() const override { return parameters_.get(kLambda); }
    void setGuideRange(double range) override { parameters_.set(kGuideRange, range); }
    double getGuideRange() const override { return parameters_.get(kGuideRange); }
    void setSourceRange(double range) override { parameters_.set(kSourceRange, range); }
    double getSourceRange() const override { return parameters_.get(kSourceRange); }
    void setWindowBorder(int border) override { parameters_.set(kWindowBorder, border); }
    int getWindowBorder() const override { return parameters_.getInt(kWindowBorder); }
    void setGuideMode(int mode) override { parameters_.set(kGuideMode, mode); }
    int getGuideMode() const override { return parameters_.getInt(kGuideMode); }
    void setScale(double scale) override { parameters_.set(kScale, scale); }
    double getScale() const override { return parameters_.get(kScale); }
    void setStatisticsMode(int mode) override { parameters_.set(kStatisticsMode, mode); }
    int getStatisticsMode() const override { return parameters_.getInt(kStatisticsMode); }

    void apply(InputArray guide, InputArray src, OutputArray dst, int dDepth) const override
    {
        smoothImage(settings(), guide, src, noArray(), dst, dDepth);
    }

    void applyMasked(InputArray guide, InputArray src, InputArray valid, OutputArray dst,
                     int dDepth) const override
    {
        smoothImage(settings(), guide, src, valid, dst, dDepth);
    }

    void upsample(InputArray guide, InputArray src, OutputArray dst, InputArray valid,
                  int dDepth) const override
    {
        upsampleImage(settings(), guide, src, valid, dst, dDepth);
    }

    void freezeStatistics(InputArray guide) override { frozen_ = freezeGuide(settings(), guide); }
    void releaseStatistics() override { frozen_ = {}; }
    bool hasFrozenStatistics() const override { return !frozen_.empty(); }
    int getTileMargin() const override { return tileMarginOf(settings()); }

    void write(FileStorage& storage) const override
    {
        Parameterized<Interface>::write(storage);
        if (usesStatistics(settings().recipe))
            frozen_.write(storage);
    }

    void read(const FileNode& node) override
    {
        // If either the parameters or the statistics are refused, neither changes.
        ParameterSet updated = parameters_.updatedFrom(node, this->name_, FrozenStatistics::kNodeName);
        frozen_ = frozen_.updatedFrom(node, settings().recipe);
        parameters_ = std::move(updated);
    }

protected:
    using Parameterized<Interface>::parameters_;

    /// `own` adds parameters, or declares a common one again with a different range.
    LocalLinear(const char* name, int radius, double lambda, std::initializer_list<ParameterSet::Entry> own)
        : Parameterized<Interface>(name, {{kRadius, radius},
                                          {kLambda, lambda},
                                          kGuideRange,
                                          kSourceRange,
                                          kWindowBorder,
                                          kGuideMode,
                                          kScale,
                                          kStatisticsMode})
    {
        parameters_.declare(own);
    }

    /// Sets what the filter adds to plain GIF.
    virtual void describe(Recipe& recipe) const = 0;

private:
    void freeze(FrozenStatistics statistics) override { frozen_ = std::move(statistics); }

    FilterSettings settings() const override
    {
        FilterSettings current;
        current.recipe.radius = getRadius();
        current.recipe.lambda = getLambda();
        current.recipe.reflected = getWindowBorder() == WINDOW_REFLECTED;
        describe(current.recipe);
        current.rules = {getGuideRange(), getSourceRange(), getGuideMode(), isPlainGif(current.recipe)};
        current.scale = getScale();
        current.typical = getStatisticsMode() == STATISTICS_TYPICAL;
        current.frozen = &frozen_;
        return current;
    }

    FrozenStatistics frozen_;
};

} // namespace cv::epgif
