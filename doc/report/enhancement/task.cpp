#include "report/enhancement/task.hpp"

#include "report/refinement/tasks.hpp"

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

namespace report {
namespace {

using namespace cv;

constexpr int kRoofTop = 100, kRoofBottom = 140;
constexpr double kRoofLevel = 70;
/// Texture that reaches this many levels within 9x9 pixels is an edge, and is not meant to grow.
constexpr double kEdgeLevels = 10;

Mat inDepth(const Mat& image, int depth)
{
    Mat converted;
    image.convertTo(converted, depth);
    return converted;
}

Mat blurredBy(const Mat& image, double sigma)
{
    Mat result;
    GaussianBlur(image, result, {}, sigma, sigma, BORDER_REFLECT);
    return result;
}

Mat1f meanOfChannels(const Mat& image)
{
    Mat1f mean;
    transform(image, mean, Matx13f::all(1.f / 3));
    return mean;
}

Mat withSkyAndRoof(const Mat& photo)
{
    Mat scene = inDepth(photo, CV_32F);
    for (int y = 0; y < kRoofTop; ++y)
        scene.row(y) = Scalar(200, 150, 110) + Scalar(30, 50, 70) * (y / (kRoofTop - 1.0));
    scene.rowRange(kRoofTop, kRoofBottom) = Scalar::all(kRoofLevel);
    return scene;
}

double textureGain(const Mat& clean, const Mat& result)
{
    const auto textureOf = [](const Mat& image) {
        return meanOfChannels(blurredBy(image, 1) - blurredBy(image, 4))
            .rowRange(kRoofBottom + 20, image.rows);
    };
    const Mat texture = textureOf(clean);
    Mat peaks;
    dilate(abs(texture), peaks, Mat::ones(9, 9, CV_8U));
    const Mat moderate = peaks < kEdgeLevels;
    return mean(texture.mul(textureOf(result)), moderate)[0] / mean(texture.mul(texture), moderate)[0];
}

double skyNoise(const Mat& image)
{
    return norm(Mat(image - blurredBy(image, 4)).rowRange(10, 60));
}

double halo(const Mat& given, const Mat& result)
{
    Mat1f rowMeans;
    reduce(meanOfChannels(result - given).rowRange(kRoofTop - 20, kRoofTop + 20), rowMeans, 1, REDUCE_AVG);
    return norm(rowMeans, NORM_INF);
}

double newlyClipped(const Mat& given, const Mat& result)
{
    const auto clipped = [](const Mat& image) -> Mat { return abs(image.reshape(1) - 127.5) == 127.5; };
    const Mat channels = Mat(clipped(result) & ~clipped(given)).reshape(3);
    return 100.0 * countNonZero(meanOfChannels(inDepth(channels, CV_32F))) / given.size().area();
}

} // namespace

Noise whiteNoise(double deviation)
{
    return {format("white, deviation %g", deviation), [=](const Mat& clean, int seed) {
                return inDepth(clean + deviation * gaussianNoise(clean.size(), clean.type(), 1, seed), CV_8U);
            }};
}

std::vector<Noise> cameraNoises()
{
    const auto smoothed = [](const Mat& clean, int seed) {
        Mat noise = blurredBy(gaussianNoise(clean.size(), CV_32F, 1, seed), 1);
        cvtColor(noise * (2 * std::sqrt(noise.size().area()) / norm(noise)), noise, COLOR_GRAY2BGR);
        return inDepth(clean + noise, CV_8U);
    };
    const auto shot = [](const Mat& clean, int seed) {
        Mat roots;
        sqrt(clean, roots);
        return inDepth(clean + roots.mul(gaussianNoise(clean.size(), clean.type(), 1, seed), 0.4), CV_8U);
    };
    const auto jpeg = [](const Mat& clean, int seed) {
        std::vector<uchar> file;
        imencode(".jpg", whiteNoise(3).addTo(clean, seed), file, {IMWRITE_JPEG_QUALITY, 50});
        return imdecode(file, IMREAD_COLOR);
    };
    return {whiteNoise(12),
            {"grey, smoothed over 1 pixel, deviation 2", smoothed},
            {"deviation 0.4 times the root of the level", shot},
            {"white, deviation 3, then JPEG of quality 50", jpeg}};
}

EnhancementScores scoreEnhancement(const Enhancer& enhance, const std::vector<Mat>& photos,
                                   const std::vector<Noise>& noises)
{
    Vec4d sums;
    int count = 0;
    for (const Mat& photo : photos)
        for (const Noise& noise : noises)
        {
            const Mat clean = withSkyAndRoof(photo), bytes = noise.addTo(clean, ++count);
            const Mat given = inDepth(bytes, CV_32F), result = inDepth(enhance(bytes), CV_32F);
            sums += Vec4d(textureGain(clean, result), skyNoise(result) / skyNoise(given), halo(given, result),
                          newlyClipped(given, result));
        }
    sums /= count;
    return {sums[0], sums[1], sums[2], sums[3]};
}

Mat unsharpMasked(const Mat& photo)
{
    Mat sharp;
    addWeighted(photo, 1.9, blurredBy(photo, 4), -0.9, 0, sharp);
    return sharp;
}

} // namespace report
