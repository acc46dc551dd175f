#pragma once

#include "classify/method.hpp"

#include <opencv2/ml.hpp>

namespace sample {

/// The spectral step: an SVM with an RBF kernel judges each pixel by its spectrum alone.
class Svm
{
public:
    /// Trains on a spectrum in each row of `samples`, whose classes are those rows of `classes`. Progress is
    /// shown under `subject`.
    Svm(const cv::Mat1f& samples, const cv::Mat1i& classes, const Method& method, const std::string& subject);

    /// A row for each spectrum, and a column for each of classes(), with its probability from 0 to 255.
    /// Unless the method is soft, one class has it all.
    cv::Mat1b judge(const cv::Mat1f& spectra) const;

    /// The classes that it was trained on, in ascending order.
    const std::vector<int>& classes() const { return classes_; }

    /// The factor of each band in the SVM's features: the training pixels span [-1, 1] in each.
    cv::Mat1d bandScales() const;

private:
    cv::Mat1f scaled(const cv::Mat1f& spectra) const;
    cv::Mat1b probabilities(const cv::Mat1f& features) const;

    /// A support vector's share in the decision between one pair of classes.
    struct Term
    {
        int pair;
        float weight;
    };

    cv::Mat1f low_, high_; ///< The extremes of each band in the training pixels.
    std::vector<int> classes_;
    cv::Ptr<cv::ml::SVM> svm_;
    /// Only for a soft method: the terms of each support vector, and a column of the pairs' offsets.
    std::vector<std::vector<Term>> terms_;
    cv::Mat1f offsets_;
};

} // namespace sample
