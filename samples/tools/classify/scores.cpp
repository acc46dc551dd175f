#include "classify/scores.hpp"

#include <algorithm>

namespace sample {
namespace {

const char* const kOverallScores[] = {"OA", "AA", "kappa", "mean recall"};
constexpr int kOverallCount = std::size(kOverallScores);

} // namespace

void addToConfusion(cv::Mat1d& confusion, const cv::Mat1b& map, cv::Rect window, const Labels& test)
{
    for (int actual = 0; actual < confusion.rows; ++actual)
    {
        const auto& [pixels, weight] = test[actual];
        for (auto at = std::lower_bound(pixels.begin(), pixels.end(), window.tl(), isBefore);
             at != pixels.end() && at->y < window.br().y; ++at)
            if (window.contains(*at))
                confusion(actual, map(*at - window.tl()) - 1) += weight;
    }
}

std::vector<std::string> scoreNames(const Scene& scene)
{
    std::vector<std::string> names(scene.classes.size());
    for (size_t i = 0; i < names.size(); ++i)
        names[i] = scene.titleOf(i);
    names.insert(names.end(), std::begin(kOverallScores), std::end(kOverallScores));
    return names;
}

cv::Mat1d pixelsBehindScores(const Labels& test)
{
    cv::Mat1d counts(1, static_cast<int>(test.size()) + kOverallCount, static_cast<double>(countOf(test)));
    std::transform(test.begin(), test.end(), counts.begin(),
                   [](const ClassPixels& own) { return own.pixels.size(); });
    return counts;
}

cv::Mat1d scoresOf(const cv::Mat1d& confusion)
{
    const int count = confusion.rows;
    cv::Mat1d scores(1, count + kOverallCount, 0.0);
    const double total = cv::sum(confusion)[0], overall = cv::trace(confusion)[0] / total;
    double chance = 0;
    int tested = 0;
    for (int c = 0; c < count; ++c)
    {
        const double actual = cv::sum(confusion.row(c))[0], predicted = cv::sum(confusion.col(c))[0];
        scores(c) = actual > 0 ? confusion(c, c) / std::max(predicted, 1.0) : NAN;
        if (actual == 0)
            continue;
        ++tested;
        scores(count + 1) += scores(c);
        scores(count + 3) += confusion(c, c) / actual;
        chance += actual * predicted / (total * total);
    }
    scores(count) = overall;
    scores(count + 1) /= tested;
    scores(count + 3) /= tested;
    scores(count + 2) = (overall - chance) / (1 - chance);
    return scores;
}

cv::Vec2d meanAndDeviation(const cv::Mat1d& column)
{
    cv::Scalar mean, deviation;
    const cv::Mat known = column > -HUGE_VAL;
    const int count = cv::countNonZero(known);
    cv::meanStdDev(column, mean, deviation, known);
    return {count > 0 ? mean[0] : NAN, count > 1 ? deviation[0] * std::sqrt(count / (count - 1.0)) : 0};
}

std::string summarised(const cv::Mat1d& column)
{
    const cv::Vec2d summary = meanAndDeviation(column);
    if (std::isnan(summary[0]))
        return "untested";
    return cv::format("%.4f", summary[0]) + (column.rows > 1 ? cv::format(" +- %.4f", summary[1]) : "");
}

} // namespace sample
