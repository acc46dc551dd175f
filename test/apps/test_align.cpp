#include "support/brackets.hpp"
#include "support/checks.hpp"
#include "support/images.hpp"

#include <opencv2/epgif.hpp>
#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

namespace {
namespace alignment {

using namespace cv;
using namespace support;

using Aligner = Ptr<epgif::ExposureAligner>;
using Frames = std::vector<Mat>;

const Size kSize(200, 150);
const Matx33d kNoMotion = Matx33d::eye();

/// A rotation about the centre, with a zoom and a perspective tilt, and then a shift in pixels.
Matx33d shake(double degrees, double x, double y, Size size = kSize, double zoom = 1, double tilt = 0)
{
    const double c = zoom * std::cos(degrees * CV_PI / 180), s = zoom * std::sin(degrees * CV_PI / 180);
    const Matx33d toCentre(1, 0, -size.width / 2.0, 0, 1, -size.height / 2.0, 0, 0, 1);
    return toCentre.inv() * Matx33d(c, -s, x, s, c, y, tilt / size.width, 0, 1) * toCentre;
}

const Matx33d kShakes[] = {shake(0.8, 3.3, -2.6), kNoMotion, shake(-0.5, -1.7, 2.2)};

Mat shaken(const Mat& image, const Matx33d& motion, int border = BORDER_REFLECT)
{
    Mat result;
    warpPerspective(image, result, motion, image.size(), INTER_LANCZOS4, border);
    return result;
}

Mat scene(int type = CV_8UC3, Size size = kSize)
{
    Mat image;
    resize(photo("coffee.png", type), image, size, 0, 0, INTER_AREA);
    return image;
}

/// The image, brighter by `stops`, with Gaussian noise of deviation `sigma`.
Mat exposed(const Mat& image, double stops, double sigma = 1)
{
    Mat values(image.size(), CV_32FC(image.channels())), bytes;
    RNG(cvRound(1000 + 10 * stops)).fill(values, RNG::NORMAL, Scalar::all(0), Scalar::all(sigma));
    addWeighted(image, std::pow(2, stops / 2.2), values, 1, 0, bytes, CV_8U);
    return bytes;
}

Frames bracketOf(const Mat& image, const Matx33d& dark = kShakes[0], const Matx33d& bright = kShakes[2])
{
    return {exposed(shaken(image, dark), -2), exposed(image, 0), exposed(shaken(image, bright), 2)};
}

Aligner surveyed(const Frames& frames)
{
    Aligner aligner = epgif::createExposureAligner();
    for (const Mat& frame : frames)
        aligner->survey(frame);
    return aligner;
}

Mat warped(const Aligner& aligner, int index, const Mat& frame)
{
    Mat result;
    aligner->warp(index, frame, result);
    return result;
}

/// The largest error at a corner, in pixels, when the motion that was found is used to undo `applied`.
double errorOf(const Aligner& aligner, int index, const Matx33d& applied, Size size = kSize)
{
    const Matx33d both = Matx33d(aligner->getMotion(index)) * applied;
    double error = aligner->isAligned(index) ? 0 : INFINITY;
    for (const int y : {0, size.height})
        for (const int x : {0, size.width})
        {
            const Vec3d to = both * Vec3d(x, y, 1);
            error = std::max(error, std::hypot(to[0] / to[2] - x, to[1] / to[2] - y));
        }
    return error;
}

double worstError(const Frames& frames)
{
    const Aligner aligner = surveyed(frames);
    return std::max(errorOf(aligner, 0, kShakes[0]), errorOf(aligner, 2, kShakes[2]));
}

bool stays(const Aligner& aligner, int index)
{
    return Matx33d(aligner->getMotion(index)) == kNoMotion;
}

/// Colour and alpha, as doubles.
std::pair<Mat, Mat> partsOf(const Mat& image)
{
    Mat values, color;
    image.convertTo(values, CV_64F);
    Frames planes;
    split(values, planes);
    merge(planes.data(), planes.size() - 1, color);
    return {color, planes.back()};
}

Mat joined(const Mat& color, const Mat& alpha)
{
    Mat image;
    merge(Frames{color, alpha}, image);
    return image;
}

TEST(Align, FindsRotationsAndShiftsAndUndoesThem)
{
    const Frames frames = bracketOf(scene()), steady = bracketOf(scene(), kNoMotion, kNoMotion);
    const Aligner aligner = surveyed(frames);
    EXPECT_EQ(aligner->getReference(), 1);
    Frames results;
    EXPECT_TRUE(epgif::createExposureAligner()->process(frames, results));
    ASSERT_EQ(results.size(), 3u);
    for (int i = 0; i < 3; ++i)
    {
        EXPECT_LT(errorOf(aligner, i, kShakes[i]), 0.1);
        EXPECT_EQ(aligner->getMotion(i).type(), CV_64FC1);
        EXPECT_EQ(aligner->getMotion(i).at<double>(2, 0), 0) << "no homography is called for";
        ASSERT_EQ(results[i].type(), CV_8UC4);
        EXPECT_EQ(maxDifference(results[i], warped(aligner, i, frames[i])), 0);

        const auto [color, alpha] = partsOf(results[i]);
        Mat covered, bytes;
        warpPerspective(Mat1b(kSize, 255), covered, aligner->getMotion(i), kSize, INTER_NEAREST);
        EXPECT_LE(norm(alpha == 255, covered, NORM_L1) / 255, 2);
        EXPECT_EQ(countNonZero((alpha > 0) & (alpha < 255)), 0);
        color.convertTo(bytes, CV_8U);
        steady[i].copyTo(bytes, alpha == 0);
        EXPECT_GT(PSNR(bytes, steady[i]), 34);
    }
}

TEST(Align, FindsLargeMotionsZoomsAndTilts)
{
    for (const Matx33d& motion : {shake(5, 20, -15), shake(-9, -4, 3), shake(0, -45.5, 30.5),
                                  shake(1, 2, 1, kSize, 1.03), shake(1, 2, 1, kSize, 1, 0.04)})
        for (const int border : {BORDER_REFLECT, BORDER_CONSTANT})
        {
            const Aligner aligner = surveyed({exposed(shaken(scene(), motion, border), -2), scene()});
            EXPECT_LT(errorOf(aligner, 0, motion), 0.3) << motion;
        }
}

TEST(Align, PlacesALargeFrameByItsReducedCopy)
{
    const Size size(1501, 1001);
    const Mat image = scene(CV_8UC1, size);
    const Matx33d motion = shake(0, 151, -97, size);
    EXPECT_EQ(errorOf(surveyed({exposed(image, -2), shaken(image, motion.inv())}), 0, motion, size), 0);
}

TEST(Align, LeavesTripodShotsUntouchedButFindsHalfAPixel)
{
    Frames frames;
    for (int stops = -8; stops <= 4; stops += 2)
        frames.push_back(exposed(scene(), stops));
    const Aligner aligner = surveyed(frames);
    for (int i = 0; i < static_cast<int>(frames.size()); ++i)
    {
        EXPECT_TRUE(aligner->isAligned(i) && stays(aligner, i)) << i;
        EXPECT_EQ(maxDifference(warped(aligner, i, frames[i]), joined(frames[i], Mat1b(kSize, 255))), 0);
    }
    const Aligner nudged = surveyed(bracketOf(scene(), shake(0, 0.5, 0), kNoMotion));
    EXPECT_LT(errorOf(nudged, 0, shake(0, 0.5, 0)), 0.05);
    EXPECT_TRUE(stays(nudged, 2));
}

TEST(Align, WholePixelsComeBackWithoutBlur)
{
    const Frames frames = bracketOf(scene(), shake(0, 7, -4), kNoMotion);
    const Mat result = warped(surveyed(frames), 0, frames[0]);
    const Rect covered(0, 4, kSize.width - 7, kSize.height - 4);
    EXPECT_EQ(
        maxDifference(result(covered), joined(frames[0](covered + Point(7, -4)), Mat1b(covered.size(), 255))),
        0);
    EXPECT_EQ(countNonZero(partsOf(result).second), covered.area());
}

TEST(Align, DependsNeitherOnOrderNorOnThreads)
{
    Frames frames = bracketOf(scene()), expected, results;
    frames.push_back(frames[0]);
    const Aligner aligner = epgif::createExposureAligner();
    {
        const ScopedThreads threads(1);
        aligner->process(frames, expected);
    }
    const ScopedThreads threads(3);
    const int order[] = {1, 3, 2, 0};
    for (const int i : order)
        results.push_back(frames[i]);
    EXPECT_TRUE(aligner->process(results, results));
    for (int i = 0; i < 4; ++i)
        EXPECT_EQ(maxDifference(results[i], expected[order[i]]), 0);
    EXPECT_EQ(maxDifference(expected[0], expected[3]), 0);
}

TEST(Align, TheReferenceIsTheMiddleOrTheBrighterOfTwo)
{
    const Aligner aligner = epgif::createExposureAligner();
    const std::pair<int, int> levelsAndReferences[] = {{100, 0}, {20, 0}, {10, 1}, {200, 0}, {50, 4}};
    for (const auto& [level, reference] : levelsAndReferences)
    {
        aligner->survey(Mat1b(4, 4, static_cast<uchar>(level)));
        EXPECT_EQ(aligner->getReference(), reference);
    }
    aligner->clear();
    aligner->survey(scene());
    EXPECT_TRUE(aligner->isAligned(0));
}

TEST(Align, WithstandsNoiseJpegAndThingsThatMove)
{
    Frames noisy = bracketOf(scene()), busy;
    for (int i = 0; i < 3; ++i)
    {
        std::vector<uchar> file;
        imencode(".jpg", exposed(noisy[i], 0.1 * i, 6), file, {IMWRITE_JPEG_QUALITY, 60});
        noisy[i] = imdecode(file, IMREAD_COLOR);
        Mat image = scene();
        photo("chelsea.png", CV_8UC3, {80, 90}).copyTo(image(Rect(10 + 9 * i, 30, 80, 90)));
        busy.push_back(exposed(shaken(image, kShakes[i]), 2 * i - 2));
    }
    EXPECT_LT(worstError(noisy), 0.3);
    EXPECT_LT(worstError(busy), 0.3);
}

TEST(Align, DriftingCloudsDoNotMoveATripod)
{
    for (const double drift : {2.5, 9.0})
    {
        Mat image = scene();
        shaken(image, shake(0, drift, 0)).rowRange(0, 85).copyTo(image.rowRange(0, 85));
        const Aligner aligner = surveyed({exposed(image, -2), scene()});
        EXPECT_TRUE(aligner->isAligned(0) && stays(aligner, 0)) << drift;
    }
}

TEST(Align, ALoneLampGetsNoWildMotion)
{
    Mat1b image(kSize, 0);
    photo("camera.png", CV_8UC1, {24, 24}).copyTo(image(Rect(130, 40, 24, 24)));
    const Aligner aligner = surveyed({exposed(shaken(image, kShakes[0]), -2), exposed(image, 0)});
    EXPECT_LT(errorOf(aligner, 0, kShakes[0]), 3);
    const Vec3d lamp(142, 52, 1);
    EXPECT_LT(norm(Matx33d(aligner->getMotion(0)) * kShakes[0] * lamp - lamp), 0.2);
}

TEST(Align, ReportsAndSkipsAFrameThatItCannotAlign)
{
    const Frames good = bracketOf(scene());
    const double between = (mean(good[0].reshape(1))[0] + mean(good[1].reshape(1))[0]) / 2;
    const Mat blank(kSize, CV_8UC3, Scalar::all(between)), other = photo("chelsea.png", CV_8UC3, kSize);
    for (const Mat& bad : {blank, exposed(blank, 0, 10), Mat(other * (between / mean(other.reshape(1))[0]))})
    {
        const Frames frames{good[0], bad, good[1], good[2]};
        const Aligner aligner = surveyed(frames);
        EXPECT_EQ(aligner->getReference(), 2);
        EXPECT_TRUE(!aligner->isAligned(1) && stays(aligner, 1));
        EXPECT_LT(errorOf(aligner, 0, kShakes[0]), 0.1);
        EXPECT_EQ(maxDifference(warped(aligner, 1, bad), joined(bad, Mat1b(kSize, 255))), 0);
    }
}

TEST(Align, TakesEveryTypeInAnyUnits)
{
    struct Case
    {
        int depth;
        double scale, opaque;
    };
    const std::vector<Case> grey{{CV_32F, 1, 1}, {CV_64F, 1e60, 1}};
    const std::vector<Case> colored{
        {CV_16U, 16, 65535}, {CV_16F, 1 / 256.0, 1}, {CV_32F, 1e-6, 1}, {CV_64F, 1, 1}};
    for (const int channels : {1, 3})
    {
        const Frames bytes = bracketOf(scene(CV_8UC(channels), {100, 75}), kShakes[0], shake(0, -3, 5));
        Frames frames(3), expected, results;
        epgif::createExposureAligner()->process(bytes, expected);
        for (const Case& c : channels == 1 ? grey : colored)
        {
            SCOPED_TRACE(typeToString(CV_MAKETYPE(c.depth, channels)));
            for (int i = 0; i < 3; ++i)
                bytes[i].convertTo(frames[i], c.depth, c.scale);
            EXPECT_TRUE(epgif::createExposureAligner()->process(frames, results));
            for (int i = 0; i < 3; ++i)
            {
                ASSERT_EQ(results[i].type(), CV_MAKETYPE(c.depth, channels + 1));
                const auto [color, alpha] = partsOf(results[i]);
                const auto [expectedColor, expectedAlpha] = partsOf(expected[i]);
                EXPECT_LT(maxDifference(color / c.scale, expectedColor), i == 0 ? 2 : 1e-4);
                EXPECT_LE(countNonZero(alpha != expectedAlpha / 255 * c.opaque), 3);
            }
        }
    }
}

TEST(Align, TransparentPixelsNeitherCountNorBleed)
{
    // Most of each frame is transparent. Under that lies either a picture that does not move, or black.
    Mat1w alpha(kSize, 4095);
    alpha.colRange(0, 110) = 0;
    Frames filled = bracketOf(scene()), empty(3), a, b;
    for (int i = 0; i < 3; ++i)
    {
        filled[i].convertTo(filled[i], CV_16U, 16);
        empty[i] = joined(filled[i].setTo(0, alpha == 0), alpha);
        atDepth(photo("astronaut.png", CV_8UC3, kSize), CV_16U).copyTo(filled[i], alpha == 0);
        filled[i] = joined(filled[i], alpha);
    }
    EXPECT_LT(worstError(filled), 0.3);
    epgif::createExposureAligner()->process(filled, a);
    epgif::createExposureAligner()->process(empty, b);
    EXPECT_EQ(maxDifference(a[1], filled[1]), 0);
    const Mat opacity = partsOf(a[0]).second;
    EXPECT_EQ(norm(a[0], b[0], NORM_INF, opacity > 0), 0);
    EXPECT_EQ(norm(opacity, NORM_INF), 4095);
    EXPECT_EQ(countNonZero(opacity.colRange(0, 104)), 0);
}

TEST(Align, AnAlphaOfZeroEverywhereIsPadding)
{
    const Frames frames = bracketOf(scene(CV_8UC1));
    Frames padded, expected, results;
    for (const Mat& frame : frames)
        padded.push_back(joined(frame, Mat::zeros(kSize, CV_8U)));
    epgif::createExposureAligner()->process(frames, expected);
    epgif::createExposureAligner()->process(padded, results);
    for (int i = 0; i < 3; ++i)
        EXPECT_EQ(maxDifference(results[i], expected[i]), 0);
}

TEST(Align, WarpedValuesDoNotRing)
{
    Frames frames = bracketOf(scene(CV_8UC1));
    for (Mat& frame : frames)
        frame.convertTo(frame, CV_32F);
    Mat1f lamp(kSize, 0.25f);
    lamp(Rect(60, 60, 9, 9)) = 1000;
    double least = 0, greatest = 0;
    minMaxLoc(partsOf(warped(surveyed(frames), 0, lamp)).first, &least, &greatest);
    EXPECT_EQ(least, 0.25);
    EXPECT_EQ(greatest, 1000);
}

TEST(Align, TinyFramesStayAsTheyAre)
{
    for (const Size size : {Size(1, 1), Size(9, 1), Size(1, 9), Size(24, 24), Size(700, 25)})
    {
        const Frames frames{noise(size, CV_8UC3, 1), noise(size, CV_8UC3, 2)};
        Frames results;
        EXPECT_FALSE(epgif::createExposureAligner()->process(frames, results));
        for (int i = 0; i < 2; ++i)
            EXPECT_EQ(maxDifference(results[i], joined(frames[i], Mat1b(size, 255))), 0);
    }
}

TEST(Align, TakesOtherContainers)
{
    const Frames frames = bracketOf(scene());
    const Aligner aligner = epgif::ExposureAligner::create();
    std::vector<UMat> device(3);
    for (int i = 0; i < 3; ++i)
        frames[i].copyTo(device[i]);
    std::vector<Mat4b> typed;
    aligner->process(frames, typed);
    aligner->process(device, device);
    EXPECT_EQ(maxDifference(device[0].getMat(ACCESS_READ), typed[0]), 0);
    EXPECT_EQ(aligner->getDefaultName(), "opencv_epgif_ExposureAligner");
}

TEST(Align, RefusesBadInputAndChangesNothing)
{
    const Frames frames = bracketOf(scene());
    const Aligner aligner = epgif::createExposureAligner();
    Mat image;
    Frames results;
    std::vector<Mat3b> noAlpha;
    EXPECT_TRUE(refuses([&] { aligner->getReference(); }, {"survey()"}));
    EXPECT_TRUE(refuses([&] { aligner->getMotion(0); }, {"survey()"}));
    EXPECT_TRUE(refuses([&] { aligner->process(Frames(), results); }, {"src is empty"}));
    EXPECT_TRUE(refuses([&] { aligner->process(frames, image); }, {"dst", "vector"}));
    EXPECT_TRUE(refuses([&] { aligner->process(frames, noAlpha); }, {"dst", "CV_8UC4"}));
    EXPECT_TRUE(refuses([&] { aligner->survey(Mat1s(kSize, 0)); }, {"frame 0", "CV_16SC1"}));
    EXPECT_TRUE(refuses([&] { aligner->survey(Mat::zeros(kSize, CV_8UC(5))); }, {"1 to 4 channels"}));
    EXPECT_TRUE(refuses([&] { aligner->survey(Mat1f(kSize, NAN)); }, {"frame 0", "NaN"}));
    aligner->survey(frames[0]);
    EXPECT_TRUE(refuses([&] { aligner->survey(Mat()); }, {"frame is empty"}));
    EXPECT_TRUE(refuses([&] { aligner->survey(frames[1].rowRange(0, 9)); }, {"frame 1", "200x9", "200x150"}));
    EXPECT_TRUE(refuses([&] { aligner->survey(scene(CV_8UC1)); }, {"CV_8UC1", "CV_8UC3"}));
    aligner->survey(frames[1]);
    EXPECT_TRUE(refuses([&] { aligner->isAligned(2); }, {"index is 2", "0 to 1"}));
    EXPECT_TRUE(refuses([&] { aligner->warp(-1, frames[0], image); }, {"index is -1"}));
    EXPECT_TRUE(refuses([&] { aligner->warp(1, scene(CV_8UC1), image); }, {"frame 1", "CV_8UC1"}));
    EXPECT_TRUE(image.empty() && results.empty());
    EXPECT_LT(errorOf(aligner, 0, kShakes[0]), 0.1);
}

TEST(Align, RealSequences)
{
    if (dataPath("").empty())
        GTEST_SKIP() << "EPGIF_DATA is not set";
#ifdef EPGIF_ADDRESS_SANITIZED
    GTEST_SKIP() << "it would take a minute, and reaches no code that the other tests do not";
#endif
    // The sequences that were shot without moving. The test takes three frames of each.
    const char* const names[] = {"balloons",       "belgium_house", "cadik_lamp",      "cave",
                                 "chinese_garden", "farmhouse",     "house",           "kluki",
                                 "landscape",      "lighthouse",    "madison_capitol", "office",
                                 "tower",          "venice"};
    RNG random(1);
    double sum = 0;
    for (const char* name : names)
    {
        SCOPED_TRACE(name);
        const Frames all = exposureSequence(name);
        const Frames steady{all[all.size() / 4], all[all.size() / 2], all[all.size() * 3 / 4]};
        const Aligner still = surveyed(steady);
        const Size size = steady[0].size();
        Frames frames = steady;
        for (const int i : {0, 2})
        {
            EXPECT_TRUE(still->isAligned(i) && stays(still, i));
            const double turn = random.uniform(-1.0, 1.0), x = random.uniform(-0.02, 0.02),
                         y = random.uniform(-0.02, 0.02);
            frames[i] = shaken(steady[i], shake(turn, x * size.width, y * size.height, size));
        }
        EXPECT_TRUE(still->process(frames, frames));
        Mat result;
        cvtColor(fused(frames), result, COLOR_BGRA2BGR);
        sum += PSNR(result, fused(steady), 1);
    }
    EXPECT_GT(sum / static_cast<double>(std::size(names)), 33);
}

TEST(Align, AFenceAtThePeriodOfItsSampleDoesNotMisleadIt)
{
    // At this size, the tones are matched on one pixel in three along each axis.
    Mat1f fenced;
    resize(photo("coffee.png", CV_32F), fenced, {}, 2, 2, INTER_NEAREST);
    for (int x = 0; x < fenced.cols; x += 3)
        fenced.col(x) = 0.f;
    const auto aligner = epgif::createExposureAligner();
    aligner->survey(Mat(fenced(Rect(0, 0, 1120, 760)) * 0.5));
    aligner->survey(Mat(min(fenced(Rect(6, 5, 1120, 760)) * 1.5, 1)));
    const Matx33d motion = Matx33d(aligner->getMotion(0)).inv() * Matx33d(aligner->getMotion(1));
    EXPECT_NEAR(motion(0, 2), 6, 0.1);
    EXPECT_NEAR(motion(1, 2), 5, 0.1);
}

} // namespace alignment
} // namespace
