#pragma once

#include "guided/method.hpp"
#include "guided/model/recipe.hpp"

/// The cv::boxFilter engine: Algorithm 1 on whole planes in double precision. It handles every input.
namespace cv::epgif::box {

/// As Method::measure().
Mat1d measure(const Job& job, const Recipe& recipe);

/// As Method::fit().
void fit(const Job& job, const Recipe& recipe, const LineSink& sink);

} // namespace cv::epgif::box
