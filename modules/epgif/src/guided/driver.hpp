#pragma once

#include "core/parameters.hpp"
#include "guided/filters/frozen.hpp"

namespace cv::epgif {

inline constexpr Parameter kRadius{"radius", Parameter::Integer, 0, 1e6};
inline constexpr Parameter kLambda{"lambda", Parameter::Real, 0, 1e30};
inline constexpr Parameter kGuideRange{"guideRange", Parameter::Real, 0, 1e100};
inline constexpr Parameter kSourceRange{"sourceRange", Parameter::Real, 0, 1e100};
inline constexpr Parameter kScale{"scale", Parameter::RealAbove, 0, 1};
inline constexpr Parameter kWindowBorder{"windowBorder", Parameter::Integer, WINDOW_CLIPPED, WINDOW_REFLECTED,
                                         "WINDOW_CLIPPED (0) or WINDOW_REFLECTED (1)"};
inline constexpr Parameter kGuideMode{"guideMode", Parameter::Integer, GUIDE_AUTO, GUIDE_GRAY,
                                      "GUIDE_AUTO (0), GUIDE_PER_CHANNEL (1) or GUIDE_GRAY (2); only GIF "
                                      "takes GUIDE_COLOR"};

/// Carries out one call of a LocalLinearFilter: from its arguments and parameters to a job for its method.
struct Driver
{
    const Method& method;
    const ParameterSet& parameters;
    const FrozenStatistics& frozen;
    bool takesColorGuide;

    void apply(InputArray guide, InputArray src, InputArray valid, OutputArray dst, int dDepth) const;
    void upsample(InputArray guide, InputArray src, InputArray valid, OutputArray dst, int dDepth) const;
    FrozenStatistics freeze(InputArray guide) const;
    int tileMargin() const;

private:
    InputOptions inputOptions() const;
    int scaledRadius() const;
    Job jobFor(const Problem& problem, int radius) const;
    Job scaledJob(const Problem& problem) const;
    std::vector<double> statisticsSettings(int radius, double guideRange) const;
};

} // namespace cv::epgif
