#include "classify/protocol.hpp"

#include "classify/cubes/cube.hpp"
#include "common/errors.hpp"

#include <opencv2/epgif.hpp>
#include <opencv2/ml.hpp>

#include <algorithm>
#include <set>

namespace sample {
namespace {

constexpr int kFolds = 5, kCosts = 7, kGammas = kSpectralSteps - 1;
/// The search keeps two floats for each pair of training pixels.
constexpr size_t kMostTrainingPixels = 10000;
constexpr size_t kMostClasses = 255;

double costAt(int step)
{
    return std::pow(10.0, step - 2);
}
double gammaAt(int step)
{
    return std::ldexp(1.0, step - 3);
}

/// Lets the 280 trainings of the search share their kernel values: a sample is just its row number.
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
        cv::exp(cv::max(distances * -gammaAt(g), -60), kernel);
        cv::parallel_for_({0, kCosts}, [&](const cv::Range& costs) {
            for (int c = costs.start; c < costs.end; ++c)
                hits(c, g) = crossValidatedHits(kernel, labels, costAt(c));
        });
        report(g + 1);
    }
    // The first of equals has the smallest C, and then the smallest gamma.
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
    cv::Mat1f spectra = cube.reshape(1, {cube.size[0] * cube.size[1], cube.size[2]}).clone(), low, high;
    cv::reduce(rowsOf(spectra, training), low, 0, cv::REDUCE_MIN);
    cv::reduce(rowsOf(spectra, training), high, 0, cv::REDUCE_MAX);
    for (int i = 0; i < spectra.rows; ++i)
        for (int b = 0; b < spectra.cols; ++b)
            spectra(i, b) = high(b) > low(b) ? 2 * (spectra(i, b) - low(b)) / (high(b) - low(b)) - 1 : 0;
    return spectra;
}

/// The same on every platform, unlike std::shuffle.
void shuffle(std::vector<int>& items, cv::RNG& random)
{
    for (int i = static_cast<int>(items.size()) - 1; i > 0; --i)
        std::swap(items[i], items[random.uniform(0, i + 1)]);
}

} // namespace

Scene::Scene(const std::string& cubePath, const std::string& labelPath, const std::string& cubeVariable,
             const std::string& labelVariable)
    : cube(readCube(cubePath, 3, cubeVariable))
{
    const cv::Mat given = readCube(labelPath, 2, labelVariable), labels = flattened(given);
    if (given.size[0] != cube.size[0] || given.size[1] != cube.size[1] || given.size[2] != 1)
        SAMPLE_FAIL("%s: is %dx%d with %d bands; labels need one band, and the size of the cube, %dx%d",
                    labelPath.c_str(), given.size[1], given.size[0], given.size[2], cube.size[1],
                    cube.size[0]);
    if (!cv::checkRange(flattened(cube)))
        SAMPLE_FAIL("%s: the cube holds NaN or infinity", cubePath.c_str());
    labels.convertTo(truth, CV_32S);
    if (!cv::checkRange(labels, true, nullptr, 0, 1 << 24) ||
        cv::countNonZero(cv::Mat1f(truth) != labels) > 0)
        SAMPLE_FAIL("%s: labels must be whole numbers, with 0 for none", labelPath.c_str());
    std::set<int> found(truth.begin(), truth.end());
    found.erase(0);
    classes.assign(found.begin(), found.end());
    if (classes.size() < 2 || classes.size() > kMostClasses)
        SAMPLE_FAIL("%s: has %zu classes; it must have 2 to %zu", labelPath.c_str(), classes.size(),
                    kMostClasses);
}

std::vector<int> drawTrainingSet(const Scene& scene, double share, cv::RNG& random)
{
    const auto total = static_cast<size_t>(std::ceil(share * cv::countNonZero(scene.truth)));
    if (total < 2 * scene.classes.size() || total > kMostTrainingPixels)
        SAMPLE_FAIL("a training share of %g gives %zu pixels; it must give from %zu to %zu", share, total,
                    2 * scene.classes.size(), kMostTrainingPixels);
    std::vector<int> training, rest;
    for (const int label : scene.classes)
    {
        std::vector<int> members;
        for (int i = 0; i < static_cast<int>(scene.truth.total()); ++i)
            if (scene.truth(i) == label)
                members.push_back(i);
        shuffle(members, random);
        const auto end =
            members.begin() + static_cast<int>(std::min(total / scene.classes.size(), members.size() / 2));
        training.insert(training.end(), members.begin(), end);
        rest.insert(rest.end(), end, members.end());
    }
    shuffle(rest, random);
    training.insert(training.end(), rest.begin(), rest.begin() + static_cast<int>(total - training.size()));
    return training;
}

SpectralResult classifySpectra(const Scene& scene, double share, int seed,
                               const std::function<void(int)>& report)
{
    cv::RNG random(0x9E3779B97F4A7C15 * (seed + 1ULL)); // Small seeds would start alike.
    const std::vector<int> training = drawTrainingSet(scene, share, random);
    const cv::Mat1f spectra = scaledSpectra(scene.cube, training);
    SpectralResult result{{}, {}, scene.truth.clone()};
    cv::Mat1i labels;
    for (const int index : training)
    {
        labels.push_back(scene.truth(index));
        result.test(index) = 0;
    }
    cv::Mat predicted;
    trainSvm(rowsOf(spectra, training), labels, report)->predict(spectra, predicted);
    predicted.reshape(1, scene.truth.rows).convertTo(result.map, CV_32S);
    cv::epgif::pcaGuide(cv::Mat(spectra).reshape(1, {scene.truth.rows, scene.truth.cols, spectra.cols}),
                        result.guide);
    report(kSpectralSteps);
    return result;
}

} // namespace sample
