// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// This folder reads the trained models of NIQE and BIQI, in the formats in which their authors publish them.
// The models are not part of the module, so users name the files, and the readers must refuse damaged ones.
// LIBSVM, matio and OpenCV's ml are not used, since the module depends on core and imgproc alone.
//
// This file: LIBSVM's text format, and its predictions. A model is a header of "key values" lines, the line
// "SV", and then one line for each support vector: its classes - 1 coefficients, and its "index:value"
// features.

#include "metrics/models/svm.hpp"

#include "core/errors.hpp"
#include "storage/small_file.hpp"

#include <algorithm>
#include <cmath>
#include <locale>
#include <map>
#include <sstream>

namespace cv::epgif {
namespace {

constexpr double kLeastProbability = 1e-7;

/// The numbers of a line, in which a colon counts as a space.
std::vector<double> numbersOf(String line)
{
    std::replace(line.begin(), line.end(), ':', ' ');
    std::istringstream stream(line);
    stream.imbue(std::locale::classic());
    std::vector<double> numbers;
    for (double number = 0; !stream.eof() && !(stream >> std::ws).eof(); numbers.push_back(number))
        if (!(stream >> number) || std::abs(number) > 1e100)
            EPGIF_REFUSE("'%.40s' is not a list of numbers", line.c_str());
    return numbers;
}

int featureIndex(double number, int features)
{
    if (number < 1 || number > features || number != std::floor(number))
        EPGIF_REFUSE("a feature index is %g; it must be from 1 to %d", number, features);
    return static_cast<int>(number) - 1;
}

} // namespace

SvmModel SvmModel::load(const String& modelFile, const String& rangeFile, int features, int classes)
{
    SvmModel model;
    parseFile(modelFile, [&](const String& bytes) { model.parseModel(plainText(bytes), features, classes); });
    parseFile(rangeFile, [&](const String& bytes) { model.parseRanges(plainText(bytes), features); });
    return model;
}

void SvmModel::parseModel(const String& text, int features, int classes)
{
    std::istringstream lines(text);
    std::map<String, String> header;
    for (String key; lines >> key && key != "SV";)
        std::getline(lines, header[key]);
    const auto field = [&](const char* key, int count) {
        std::vector<double> numbers = numbersOf(header[key]);
        if (static_cast<int>(numbers.size()) != count)
            EPGIF_REFUSE("%s has %zu numbers; it must have %d", key, numbers.size(), count);
        return numbers;
    };
    if (header["kernel_type"].find("rbf") == String::npos || field("nr_class", 1)[0] != classes)
        EPGIF_REFUSE("this is not a LIBSVM model with an rbf kernel and %d classes", classes);
    const int pairs = classes * (classes - 1) / 2;
    gamma_ = field("gamma", 1)[0];
    if (gamma_ <= 0)
        EPGIF_REFUSE("gamma is %g; it must be above 0", gamma_);
    rho_ = field("rho", pairs);

    for (String line; std::getline(lines, line);)
    {
        std::vector<double> numbers = numbersOf(line);
        const int entries = static_cast<int>(numbers.size()) - (classes - 1);
        if (numbers.empty())
            continue;
        if (entries < 0 || entries % 2 != 0)
            EPGIF_REFUSE("support vector %d is incomplete", vectors_.rows + 1);
        coefficients_.push_back(Mat1d(1, classes - 1, numbers.data()).clone());
        vectors_.push_back(Mat1d(1, features, 0.0));
        for (size_t i = classes - 1; i < numbers.size(); i += 2)
            vectors_(vectors_.rows - 1, featureIndex(numbers[i], features)) = numbers[i + 1];
    }
    if (vectors_.empty() || field("total_sv", 1)[0] != vectors_.rows)
        EPGIF_REFUSE("the file has %d support vectors, but total_sv is %g", vectors_.rows,
                     field("total_sv", 1)[0]);
    if (classes == 2)
        return;

    probA_ = field("probA", pairs);
    probB_ = field("probB", pairs);
    int start = 0;
    for (const double count : field("nr_sv", classes))
    {
        if (count < 1 || count > vectors_.rows - start)
            EPGIF_REFUSE("nr_sv does not add up to total_sv, %d", vectors_.rows);
        classRows_.emplace_back(start, start + static_cast<int>(count));
        start = classRows_.back().end;
    }
}

void SvmModel::parseRanges(const String& text, int features)
{
    std::istringstream stream(text);
    String marker, rest;
    std::getline(stream >> marker, rest, '\0');
    const std::vector<double> numbers = marker == "x" ? numbersOf(rest) : std::vector<double>();
    if (static_cast<int>(numbers.size()) != 2 + 3 * features || numbers[0] != -1 || numbers[1] != 1)
        EPGIF_REFUSE("this is not an svm-scale file that maps %d features to [-1, 1]", features);
    low_ = Mat1d(1, features, 0.0);
    high_ = Mat1d(1, features, 0.0);
    for (size_t i = 2; i < numbers.size(); i += 3)
    {
        low_(featureIndex(numbers[i], features)) = numbers[i + 1];
        high_(featureIndex(numbers[i], features)) = numbers[i + 2];
    }
    if (countNonZero(high_ <= low_) > 0)
        EPGIF_REFUSE("the range of a feature is empty");
}

Mat1d SvmModel::kernelValues(const Mat1d& features) const
{
    const Mat1d scaled = 2 * Mat1d((features - low_) / (high_ - low_)) - 1;
    Mat1d values(vectors_.rows, 1);
    for (int i = 0; i < values.rows; ++i)
        values(i) = std::exp(-gamma_ * norm(scaled, vectors_.row(i), NORM_L2SQR));
    return values;
}

double SvmModel::regress(const Mat1d& features) const
{
    return coefficients_.dot(kernelValues(features)) - rho_[0];
}

Mat1d SvmModel::probabilities(const Mat1d& features) const
{
    const Mat1d kernel = kernelValues(features);
    const auto vote = [&](int own, int column) {
        return coefficients_.col(column).rowRange(classRows_[own]).dot(kernel.rowRange(classRows_[own]));
    };
    // Minimises the sum of (r_ji p_i - r_ij p_j)^2; the last row and column hold the constraint sum p = 1.
    const int classes = static_cast<int>(classRows_.size());
    Mat1d system(classes + 1, classes + 1, 0.0), right(classes + 1, 1, 0.0), solution;
    for (int i = 0, pair = 0; i < classes; ++i)
    {
        for (int j = i + 1; j < classes; ++j, ++pair)
        {
            const double decision = vote(i, j - 1) + vote(j, i) - rho_[pair];
            const double wins = std::clamp(1 / (1 + std::exp(probA_[pair] * decision + probB_[pair])),
                                           kLeastProbability, 1 - kLeastProbability);
            system(i, i) += (1 - wins) * (1 - wins);
            system(j, j) += wins * wins;
            system(i, j) = system(j, i) = -wins * (1 - wins);
        }
        system(i, classes) = system(classes, i) = 1;
    }
    right(classes) = 1;
    solve(system, right, solution);
    return solution.rowRange(0, classes);
}

} // namespace cv::epgif
