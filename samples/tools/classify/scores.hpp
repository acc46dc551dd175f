#pragma once

#include <opencv2/core.hpp>

#include <string>
#include <vector>

namespace sample {

/// The index of `label` in `classes`, which must be sorted.
int classIndex(const std::vector<int>& classes, int label);

/// The names of the columns of scoreMap(): "class N" for each class, then OA (overall accuracy), AA (average
/// accuracy), Cohen's kappa and the mean recall.
std::vector<std::string> scoreNames(const std::vector<int>& classes);

/// Scores a map where `truth` is not 0. As in Kang's code, a class's accuracy is its precision (0 if it is
/// never predicted), and AA is the mean of those. A class without a test pixel has NaN, and counts in no
/// mean.
cv::Mat1d scoreMap(const cv::Mat1i& map, const cv::Mat1i& truth, const std::vector<int>& classes);

/// The mean of a column, and its sample deviation if there are several rows. NaN is left out.
cv::Vec2d meanAndDeviation(const cv::Mat1d& column);

/// meanAndDeviation() as text, such as "0.9512 +- 0.0040", or "untested" if the column is all NaN.
std::string summarised(const cv::Mat1d& column);

/// A distinct colour for each class, and black for 0.
cv::Mat3b colourMap(const cv::Mat1i& map, const std::vector<int>& classes);

} // namespace sample
