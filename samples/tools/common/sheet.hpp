#pragma once

#include <opencv2/core.hpp>

#include <string>
#include <vector>

/// Labelled pictures and plots, all 8-bit BGR.
namespace sample {

/// The picture under a strip of text.
cv::Mat captioned(const cv::Mat& picture, const std::string& text);

/// Pictures in rows of `columns`, on white, each in a cell as large as those beside and above it need.
cv::Mat grid(const std::vector<cv::Mat>& pictures, int columns);

/// Scaled to `width`, but at most four times as high as that. Enlarging keeps the pixels square and sharp.
cv::Mat fitted(const cv::Mat& picture, int width);

struct Curve
{
    std::string name;
    std::vector<cv::Point2d> points;
};

/// A row of values, starting at x = `first`.
Curve curveOf(const std::string& name, const cv::Mat& row, int first);

/// Curves with a legend, and the ends of both axes marked. The first is drawn in grey, as the baseline.
cv::Mat plot(const std::vector<Curve>& curves, cv::Size size);

/// Where a picture has its strongest vertical edge.
cv::Point strongestEdge(const cv::Mat& picture);

} // namespace sample
