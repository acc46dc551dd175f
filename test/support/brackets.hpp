#pragma once

#include <opencv2/epgif.hpp>

namespace support {

constexpr int kFusionMethods = cv::epgif::FUSION_EPGIF_PAPER + 1;

/// By cv::epgif::FusionMethod, as epgif-fuse spells them.
inline const char* const kFusionMethodNames[kFusionMethods] = {
    "default", "mertens", "kou2017", "li2017", "li2017-detail", "wang2019", "paper"};

/// Exposures of a dark scene with a bright window, from dark to bright.
std::vector<cv::Mat> bracket(int type, cv::Size size = {131, 97}, int count = 3);

/// The frames of one of the 17 sequences of the evaluation data.
std::vector<cv::Mat> exposureSequence(const std::string& name);

cv::Mat fusedBy(const cv::epgif::ExposureFusion& fusion, cv::InputArrayOfArrays frames);

cv::Mat fused(cv::InputArrayOfArrays frames, int method = cv::epgif::FUSION_DEFAULT,
              const cv::Ptr<cv::epgif::Filter>& filter = nullptr);

cv::Mat fusedOneAtATime(cv::epgif::ExposureFusion& fusion, const std::vector<cv::Mat>& frames);

} // namespace support
