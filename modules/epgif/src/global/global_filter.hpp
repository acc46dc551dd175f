// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The global filters, ROG (rog.cpp) and GSF (gsf.cpp), against which the EPGIF paper compares. A local filter
// sees one window at a time. These minimise one energy over the whole image: closeness to the source, plus
// lambda times the differences between neighbours, weighted so that edges are spared. Each round is a sparse
// linear system (solver.hpp).
//
// The system is solved by preconditioned conjugate gradients on the image grid (solver.cpp). OpenCV's core
// has no sparse solver, and a factorisation would need far more memory than the image.

#pragma once

#include "core/errors.hpp"
#include "core/parameters.hpp"
#include "global/solver.hpp"
#include "image/arrays.hpp"
#include "image/inputs.hpp"
#include "image/output.hpp"

#include "opencv2/epgif/global.hpp"

namespace cv::epgif {

inline constexpr Parameter kSmoothness{"lambda", Parameter::Real, 0, 1e4};
inline constexpr Parameter kIterations{"iterations", Parameter::Integer, 1, 100, 1};
inline constexpr Parameter kTolerance{"tolerance", Parameter::Real, 1e-10, 1, 1e-4};
inline constexpr Parameter kMaxSteps{"maxSteps", Parameter::Integer, 1, 1e6, 1000};

/// Implements GlobalFilter. A filter derives from this, declares its own parameters and overrides smooth().
template <class Interface>
class Global : public Parameterized<Interface>
{
public:
    void setLambda(double lambda) override { parameters_.set(kSmoothness, lambda); }
    double getLambda() const override { return parameters_.get(kSmoothness); }
    void setIterations(int iterations) override { parameters_.set(kIterations, iterations); }
    int getIterations() const override { return parameters_.getInt(kIterations); }
    void setTolerance(double tolerance) override { parameters_.set(kTolerance, tolerance); }
    double getTolerance() const override { return parameters_.get(kTolerance); }
    void setMaxSteps(int steps) override { parameters_.set(kMaxSteps, steps); }
    int getMaxSteps() const override { return parameters_.getInt(kMaxSteps); }

    void apply(InputArray guide, InputArray src, OutputArray dst, int dDepth) const override
    {
        guardMemory([&] {
            const Inputs inputs = resolveInputs(guide, src, noArray(), {guideRange(), 0, GUIDE_AUTO, true});
            requireFinite(inputs.source.pixels, "src", this->name_);
            requireFinite(inputs.guide.pixels, "guide", this->name_);
            Output output(dst, inputs.size(), resultType(inputs.source.pixels, dDepth), {});
            const std::vector<Mat1d> result = smooth(inputs);
            for (int c = 0; c < inputs.source.channels(); ++c)
                inputs.source.store(result[c], c, output.staged());
            output.commit();
        });
    }

protected:
    using Parameterized<Interface>::parameters_;

    Global(const char* name, double lambda, std::initializer_list<ParameterSet::Entry> own)
        : Parameterized<Interface>(name, {{kSmoothness, lambda}, kIterations, kTolerance, kMaxSteps})
    {
        parameters_.declare(own);
    }

    /// Returns the smoothed channels of the source, in working units (image/signal.hpp). Every channel is
    /// guided by all the channels of the guide.
    virtual std::vector<Mat1d> smooth(const Inputs& inputs) const = 0;

    virtual double guideRange() const { return 0; }

    SolverLimits limits() const { return {getTolerance(), getMaxSteps(), this->name_}; }
};

} // namespace cv::epgif
