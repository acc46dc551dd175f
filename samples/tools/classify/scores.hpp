#pragma once

#include "classify/scene.hpp"

namespace sample {

/// Adds the `test` pixels in a window of a map, as a MapSink gets it, to a matrix with a row for each true
/// class and a column for each predicted one.
void addToConfusion(cv::Mat1d& confusion, const cv::Mat1b& map, cv::Rect window, const Labels& test);

/// The names of the columns of scoresOf(): each class's title, then OA (overall accuracy), AA (average
/// accuracy), Cohen's kappa and the mean recall.
std::vector<std::string> scoreNames(const Scene& scene);

/// As in Kang's code, a class's accuracy is its precision (0 if it is never predicted), and AA is the mean of
/// those. A class without a test pixel has NaN, and counts in no mean.
cv::Mat1d scoresOf(const cv::Mat1d& confusion);

/// The test pixels behind each of scoresOf(): those of the class, or all.
cv::Mat1d pixelsBehindScores(const Labels& test);

/// The mean of a column, and its sample deviation if there are several rows. NaN is left out.
cv::Vec2d meanAndDeviation(const cv::Mat1d& column);

/// meanAndDeviation() as text, such as "0.9512 +- 0.0040", or "untested" if the column is all NaN.
std::string summarised(const cv::Mat1d& column);

} // namespace sample
