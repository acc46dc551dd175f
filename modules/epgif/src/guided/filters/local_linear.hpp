#pragma once

#include "guided/driver.hpp"

namespace cv::epgif {

/// Implements LocalLinearFilter. A filter derives from this, declares its own parameters and overrides
/// Method.
template <class Interface, class Base = Method>
class LocalLinear : public Parameterized<Interface>, protected Base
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

    void apply(InputArray guide, InputArray src, OutputArray dst, int dDepth) const override
    {
        driver().apply(guide, src, noArray(), dst, dDepth);
    }

    void applyMasked(InputArray guide, InputArray src, InputArray valid, OutputArray dst,
                     int dDepth) const override
    {
        driver().apply(guide, src, valid, dst, dDepth);
    }

    void upsample(InputArray guide, InputArray src, OutputArray dst, InputArray valid,
                  int dDepth) const override
    {
        driver().upsample(guide, src, valid, dst, dDepth);
    }

    void freezeStatistics(InputArray guide) override { frozen_ = driver().freeze(guide); }
    void releaseStatistics() override { frozen_ = {}; }
    bool hasFrozenStatistics() const override { return !frozen_.empty(); }
    int getTileMargin() const override { return driver().tileMargin(); }

    void write(FileStorage& storage) const override
    {
        Parameterized<Interface>::write(storage);
        if (this->statisticsPerChannel() > 0)
            frozen_.write(storage);
    }

    void read(const FileNode& node) override
    {
        // Neither part changes unless both are sound.
        ParameterSet updated = parameters_.updatedFrom(node, this->name_, FrozenStatistics::kNodeName);
        frozen_ = frozen_.updatedFrom(node, this->statisticsPerChannel());
        parameters_ = std::move(updated);
    }

protected:
    using Parameterized<Interface>::parameters_;

    /// `own` adds parameters, or declares a common one again with a different range.
    LocalLinear(const char* name, int radius, double lambda, std::initializer_list<ParameterSet::Entry> own)
        : Parameterized<Interface>(name, {{kRadius, radius},
                                          {kLambda, lambda},
                                          {kGuideRange, 0},
                                          {kSourceRange, 0},
                                          {kWindowBorder, WINDOW_CLIPPED},
                                          {kGuideMode, GUIDE_AUTO},
                                          {kScale, 1}})
    {
        parameters_.declare(own);
    }

    virtual bool takesColorGuide() const { return false; }

private:
    Driver driver() const { return {*this, parameters_, frozen_, takesColorGuide()}; }

    FrozenStatistics frozen_;
};

} // namespace cv::epgif
