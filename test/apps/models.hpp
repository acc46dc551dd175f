#pragma once

#include <opencv2/core.hpp>

#include <string>

/// Made-up model files in the formats of NIQE and BIQI.
namespace support {

/// A MATLAB level 5 file of double arrays. Each is compressed by zlib at `level`, unless that is negative.
std::string matlabFile(const std::vector<std::pair<std::string, cv::Mat1d>>& arrays, int level,
                       bool fixedCodes = false);

/// A LIBSVM classifier of 5 classes that favours none.
std::string indifferentClassifier();

/// A LIBSVM regressor that gives `value` everywhere.
std::string constantRegressor(double value);

/// An svm-scale file for 18 features.
std::string featureRanges();

} // namespace support
