#include "report/refinement/tasks.hpp"

#include "classify/cubes/cube.hpp"
#include "common/errors.hpp"
#include "report/tools.hpp"

#include <opencv2/imgcodecs.hpp>

#include <algorithm>
#include <filesystem>

namespace report {
namespace {

using namespace cv;

/// 1 where the mask is set.
Mat1f asShares(const Mat& mask)
{
    return sample::rescaled(mask, CV_32F);
}

Size shrunkBy(Size size, double factor)
{
    return {std::max(cvRound(size.width / factor), 1), std::max(cvRound(size.height / factor), 1)};
}

Mat gaussianNoise(Size size, int type, double deviation, int seed)
{
    Mat noise(size, type);
    RNG(seed).fill(noise, RNG::NORMAL, Scalar::all(0), Scalar::all(deviation));
    return noise;
}

Mat throughJpeg(const Mat& photo, int quality)
{
    std::vector<uchar> bytes;
    imencode(".jpg", photo, bytes, {IMWRITE_JPEG_QUALITY, quality});
    return imdecode(bytes, IMREAD_COLOR);
}

Given measuredAt(const Scene& scene, const Mat1f& values, const Mat1b& valid, double noise)
{
    Mat1f map = Mat1f::zeros(values.size());
    add(values, gaussianNoise(values.size(), CV_32F, noise, 1), map, valid);
    return {scene.photo, map, valid, scene.truth};
}

} // namespace

std::vector<Scene> scenesIn(const std::string& folder, double scale)
{
    const std::string suffix = "-photo.png";
    std::vector<String> paths;
    if (std::filesystem::is_directory(folder))
        glob(folder + "/*" + suffix, paths);
    if (paths.empty())
        SAMPLE_FAIL("%s: holds no NAME%s", folder.c_str(), suffix.c_str());
    std::vector<Scene> scenes;
    for (const std::string& path : paths)
    {
        const std::string stem = path.substr(0, path.size() - suffix.size());
        Mat1f truth;
        greyOf(sample::readImage(stem + "-truth.png")).convertTo(truth, CV_32F, scale);
        scenes.push_back({std::filesystem::path(stem).filename().string(),
                          sample::displayable(sample::readImage(path)), truth});
    }
    return scenes;
}

Scene motorcycleIn(const std::string& folder)
{
    const Rect view(0, 0, 736, 496); // A size that every factor divides.
    const Mat disparity = sample::flattened(sample::readCube(folder + "/arr_0.npy", {2}).values)(view);
    Mat1f truth = Mat1f::zeros(view.size());
    Mat1f(disparity * 4).copyTo(truth, abs(disparity) < HUGE_VAL);
    return {"motorcycle", sample::readImage(folder + "/motorcycle_left.png")(view).clone(), truth};
}

Degradation hardMask(int factor)
{
    return [=](const Scene& scene) -> Given {
        const Size size = scene.truth.size();
        const Mat small = resized(asShares(scene.truth > 0.5), shrunkBy(size, factor), INTER_AREA);
        return {scene.photo, asShares(resized(small, size, INTER_LINEAR) > 0.5), {}, scene.truth};
    };
}

Degradation softMask(int factor, double shift)
{
    return [=](const Scene& scene) -> Given {
        const Size size = scene.truth.size();
        Mat2f sources =
            resized(gaussianNoise(shrunkBy(size, 4 * factor), CV_32FC2, shift, 1), size, INTER_CUBIC);
        sources.forEach([](Vec2f& source, const int* at) { source += Vec2f(at[1], at[0]); });
        Mat moved;
        remap(scene.truth, moved, sources, noArray(), INTER_LINEAR, BORDER_REPLICATE);
        return {scene.photo, resized(moved, shrunkBy(size, factor), INTER_AREA), {}, scene.truth};
    };
}

Degradation grabCutMask()
{
    return [](const Scene& scene) -> Given {
        const Mat window = Mat::ones(49, 49, CV_8U), object = scene.truth > 0.5;
        Mat outer, inner, labels(object.size(), CV_8U, Scalar(GC_BGD)), background, foreground;
        dilate(object, outer, window);
        erode(object, inner, window);
        labels.setTo(GC_PR_FGD, outer).setTo(GC_FGD, inner);
        theRNG() = RNG(1);
        grabCut(scene.photo, labels, Rect(), background, foreground, 2, GC_INIT_WITH_MASK);
        return {scene.photo, asShares((labels & 1) > 0), {}, scene.truth};
    };
}

Degradation smallMaskOnLargePhoto()
{
    return [](const Scene& scene) -> Given {
        const Size size = scene.truth.size() * 5;
        Mat photo;
        add(resized(scene.photo, size, INTER_CUBIC), gaussianNoise(size, CV_16SC3, 2, 1), photo, noArray(),
            CV_8U);
        return {throughJpeg(photo, 92),
                asShares(resized(scene.truth, {256, 256}, INTER_AREA) > 0.5),
                {},
                resized(scene.truth, size, INTER_LINEAR)};
    };
}

Degradation asJpeg(const Degradation& degradation, int quality)
{
    return [=](const Scene& scene) {
        return degradation({scene.name, throughJpeg(scene.photo, quality), scene.truth});
    };
}

Degradation inGrey(const Degradation& degradation)
{
    return [=](const Scene& scene) { return degradation({scene.name, greyOf(scene.photo), scene.truth}); };
}

Degradation areaMeans(int factor, double noise)
{
    return [=](const Scene& scene) {
        const Size small = shrunkBy(scene.truth.size(), factor);
        const Mat share = resized(asShares(scene.truth > 0), small, INTER_AREA);
        return measuredAt(scene, Mat(resized(scene.truth, small, INTER_AREA) / share), share >= 0.5, noise);
    };
}

Degradation cellCentres(int factor)
{
    return [=](const Scene& scene) {
        Mat1f points(scene.truth.size() / factor);
        points.forEach([&](float& value, const int* at) {
            value = scene.truth(at[0] * factor + factor / 2, at[1] * factor + factor / 2);
        });
        return measuredAt(scene, points, points > 0, 0);
    };
}

Degradation sparsePixels(double share, double noise)
{
    return [=](const Scene& scene) {
        Mat1f draws(scene.truth.size());
        RNG(2).fill(draws, RNG::UNIFORM, 0, 1);
        return measuredAt(scene, scene.truth, (draws < share) & (scene.truth > 0), noise);
    };
}

Degradation withHoles(double share, double size, double noise)
{
    return [=](const Scene& scene) {
        Mat1f blobs, sorted;
        GaussianBlur(gaussianNoise(scene.truth.size(), CV_32F, 1, 2), blobs, Size(), size);
        cv::sort(blobs.reshape(1, 1), sorted, SORT_DESCENDING);
        return measuredAt(scene, scene.truth,
                          (blobs < sorted(cvRound(share * sorted.cols))) & (scene.truth > 0), noise);
    };
}

Degradation misregistered(const Degradation& degradation)
{
    return [=](const Scene& scene) {
        Mat moved;
        warpAffine(scene.photo, moved, Matx23d(1, 0, 3, 0, 1, 2), scene.photo.size(), INTER_NEAREST,
                   BORDER_REPLICATE);
        return degradation({scene.name, moved, scene.truth});
    };
}

double matteError(const Mat1f& alpha, const Mat1f& truth)
{
    return 100 * norm(alpha, truth, NORM_L1) / static_cast<double>(truth.total());
}

double gradientError(const Mat1f& alpha, const Mat1f& truth)
{
    const auto slope = [](const Mat1f& plane) {
        Mat smooth, across, down;
        GaussianBlur(plane, smooth, Size(), 1.4);
        Sobel(smooth, across, -1, 1, 0, 1, 0.5);
        Sobel(smooth, down, -1, 0, 1, 1, 0.5);
        magnitude(across, down, smooth);
        return smooth;
    };
    return 1e4 * norm(slope(alpha), slope(truth), NORM_L2SQR) / static_cast<double>(truth.total());
}

double depthError(const Mat1f& depth, const Mat1f& truth)
{
    return mean(abs(depth - truth), truth > 0)[0];
}

double midAirShare(const Mat1f& depth, const Mat1f& truth)
{
    constexpr int kReach = 4;
    constexpr float kClearance = 4;
    int hanging = 0;
    for (int y = 0; y < truth.rows; ++y)
        for (int x = 0; x < truth.cols; ++x)
        {
            if (truth(y, x) == 0 || std::abs(depth(y, x) - truth(y, x)) <= kClearance)
                continue;
            bool above = false, below = false, touches = false;
            for (const float surface :
                 truth(Rect(x - kReach, y - kReach, 2 * kReach + 1, 2 * kReach + 1) & Rect({}, truth.size())))
                if (surface > 0)
                    (std::abs(depth(y, x) - surface) <= kClearance ? touches
                     : surface > depth(y, x)                       ? above
                                                                   : below) = true;
            hanging += above && below && !touches;
        }
    return 100.0 * hanging / countNonZero(truth);
}

} // namespace report
