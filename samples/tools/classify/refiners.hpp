#pragma once

#include "classify/protocol.hpp"

#include <opencv2/epgif.hpp>

namespace sample {

struct Refiner
{
    /// "none", "bilateral", "nc", "epgif-fitted", a name that createFilter() knows, or a saved parameter
    /// file. Named filters get the parameters of the paper's Fig. 12.
    explicit Refiner(std::string filterName);

    cv::Mat1i refine(const SpectralResult& spectral) const;

    std::string name;
    cv::Ptr<cv::epgif::Filter> filter; ///< Empty for "none".
};

/// Those that the paper compares. The bilateral and NC filters are among them if OpenCV has ximgproc.
std::vector<std::string> comparedRefiners();

} // namespace sample
