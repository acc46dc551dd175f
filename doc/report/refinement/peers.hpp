#pragma once

#include "report/refinement/tasks.hpp"

namespace report {

using Method = std::function<cv::Mat1f(const Given&)>;
using Measure = double (*)(const cv::Mat1f& result, const cv::Mat1f& truth);

/// The map at the photo's size, bilinearly, after each hole has taken the nearest valid value.
cv::Mat1f plainlyEnlarged(const Given& given);

/// For each measure, its mean over the inputs.
std::vector<double> meanScores(const Method& method, const std::vector<Given>& inputs,
                               const std::vector<Measure>& measures);

/// A filter with two parameters, which are searched from `starts` by powers of `factors`.
struct Peer
{
    std::string name;
    std::string setting; ///< A printf format for the parameters.
    double starts[2], factors[2];
    bool takesWeights; ///< Whether it is an average, so that the filtered values can be divided by the
                       ///< filtered mask.
    bool constantTime; ///< Whether a large photo is feasible.
    std::function<void(const cv::Mat& photo, const cv::Mat1f& src, cv::Mat& dst, double, double)> filter;
};

/// Those of cv::ximgproc, if the build has it, and EPGIF with the fitted slope.
std::vector<Peer> peers();

struct Tuned
{
    Method method;
    std::string setting;
};

/// Moves one parameter at a time for as long as the error falls. A mask also gets its best gain in contrast.
/// Depth is either filtered after it is plainly enlarged, or spread from the valid points alone.
Tuned tuned(const Peer& peer, const std::vector<Given>& inputs, Measure error);

} // namespace report
