#pragma once

#include "classify/protocol.hpp"

#include <opencv2/epgif.hpp>

namespace sample {

/// The spatial step of the protocol: a filter that cleans up the SVM's map along the edges of the guide.
struct Refiner
{
    /// "none", "bilateral", "nc", "epgif-fitted", a name that createFilter() knows, or a saved parameter
    /// file. Named filters get the parameters of the paper's Fig. 12.
    explicit Refiner(std::string filterName);

    cv::Mat1i refine(const SpectralResult& spectral) const;

    std::string name;
    cv::Ptr<cv::epgif::Filter> filter; ///< Empty for "none".
};

/// The names of the refiners that the paper compares. "bilateral" and "nc" (the domain transform's normalised
/// convolution) are among them only if OpenCV has ximgproc.
std::vector<std::string> comparedRefiners();

} // namespace sample
