#pragma once

#include "report/refinement/tasks.hpp"

// The peers: the single filters that mattes and depth are compared with, and the search for their settings.
namespace report {

/// The map at the photo's size, bilinearly, after each hole has taken the nearest valid value.
cv::Mat1f plainlyEnlarged(const Given& given);

/// A filter with two parameters, which are searched from `starts` by powers of `factors`.
struct Peer
{
    std::string name;
    std::string setting; ///< A printf format for the parameters.
    double starts[2], factors[2];
    /// Whether it is a weighted average, which can interpolate points as filter(values) / filter(valid).
    bool takesWeights;
    bool constantTime; ///< Whether its time is independent of the radius, so that a large photo is feasible.
    std::function<void(const cv::Mat& photo, const cv::Mat1f& src, cv::Mat& dst, double, double)> filter;
};

/// Four filters of cv::ximgproc, if the build has it, and EPGIF with the fitted slope.
std::vector<Peer> peers();

struct Tuned
{
    Method method;
    std::string setting; ///< The parameters that were found, as text.
};

/// The peer's best setting for the inputs, by coordinate descent. A matte also gets its best gain in
/// contrast. Depth is either filtered after plainlyEnlarged(), or interpolated from the valid points alone.
Tuned tuned(const Peer& peer, const std::vector<Given>& inputs, Measure error);

} // namespace report
