#pragma once

#include "guided/method.hpp"
#include "guided/model/recipe.hpp"

/// The streaming engine: Algorithm 1 fused over rows that stay in cache. It declines data with holes or with
/// an extreme dynamic range, which it finds as it reads, so that clean data is never scanned beforehand.
namespace cv::epgif::streaming {

/// As Method::measure(); empty if the engine declines.
Mat1d measure(const Job& job, const Recipe& recipe);

/// As Method::stream().
bool run(const Job& job, const Recipe& recipe, Product product, std::vector<Mat>& outputs);

} // namespace cv::epgif::streaming
