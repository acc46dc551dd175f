#include "report/refinement/tasks.hpp"

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <filesystem>
#include <stdexcept>

namespace report {
namespace {

using namespace cv;

/// 1 where the mask is 255.
Mat1f asAlpha(const Mat& mask)
{
    Mat1f alpha;
    mask.convertTo(alpha, CV_32F, 1.0 / 255);
    return alpha;
}

Mat scaledTo(const Mat& image, Size size, int interpolation)
{
    Mat result;
    resize(image, result, size, 0, 0, interpolation);
    return result;
}

Size shrunkBy(Size size, double factor)
{
    return {std::max(cvRound(size.width / factor), 1), std::max(cvRound(size.height / factor), 1)};
}

Mat throughJpeg(const Mat& photo, int quality)
{
    std::vector<uchar> bytes;
    imencode(".jpg", photo, bytes, {IMWRITE_JPEG_QUALITY, quality});
    return imdecode(bytes, IMREAD_COLOR);
}

/// A depth input: `values` plus Gaussian noise where `valid` is set, and 0 elsewhere.
Given measuredAt(const Scene& scene, const Mat1f& values, const Mat1b& valid, double noise)
{
    Mat1f map = Mat1f::zeros(values.size());
    add(values, gaussianNoise(values.size(), CV_32F, noise, 1), map, valid);
    return {scene.photo, map, valid, scene.truth};
}

Mat readScenePart(const std::string& path, int flags)
{
    Mat image = std::filesystem::is_regular_file(path) ? imread(path, flags) : Mat();
    if (image.empty())
        throw std::runtime_error(path + ": is missing, or not an image");
    return image;
}

/// Each truth is multiplied by `scale`. `isFitted` takes a scene's name, and its index in the order of names.
Split splitScenesIn(const std::string& folder, double scale,
                    const std::function<bool(const std::string&, size_t)>& isFitted)
{
    const std::string suffix = "-photo.png";
    std::vector<String> paths;
    if (std::filesystem::is_directory(folder))
        glob(folder + "/*" + suffix, paths);
    if (paths.empty())
        throw std::runtime_error(folder + ": holds no NAME" + suffix);
    Split split;
    for (size_t i = 0; i < paths.size(); ++i)
    {
        const std::string stem = paths[i].substr(0, paths[i].size() - suffix.size());
        Scene scene{
            std::filesystem::path(stem).filename().string(), readScenePart(paths[i], IMREAD_COLOR), {}};
        readScenePart(stem + "-truth.png", IMREAD_GRAYSCALE).convertTo(scene.truth, CV_32F, scale);
        if (scene.truth.size() != scene.photo.size())
            throw std::runtime_error(stem + "-truth.png: differs in size from its photo");
        (isFitted(scene.name, i) ? split.fitted : split.scored).push_back(scene);
    }
    if (split.fitted.empty() || split.scored.empty())
        throw std::runtime_error(folder + ": holds no scene to " + (split.fitted.empty() ? "fit" : "score") +
                                 "; doc/tuning.md says which those are");
    return split;
}

} // namespace

Mat gaussianNoise(Size size, int type, double deviation, int seed)
{
    Mat noise(size, type);
    RNG(seed).fill(noise, RNG::NORMAL, Scalar::all(0), Scalar::all(deviation));
    return noise;
}

Split matteScenesIn(const std::string& folder)
{
    return splitScenesIn(folder, 1.0 / 255, [](const std::string& /*name*/, size_t i) { return i % 2 == 0; });
}

Split depthScenesIn(const std::string& folder)
{
    return splitScenesIn(folder, 1, [](const std::string& name, size_t /*i*/) {
        return name == "aloe" || name == "art" || name == "dolls";
    });
}

Scene kinectFrameIn(const std::string& folder)
{
    constexpr double kMillimetres = 0.2; // Per unit of the file.
    Scene frame{"Kinect", readScenePart(folder + "/rgb.png", IMREAD_COLOR), {}};
    readScenePart(folder + "/depth.png", IMREAD_ANYDEPTH).convertTo(frame.truth, CV_32F, kMillimetres);
    return frame;
}

Degradation hardMask(int factor)
{
    return [=](const Scene& scene) -> Given {
        const Size size = scene.truth.size();
        const Mat small = scaledTo(asAlpha(scene.truth > 0.5), shrunkBy(size, factor), INTER_AREA);
        return {scene.photo, asAlpha(scaledTo(small, size, INTER_LINEAR) > 0.5), {}, scene.truth};
    };
}

Degradation softMask(int factor, double shift)
{
    return [=](const Scene& scene) -> Given {
        const Size size = scene.truth.size();
        Mat2f sources =
            scaledTo(gaussianNoise(shrunkBy(size, 4 * factor), CV_32FC2, shift, 1), size, INTER_CUBIC);
        sources.forEach([](Vec2f& source, const int* at) { source += Vec2f(at[1], at[0]); });
        Mat moved;
        remap(scene.truth, moved, sources, noArray(), INTER_LINEAR, BORDER_REPLICATE);
        return {scene.photo, scaledTo(moved, shrunkBy(size, factor), INTER_AREA), {}, scene.truth};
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
        return {scene.photo, asAlpha((labels & 1) > 0), {}, scene.truth};
    };
}

Degradation smallMaskOnLargePhoto()
{
    return [](const Scene& scene) -> Given {
        const Size size = scene.truth.size() * 5;
        Mat photo;
        add(scaledTo(scene.photo, size, INTER_CUBIC), gaussianNoise(size, CV_16SC3, 2, 1), photo, noArray(),
            CV_8U);
        return {throughJpeg(photo, 92),
                asAlpha(scaledTo(scene.truth, {256, 256}, INTER_AREA) > 0.5),
                {},
                scaledTo(scene.truth, size, INTER_LINEAR)};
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
    return [=](const Scene& scene) {
        Mat grey;
        cvtColor(scene.photo, grey, COLOR_BGR2GRAY);
        return degradation({scene.name, grey, scene.truth});
    };
}

Degradation areaMeans(int factor, double noise)
{
    return [=](const Scene& scene) {
        const Size small = shrunkBy(scene.truth.size(), factor);
        const Mat share = scaledTo(asAlpha(scene.truth > 0), small, INTER_AREA);
        return measuredAt(scene, Mat(scaledTo(scene.truth, small, INTER_AREA) / share), share >= 0.5, noise);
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

std::vector<Task> matteTasks()
{
    return {{"binary, 2 px detail", hardMask(2), MapKind::Mask},
            {"binary, 8 px detail", hardMask(8), MapKind::Mask},
            {"binary, 32 px detail", hardMask(32), MapKind::Mask},
            {"binary, 8 px, JPEG 75", asJpeg(hardMask(8), 75), MapKind::Mask},
            {"binary, 8 px, grey photo", inGrey(hardMask(8)), MapKind::Mask},
            {"binary 256x256, 12 MP JPEG", smallMaskOnLargePhoto(), MapKind::Mask},
            {"binary, from cv::grabCut", grabCutMask(), MapKind::Mask},
            {"soft 1/8, 3 px off", softMask(8, 3), MapKind::Mask},
            {"soft 1/32, 12 px off", softMask(32, 12), MapKind::Mask},
            {"coverage 1/2", softMask(2, 0), MapKind::Coverage},
            {"coverage 1/8", softMask(8, 0), MapKind::Coverage},
            {"coverage 1/8, as MASK_AUTO", softMask(8, 0), MapKind::Mask},
            {"coverage 1/32", softMask(32, 0), MapKind::Coverage}};
}

std::vector<Task> depthTasks()
{
    return {{"means 1/4", areaMeans(4, 0), MapKind::Depth},
            {"means 1/8", areaMeans(8, 0), MapKind::Depth},
            {"means 1/4, noise 5", areaMeans(4, 5), MapKind::Depth},
            {"means 1/8, noise 5", areaMeans(8, 5), MapKind::Depth},
            {"points 1/8", cellCentres(8), MapKind::Depth},
            {"5% of pixels", sparsePixels(0.05, 0), MapKind::Depth},
            {"1% of pixels", sparsePixels(0.01, 0), MapKind::Depth},
            {"5% of pixels, noise 3", sparsePixels(0.05, 3), MapKind::Depth},
            {"means 1/4, photo 3 px off", misregistered(areaMeans(4, 0)), MapKind::Depth},
            {"5% of pixels, 3 px off", misregistered(sparsePixels(0.05, 0)), MapKind::Depth},
            {"25% in holes", withHoles(0.25, 6, 0), MapKind::Depth},
            {"10% in holes, noise 5", withHoles(0.1, 3, 5), MapKind::Depth}};
}

std::vector<Task> sensorTasks()
{
    const Degradation hidden = [](const Scene& scene) {
        Given given = withHoles(0.1, 3, 0)(scene);
        given.truth = scene.truth.clone().setTo(0, given.valid);
        return given;
    };
    return {{"10% in holes", hidden, MapKind::Sensor},
            {"5% of pixels", sparsePixels(0.05, 0), MapKind::Sensor}};
}

std::vector<Given> degraded(const std::vector<Scene>& scenes, const Degradation& degradation)
{
    std::vector<Given> inputs(scenes.size());
    std::transform(scenes.begin(), scenes.end(), inputs.begin(), degradation);
    return inputs;
}

std::vector<double> meanScores(const Method& method, const std::vector<Given>& inputs,
                               const std::vector<Measure>& measures)
{
    Mat1d scores(static_cast<int>(inputs.size()), static_cast<int>(measures.size())), means;
    parallel_for_(Range(0, scores.rows), [&](const Range& range) {
        for (int i = range.start; i < range.end; ++i)
        {
            const Mat1f result = method(inputs[i]);
            std::transform(measures.begin(), measures.end(), scores[i],
                           [&](Measure measure) { return measure(result, inputs[i].truth); });
        }
    });
    reduce(scores, means, 0, REDUCE_AVG);
    return {means.begin(), means.end()};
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
