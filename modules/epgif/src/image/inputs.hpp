// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "core/parameters.hpp"
#include "image/signal.hpp"

#include "opencv2/epgif/filter.hpp"

namespace cv::epgif {

inline constexpr Parameter kGuideRange{"guideRange", Parameter::Real, 0, 1e100, 0};
inline constexpr Parameter kSourceRange{"sourceRange", Parameter::Real, 0, 1e100, 0};

/// How a filter wants its images read.
struct InputRules
{
    double guideRange = 0; ///< 0 for the nominal range.
    double sourceRange = 0;
    int guideMode = GUIDE_AUTO;
    bool prefersColorGuide = false; ///< Whether GUIDE_AUTO chooses GUIDE_COLOR over GUIDE_GRAY.
    bool upsampling = false;        ///< Whether the guide may be larger than the source.
};

/// A checked guide and source: all that a filter sees of the caller's images.
struct Inputs
{
    Signal guide; ///< Already reduced to its luma, or stripped of alpha, if the mode asks for that.
    Signal source;
    /// Whether guide channel c steers source channel c. If not, all the guide's 1 to 3 channels steer each.
    bool perChannel = false;
    bool selfGuided = false; ///< Whether the two signals are one, but for the source's weights.
    bool guideIsMasked =
        false; ///< Whether a mask was given that applies to the guide, even one without zeros.
    /// The rule that gave the guide its range; 0 if that is the nominal one.
    double declaredGuideRange = 0;

    Size size() const { return source.pixels.size(); }

    /// A group is the guide channels and the source channels that they steer.
    int groups() const { return perChannel ? guide.channels() : 1; }
    Range guidesOf(int group) const { return channelsOf(guide, group); }
    Range guidesOf(Range someGroups) const { return perChannel ? someGroups : guidesOf(0); }
    Range sourcesOf(int group) const { return channelsOf(source, group); }

private:
    Range channelsOf(const Signal& signal, int group) const
    {
        return perChannel ? Range(group, group + 1) : Range(0, signal.channels());
    }
};

/// The GuideMode for these channel counts, which is never GUIDE_AUTO. Throws if none suits them.
int resolveGuideMode(const InputRules& rules, int guideChannels, int sourceChannels);

/// Checks the arguments of a filter call. An empty guide means that `src` guides itself.
Inputs resolveInputs(InputArray guide, InputArray src, InputArray valid, const InputRules& rules);

/// Each Inputs::declaredGuideRange that the rules can give: that of a joint call, and then that of a
/// self-guided one if it differs.
std::vector<double> possibleGuideRanges(const InputRules& rules);

/// The guide planes of one group.
std::vector<Plane> guidePlanes(const Inputs& inputs, int group);

} // namespace cv::epgif
