#include "refine/matte/sharpness.hpp"

#include "core/planes.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

/// The size of the strong steps in luma along a sample of rows. Fourth powers leave noise out of it.
double strongSteps(const Colors& colors)
{
    constexpr int kRows = 96;
    const Size size = colors.size();
    Mat1f row(streaming::kColors, size.width + streaming::kRowSlack);
    std::vector<float> scratch;
    double sum = 0;
    for (int i = 0; i < kRows && size.width > 1; ++i)
    {
        colors.read(Rect(0, (2 * i + 1) * size.height / (2 * kRows), size.width, 1), {row[0], row[1], row[2]},
                    row.cols, scratch);
        const Mat1f squares = row.row(1).colRange(1, size.width);
        mapRow(
            squares.cols, row[1] + 1, [](float a, float b) { return (a - b) * (a - b); }, row[0], row[0] + 1);
        sum += squares.dot(squares);
    }
    return std::pow(sum / size.width, 0.25);
}

} // namespace

int sharpLevelOf(Pyramid& photo, int most)
{
    // Halving doubles the steps of a blurred edge. Those of a sharp photo grow by 1.0 to 1.45.
    constexpr double kBlurredGrowth = 1.6;
    int level = 0;
    while (level < most &&
           strongSteps(photo.colors(level + 1)) > kBlurredGrowth * strongSteps(photo.colors(level)))
        ++level;
    return level;
}

} // namespace cv::epgif::refine
