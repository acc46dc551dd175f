// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace cv::epgif {

/// A LIBSVM model with a Gaussian kernel, and the ranges by which svm-scale maps its features to [-1, 1].
class SvmModel
{
public:
    /// A regressor has 2 `classes`, as LIBSVM counts them. Throws, naming the file, if either file is damaged
    /// or has other numbers of features or classes.
    static SvmModel load(const String& modelFile, const String& rangeFile, int features, int classes);

    /// The two steps of load(), on the text of the files.
    void parseModel(const String& text, int features, int classes);
    void parseRanges(const String& text, int features);

    double regress(const Mat1d& features) const;

    /// A column with the probability of each class, from the pairwise ones (Wu, Lin and Weng's second
    /// method).
    Mat1d probabilities(const Mat1d& features) const;

private:
    Mat1d kernelValues(const Mat1d& features) const;

    double gamma_ = 0;
    std::vector<double> rho_, probA_, probB_; ///< One for each pair of classes.
    std::vector<Range> classRows_;            ///< The rows of vectors_ that belong to each class.
    Mat1d coefficients_, vectors_, low_, high_;
};

} // namespace cv::epgif
