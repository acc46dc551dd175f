#include "classify/scores.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>

namespace sample {

int classIndex(const std::vector<int>& classes, int label)
{
    return static_cast<int>(std::lower_bound(classes.begin(), classes.end(), label) - classes.begin());
}

std::vector<std::string> scoreNames(const std::vector<int>& classes)
{
    std::vector<std::string> names(classes.size());
    std::transform(classes.begin(), classes.end(), names.begin(),
                   [](int label) { return cv::format("class %d", label); });
    names.insert(names.end(), {"OA", "AA", "kappa", "mean recall"});
    return names;
}

cv::Mat1d scoreMap(const cv::Mat1i& map, const cv::Mat1i& truth, const std::vector<int>& classes)
{
    const int count = static_cast<int>(classes.size());
    cv::Mat1d confusion(count, count, 0.0), scores(1, count + 4, 0.0);
    for (int i = 0; i < static_cast<int>(map.total()); ++i)
        if (truth(i) != 0)
            confusion(classIndex(classes, truth(i)), classIndex(classes, map(i))) += 1;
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

cv::Mat3b colourMap(const cv::Mat1i& map, const std::vector<int>& classes)
{
    cv::Mat3b picture(map.size());
    std::transform(map.begin(), map.end(), picture.begin(), [&](int label) {
        // Hues a golden angle apart, at two strengths and two brightnesses.
        const int index = classIndex(classes, label);
        return label == 0 ? cv::Vec3b()
                          : cv::Vec3b(index * 69 % 180, index % 2 ? 150 : 230, index % 3 == 2 ? 170 : 245);
    });
    cv::cvtColor(picture, picture, cv::COLOR_HSV2BGR);
    return picture;
}

} // namespace sample
