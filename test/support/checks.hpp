#pragma once

#include <gtest/gtest.h>
#include <opencv2/core.hpp>

#include <functional>
#include <string>
#include <vector>

namespace support {

/// How far a filter may be from its float64 reference at any pixel, as a fraction of full range.
constexpr double kAccuracy = 5e-4;

/// The largest difference between two images of any depths. It is infinite if their shapes differ, or if
/// a value is NaN in only one of them.
double maxDifference(const cv::Mat& a, const cv::Mat& b);

/// Passes if `call` throws a cv::Exception whose message holds all of `words`.
testing::AssertionResult refuses(const std::function<void()>& call, const std::vector<std::string>& words);

/// Sets OpenCV's thread count for a scope.
class ScopedThreads
{
public:
    explicit ScopedThreads(int count) { cv::setNumThreads(count); }
    ~ScopedThreads() { cv::setNumThreads(previous_); }

private:
    int previous_ = cv::getNumThreads();
};

} // namespace support
