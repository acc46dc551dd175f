// The SVM, the guide, and maps that are made in windows.

#include "classify/experiment.hpp"
#include "classify/guide.hpp"
#include "classify/scenes.hpp"

namespace {

using namespace cv;
using namespace support;

/// Sets the size of the programs' windows for a scope.
struct WindowBytes
{
    explicit WindowBytes(int bytes) { setenv("EPGIF_WINDOW_BYTES", std::to_string(bytes).c_str(), 1); }
    WindowBytes(const WindowBytes&) = delete;
    ~WindowBytes() { unsetenv("EPGIF_WINDOW_BYTES"); }
};

TEST_F(Scenes, TheGuideIsThatOfTheLibrary)
{
    const Mat1d scales({1, 6}, {1, 2, 0, 0.5, 1, 3});
    Mat expected;
    epgif::pcaGuide(Mat(Mat1d(spectra).mul(repeat(scales, spectra.rows, 1))).reshape(6, 40), expected);
    const WindowBytes small(20000);
    const sample::Scene read = scene("scene.hdr");
    EXPECT_LE(maxDifference(sample::CubeGuide(read, scales).of(read.spectra.read({0, 0, 45, 40})), expected),
              1e-6);
}

TEST_F(Scenes, ProbabilitiesSumToOneAndAreEvenBetweenClasses)
{
    const Mat1f samples({6, 2}, {0, 0, 0, 1, 10, 0, 10, 1, 5, 30, 5, 31}),
        asked({4, 2}, {0, 0.5, 10, 0.5, 5, 30.5, 5, 0});
    const sample::Svm svm(samples, Mat1i({6, 1}, {1, 1, 4, 4, 6, 6}), sample::kTunedMethod, "test");
    EXPECT_EQ(svm.classes(), std::vector({1, 4, 6}));
    const Mat1b probabilities = svm.judge(asked);
    for (int i = 0; i < 3; ++i)
        EXPECT_GT(probabilities(i, i), 240);
    EXPECT_NEAR(probabilities(3, 0), probabilities(3, 1), 2);
    EXPECT_NEAR(sum(probabilities.row(3))[0], 255, 2);
}

TEST_F(Scenes, AMapInWindowsEqualsTheWholeOne)
{
    // Three windows wide, with classes that only the filter can tell apart, and a hole across a seam.
    const Size size(540, 24);
    Mat1f values(size.area(), 2);
    Mat1b labels(size, uchar{0});
    RNG random(2);
    for (int i = 0; i < size.area(); ++i)
    {
        const Point at(i % size.width, i / size.width);
        const int label = 1 + (at.x + at.y) / 37 % 2;
        for (float& value : values.row(i))
            value = Rect(250, 5, 9, 9).contains(at) ? NAN : label + random.gaussian(1);
        labels(at) = i % 97 == 0 ? label : 0;
    }
    put("sparse.png", labels);
    const auto mapsOf = [&](size_t windows) {
        const sample::Scene read(sample::cubeOfArray(values.reshape(1, {size.height, size.width, 2})), "cube",
                                 {folder / "sparse.png"});
        Mat1b maps(3 * size.height, size.width);
        size_t calls = 0;
        const sample::Experiment experiment(
            read, {{"none", "gif", "epgif"}, sample::kTunedMethod, {0.5}},
            [&](size_t refiner, Rect window, const Mat1b& map) {
                map.copyTo(maps(window + Point(0, static_cast<int>(refiner) * size.height)));
                ++calls;
            });
        EXPECT_EQ(calls, 3 * windows);
        return std::pair(maps, experiment.scores[1]);
    };
    const auto [whole, scores] = mapsOf(1);
    const WindowBytes small(50000);
    const auto [pieced, piecedScores] = mapsOf(3);
    EXPECT_EQ(countNonZero(whole == 0), 3 * 81);
    EXPECT_EQ(countNonZero(pieced != whole), 0);
    EXPECT_EQ(maxDifference(piecedScores, scores), 0);
}

TEST_F(Scenes, AVastClassIsSampledAndWeighted)
{
    Mat1b labels(1000, 1100, uchar{1});
    labels(Rect(0, 0, 5, 1)) = 2;
    put("vast.png", labels);
    const sample::Scene read = scene("vast.png", "vast.png");
    EXPECT_EQ(read.truth[0].weight, 2);
    EXPECT_NEAR(static_cast<double>(read.truth[0].pixels.size()), 550000, 2000);
    EXPECT_EQ(read.truth[1].pixels.size(), 5u);
}

} // namespace
