// The paper's method searches for the SVM's C and gamma by cross-validation. Its gammas are too large for
// a few hundred bands, and neighbouring pixels in different folds reward overfitting. The soft method skips
// the search: its gamma follows the spread of the training pixels.
//
// An SVM decides between each pair of classes. The soft method takes a sigmoid of each decision value as the
// pair's odds, and couples those into a probability for each class as in Price, Knerr, Personnaz and Dreyfus,
// "Pairwise Neural Network Classifiers with Probabilistic Outputs", 1994.

#include "classify/svm.hpp"

#include "common/errors.hpp"
#include "common/progress.hpp"

#include <opencv2/core/hal/hal.hpp>

#include <algorithm>
#include <set>

namespace sample {
namespace {

/// The grid search tries C = 10^-2 to 10^4 and gamma = 2^-3 to 2^4.
constexpr int kFolds = 5, kCosts = 7, kGammas = 8;
/// The soft method's C, and the log odds of a decision value of 1, which is the SVM's margin.
constexpr float kSoftCost = 100, kOddsSlope = 4;
/// Bounding an exponent keeps the result from underflowing or overflowing.
constexpr float kMostExponent = 60;
/// This many pixels are judged together, so that the loops over them are vectorised.
constexpr int kBatch = 256;

double costAt(int step)
{
    return std::pow(10.0, step - 2);
}
double gammaAt(int step, int bands)
{
    // The grid is meant for about 200 bands. With far more, the kernel would be 0 between all pixels.
    return std::ldexp(bands > 512 ? 200.0 / bands : 1.0, step - 3);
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

/// An untrained SVM with the C and gamma that five-fold cross-validation prefers.
cv::Ptr<cv::ml::SVM> searchedSvm(const cv::Mat1f& samples, const cv::Mat1i& labels, Progress& progress)
{
    cv::Mat1f distances, kernel;
    cv::batchDistance(samples, samples, distances, CV_32F, cv::noArray(), cv::NORM_L2SQR);
    cv::Mat1i hits(kCosts, kGammas);
    for (int g = 0; g < kGammas; ++g)
    {
        cv::exp(cv::max(distances * -gammaAt(g, samples.cols), -kMostExponent), kernel);
        cv::parallel_for_({0, kCosts}, [&](const cv::Range& costs) {
            for (int c = costs.start; c < costs.end; ++c)
                hits(c, g) = crossValidatedHits(kernel, labels, costAt(c));
        });
        progress.show(g + 1);
    }
    // Ties go to the smallest C, and then to the smallest gamma.
    const auto best = static_cast<int>(std::max_element(hits.begin(), hits.end()) - hits.begin());
    auto svm = makeSvm(costAt(best / kGammas));
    svm->setGamma(gammaAt(best % kGammas, samples.cols));
    return svm;
}

/// An untrained SVM whose gamma is 1 over the samples' total variance.
cv::Ptr<cv::ml::SVM> fixedSvm(const cv::Mat1f& samples)
{
    cv::Mat1f mean;
    cv::reduce(samples, mean, 0, cv::REDUCE_AVG);
    const double variance =
        cv::norm(samples, cv::repeat(mean, samples.rows, 1), cv::NORM_L2SQR) / samples.rows;
    auto svm = makeSvm(kSoftCost);
    svm->setGamma(variance > 0 ? 1 / variance : 1);
    return svm;
}

/// Turns a row of decision values for each pair of classes into a row of probabilities for each class. The
/// pairs are in the order (0, 1), (0, 2), ..., (1, 2), ..., and a positive value favours the first.
cv::Mat1b coupled(const cv::Mat1f& decisions, int classes)
{
    cv::Mat1f odds, against(classes, decisions.cols, 1.F), total;
    cv::exp(cv::min(cv::max(decisions * kOddsSlope, -kMostExponent), kMostExponent), odds);
    for (int first = 0, pair = 0; first < classes; ++first)
        for (int second = first + 1; second < classes; ++second, ++pair)
            for (int i = 0; i < odds.cols; ++i)
            {
                against(first, i) += 1 / odds(pair, i);
                against(second, i) += odds(pair, i);
            }
    const cv::Mat1f shares = 1 / against;
    cv::reduce(shares, total, 0, cv::REDUCE_SUM);
    return cv::Mat(shares.mul(cv::repeat(255 / total, classes, 1)));
}

} // namespace

Svm::Svm(const cv::Mat1f& samples, const cv::Mat1i& classes, const Method& method, const std::string& subject)
{
    const std::set<int> distinct(classes.begin(), classes.end());
    classes_.assign(distinct.begin(), distinct.end());
    if (classes_.size() < 2)
        SAMPLE_FAIL("the training pixels are all of one class; raise --train");
    cv::reduce(samples, low_, 0, cv::REDUCE_MIN);
    cv::reduce(samples, high_, 0, cv::REDUCE_MAX);
    const cv::Mat1f features = scaled(samples);
    const int steps = method.isSoft ? 1 : kGammas + 1;
    Progress progress(subject, "SVM step", steps);
    svm_ = method.isSoft ? fixedSvm(features) : searchedSvm(features, classes, progress);
    {
        const Activity activity(subject, "training");
        svm_->train(features, cv::ml::ROW_SAMPLE, classes);
    }
    progress.show(steps);
    if (!method.isSoft)
        return;
    terms_.resize(svm_->getSupportVectors().rows);
    offsets_.create(static_cast<int>(classes_.size() * (classes_.size() - 1) / 2), 1);
    for (int pair = 0; pair < offsets_.rows; ++pair)
    {
        std::vector<double> weights;
        std::vector<int> vectors;
        offsets_(pair) = static_cast<float>(-svm_->getDecisionFunction(pair, weights, vectors));
        for (size_t i = 0; i < vectors.size(); ++i)
            terms_[vectors[i]].push_back({pair, static_cast<float>(weights[i])});
    }
}

cv::Mat1f Svm::scaled(const cv::Mat1f& spectra) const
{
    cv::Mat1f features(spectra.size());
    const float *low = low_[0], *high = high_[0];
    for (int i = 0; i < spectra.rows; ++i)
        for (int b = 0; b < spectra.cols; ++b)
            features(i, b) = high[b] > low[b] ? 2 * (spectra(i, b) - low[b]) / (high[b] - low[b]) - 1 : 0;
    return features;
}

cv::Mat1d Svm::bandScales() const
{
    const cv::Mat1d spans = cv::Mat1d(high_) - cv::Mat1d(low_);
    return cv::Mat1d(2 / spans).setTo(0, spans == 0);
}

/// OpenCV's SVM does not tell its decision values for more than two classes, so they are computed here.
cv::Mat1b Svm::probabilities(const cv::Mat1f& features) const
{
    // A full batch, so that a pixel's result does not depend on its place in one.
    cv::Mat1f bands(features.cols, kBatch, 0.F), decisions = cv::repeat(offsets_, 1, kBatch);
    cv::transpose(features, bands.colRange(0, features.rows));
    const cv::Mat1f vectors = svm_->getSupportVectors();
    const auto gamma = static_cast<float>(svm_->getGamma());
    for (int v = 0; v < vectors.rows; ++v)
    {
        float kernel[kBatch] = {};
        for (int b = 0; b < bands.rows; ++b)
        {
            const float own = vectors(v, b), *values = bands[b];
            for (int i = 0; i < kBatch; ++i)
                kernel[i] += (values[i] - own) * (values[i] - own);
        }
        for (float& value : kernel)
            value = -std::min(gamma * value, +kMostExponent);
        cv::hal::exp32f(kernel, kernel, kBatch);
        for (const auto [pair, weight] : terms_[v])
        {
            float* sums = decisions[pair];
            for (int i = 0; i < kBatch; ++i)
                sums[i] += weight * kernel[i];
        }
    }
    return coupled(decisions, static_cast<int>(classes_.size())).colRange(0, features.rows).t();
}

cv::Mat1b Svm::judge(const cv::Mat1f& spectra) const
{
    cv::Mat1b result(spectra.rows, static_cast<int>(classes_.size()), uchar{0});
    cv::parallel_for_({0, cv::divUp(spectra.rows, kBatch)}, [&](const cv::Range& batches) {
        for (int batch = batches.start; batch < batches.end; ++batch)
        {
            const cv::Range rows(batch * kBatch, std::min((batch + 1) * kBatch, spectra.rows));
            const cv::Mat1f features = scaled(spectra.rowRange(rows));
            if (!terms_.empty())
                probabilities(features).copyTo(result.rowRange(rows));
            else
                for (int i = 0; i < features.rows; ++i)
                {
                    const int winner = cvRound(svm_->predict(features.row(i)));
                    result(rows.start + i,
                           static_cast<int>(std::find(classes_.begin(), classes_.end(), winner) -
                                            classes_.begin())) = 255;
                }
        }
    });
    return result;
}

} // namespace sample
