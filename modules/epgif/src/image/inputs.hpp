// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// image/ stands between the caller's arrays and the algorithms. Callers pass any depth, channel count and
// container, in any units, with holes. So that each algorithm need not handle all that, it is resolved here,
// once:
//
//     arrays.hpp   checks an array and turns it into a Mat; bands.hpp takes more channels than a Mat holds
//     signal.hpp   an image with its range, origin and mask, which define its working units
//     inputs.hpp   pairs a guide with a source: ranges, guide mode, and whether the image guides itself
//     output.hpp   hands the result to `dst`, which a failed call must leave as it was
//
// A "hole" is a pixel that is masked out, NaN or infinite. The other files hold the one copy of a step that
// several features share, such as the rule for alpha and the taps for resampling.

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
    /// Whether guide channel c steers source channel c. If not, the guide's 1 to 3 channels together steer
    /// every source channel.
    bool perChannel = false;
    /// Whether the caller gave no guide, or one with the source's values.
    bool guidesItself = false;
    /// Whether guide and source are the same signal, apart from the source's weights.
    bool selfGuided = false;
    /// Whether the caller gave a mask that applies to the guide, even one without zeros.
    bool guideIsMasked = false;
    /// The range that the caller set for the guide; 0 if the guide has its depth's nominal range.
    double declaredGuideRange = 0;

    Size size() const { return source.pixels.size(); }

    /// A group is the guide channels that steer together, and the source channels that they steer.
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

/// The values that Inputs::declaredGuideRange can take under these rules: first for a guide that is another
/// image, then for an image that guides itself, if that differs.
std::vector<double> possibleGuideRanges(const InputRules& rules);

/// The guide planes of one group.
std::vector<Plane> guidePlanes(const Inputs& inputs, int group);

} // namespace cv::epgif
