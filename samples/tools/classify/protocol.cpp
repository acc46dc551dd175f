#include "classify/protocol.hpp"

#include "classify/cubes/cube.hpp"
#include "classify/scores.hpp"
#include "image/nearest.hpp"

#include <opencv2/epgif.hpp>
#include <opencv2/ml.hpp>

#include <algorithm>

namespace sample {
namespace {

/// The grid search tries C = 10^-2 to 10^4 and gamma = 2^-3 to 2^4.
constexpr int kFolds = 5, kCosts = 7, kGammas = kSpectralSteps - 1;

double costAt(int step)
{
    return std::pow(10.0, step - 2);
}
double gammaAt(int step)
{
    return std::ldexp(1.0, step - 3);
}

/// An SVM kernel that looks its values up in a precomputed matrix, so that the 35 trainings for one gamma (7
/// costs x 5 folds) share them. A sample has one feature: its row number in the matrix.
class TabulatedKernel : public cv::ml::SVM::Kernel
{
public:
    explicit TabulatedKernel(cv::Mat1f values) : values_(std::move(values)) {}

    int getType() const override { return cv::ml::SVM::CUSTOM; }

    void calc(int count, int /*features*/, const float* samples, const float* other, float* results) override
    {
        const float* row = values_[static_cast<int>(*other)];
        for (int i = 0; i < count; ++i)
            results[i] = row[static_cast<int>(samples[i])];
    }

private:
    cv::Mat1f values_;
};

cv::Ptr<cv::ml::SVM> makeSvm(double cost)
{
    auto svm = cv::ml::SVM::create();
    svm->setC(cost);
    // LIBSVM's stopping rule. OpenCV's default of 1000 steps stops short at a large C.
    svm->setTermCriteria({cv::TermCriteria::EPS | cv::TermCriteria::COUNT, 1000000, 1e-3});
    return svm;
}

/// How many of the training samples are predicted correctly when each fold in turn is held out.
int crossValidatedHits(const cv::Mat1f& kernel, const cv::Mat1i& labels, double cost)
{
    int hits = 0;
    for (int fold = 0; fold < kFolds; ++fold)
    {
        cv::Mat1f rows;
        cv::Mat1i known;
        for (int i = 0; i < labels.rows; ++i)
            if (i % kFolds != fold)
            {
                rows.push_back(static_cast<float>(i));
                known.push_back(labels(i));
            }
        // An SVM cannot be trained on one class.
        if (cv::countNonZero(known != known(0)) == 0)
            continue;
        const auto svm = makeSvm(cost);
        svm->setCustomKernel(cv::makePtr<TabulatedKernel>(kernel));
        svm->train(rows, cv::ml::ROW_SAMPLE, known);
        for (int i = fold; i < labels.rows; i += kFolds)
            hits += cvRound(svm->predict(cv::Mat1f(1, 1, static_cast<float>(i)))) == labels(i);
    }
    return hits;
}

cv::Ptr<cv::ml::SVM> trainSvm(const cv::Mat1f& samples, const cv::Mat1i& labels,
                              const std::function<void(int)>& report)
{
    cv::Mat1f distances, kernel;
    cv::batchDistance(samples, samples, distances, CV_32F, cv::noArray(), cv::NORM_L2SQR);
    cv::Mat1i hits(kCosts, kGammas);
    for (int g = 0; g < kGammas; ++g)
    {
        // The RBF kernel. Bounding the exponent keeps its values from underflowing.
        cv::exp(cv::max(distances * -gammaAt(g), -60), kernel);
        cv::parallel_for_({0, kCosts}, [&](const cv::Range& costs) {
            for (int c = costs.start; c < costs.end; ++c)
                hits(c, g) = crossValidatedHits(kernel, labels, costAt(c));
        });
        report(g + 1);
    }
    // Ties go to the smallest C, and then to the smallest gamma.
    const auto best = static_cast<int>(std::max_element(hits.begin(), hits.end()) - hits.begin());
    auto svm = makeSvm(costAt(best / kGammas));
    svm->setGamma(gammaAt(best % kGammas));
    svm->train(samples, cv::ml::ROW_SAMPLE, labels);
    return svm;
}

cv::Mat1f rowsOf(const cv::Mat1f& spectra, const std::vector<int>& indices)
{
    cv::Mat1f rows;
    for (const int index : indices)
        rows.push_back(spectra.row(index));
    return rows;
}

/// A spectrum in each row, with each band scaled so that the training pixels span [-1, 1].
cv::Mat1f scaledSpectra(const cv::Mat& cube, const std::vector<int>& training)
{
    cv::Mat1f spectra = spectraOf(cube).clone(), low, high;
    cv::reduce(rowsOf(spectra, training), low, 0, cv::REDUCE_MIN);
    cv::reduce(rowsOf(spectra, training), high, 0, cv::REDUCE_MAX);
    for (int i = 0; i < spectra.rows; ++i)
        for (int b = 0; b < spectra.cols; ++b)
            spectra(i, b) = high(b) > low(b) ? 2 * (spectra(i, b) - low(b)) / (high(b) - low(b)) - 1 : 0;
    return spectra;
}

/// The first principal component of the pixels that have data. An absent pixel takes the value of the nearest
/// pixel with data.
cv::Mat guideOf(const cv::Mat1f& spectra, const cv::Mat1b& absent)
{
    std::vector<int> present;
    for (int i = 0; i < spectra.rows; ++i)
        if (!absent(i))
            present.push_back(i);
    cv::Mat1f guide(absent.size()), component;
    if (present.size() == absent.total())
    {
        cv::epgif::pcaGuide(cubeOf(spectra, absent.size()), guide);
        return guide;
    }
    // pcaGuide() takes an image, and one row of all the present pixels could exceed its limit on a side. So
    // they are laid out in rows of the scene's width, and the last row is filled by repeating the first
    // pixels.
    const size_t count = present.size();
    const int lines = cv::divUp(static_cast<int>(count), absent.cols);
    for (size_t i = 0; present.size() % absent.cols != 0; ++i)
        present.push_back(present[i]);
    cv::epgif::pcaGuide(cubeOf(rowsOf(spectra, present), {absent.cols, lines}), component);
    for (size_t i = 0; i < count; ++i)
        guide(present[i]) = component(static_cast<int>(i));
    return cv::epgif::filledFromNearest(guide, absent == 0);
}

} // namespace

SpectralResult classifySpectra(const Scene& scene, const SplitRule& rule, int seed,
                               const std::function<void(int)>& report)
{
    // Scrambled, since cv::RNG starts alike for small seeds.
    cv::RNG random(0x9E3779B97F4A7C15 * (seed + 1ULL));
    const Split split = drawSplit(scene, rule, random);
    const cv::Mat1f spectra = scaledSpectra(scene.cube, split.training);
    // The SVM predicts floats, which cannot hold every 32-bit label, so it learns the classes' indices
    // instead.
    cv::Mat1i ranks;
    for (const int index : split.training)
        ranks.push_back(classIndex(scene.classes, scene.truth(index)));
    cv::Mat1f predicted;
    trainSvm(rowsOf(spectra, split.training), ranks, report)->predict(spectra, predicted);
    SpectralResult result{cv::Mat1i(scene.truth.size()), guideOf(spectra, scene.absent), split.test};
    std::transform(predicted.begin(), predicted.end(), result.map.begin(),
                   [&](float rank) { return scene.classes[cvRound(rank)]; });
    result.map.setTo(0, scene.absent);
    report(kSpectralSteps);
    return result;
}

} // namespace sample
