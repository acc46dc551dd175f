#pragma once

#include <cstddef>

namespace sample {

/// A way to classify spectra, and the settings of the filters that suit it.
struct Method
{
    /// If true, the SVM has a fixed C and gamma, and gives a probability for each class. Otherwise those are
    /// found by cross-validation, and it gives one class.
    bool isSoft;
    size_t mostTrainingPixels;
    int radius;
    double lambda, epgifLambda;
    /// Of the bilateral filter and the domain transform, whose spatial sigma is the radius.
    double rangeSigma;
};

/// That of Kang, Li and Benediktsson, with the parameters of the EPGIF paper's Fig. 12. The search for C and
/// gamma keeps two floats for each pair of training pixels.
constexpr Method kPaperMethod{false, 10000, 3, 0.001, 0.1, 0.1};

/// Chosen on splits of Indian Pines that are not scored: see doc/classify.md.
constexpr Method kTunedMethod{true, 60000, 6, 0.01, 0.01, 0.2};

} // namespace sample
