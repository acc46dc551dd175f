#pragma once

#include "classify/scene.hpp"
#include "classify/svm.hpp"

#include <opencv2/epgif.hpp>

namespace sample {

/// The windows of a map start at multiples of this, so that they fill whole tiles of a file.
constexpr int kMapTile = 256;

/// Takes one window of the map that a refiner makes. A pixel is 1 + the index of its class, or 0 if it is
/// absent.
using MapSink = std::function<void(size_t refiner, cv::Rect window, const cv::Mat1b& map)>;

/// Classifies the whole cube, and refines the result with each of `refiners`, where null stands for none. A
/// large cube goes in windows, with the result that it would have whole.
void mapScene(const Scene& scene, const Svm& svm, std::vector<cv::Ptr<cv::epgif::Filter>> refiners,
              const MapSink& sink);

} // namespace sample
