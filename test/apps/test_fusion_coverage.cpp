// Fusion of frames with holes, and of frames whose sides meet.

#include "support/brackets.hpp"
#include "support/filters.hpp"

#include <opencv2/imgproc.hpp>

namespace {

using namespace cv;
using namespace support;

/// `hidden` is the colour under the transparent pixels.
Mat withHole(const Mat& frame, Rect hole, double hidden = 0, double opaque = 255)
{
    Mat joined;
    merge(std::vector<Mat>{frame, Mat(frame.size(), frame.depth(), Scalar(opaque))}, joined);
    joined(hole) = frame.channels() == 1 ? Scalar(hidden, 0) : Scalar(hidden, hidden, hidden, 0);
    return joined;
}

Mat alphaIn(const Mat& image)
{
    Mat alpha;
    extractChannel(image, alpha, image.channels() - 1);
    return alpha;
}

Mat bgrIn(const Mat& image)
{
    Mat color;
    cvtColor(image, color, COLOR_BGRA2BGR);
    return color;
}

TEST(FusionCoverage, WhereOneFrameIsAloneTheResultIsThatFrame)
{
    const auto flat = [](int level) { return Mat(32, 32, CV_8UC3, Scalar::all(level)); };
    for (const Rect hole : {Rect(0, 0, 4, 32), Rect(28, 0, 4, 32), Rect(0, 28, 32, 4)})
        for (const int method : {epgif::FUSION_DEFAULT, epgif::FUSION_MERTENS, epgif::FUSION_KOU2017})
        {
            const Mat result =
                fused(std::vector{withHole(flat(100), {}), withHole(flat(160), hole)}, method) * 255;
            EXPECT_EQ(norm(alphaIn(result) - 255), 0);
            EXPECT_NEAR(mean(result(hole))[1], 100, 3) << hole << method;
            EXPECT_TRUE(checkRange(bgrIn(result), true, nullptr, 99.5, 160));
        }
    const std::vector<Mat> frames = bracket(CV_8UC3, {400, 300});
    const Mat result = fused(std::vector{withHole(frames[1], {}), withHole(frames[2], {0, 0, 200, 300})});
    EXPECT_LE(maxDifference(bgrIn(result).colRange(0, 150) * 255, frames[1].colRange(0, 150)), 2);
}

TEST(FusionCoverage, TheColourOfTransparentPixelsChangesNothing)
{
    const std::vector<Mat> frames = bracket(CV_32FC3, {67, 70});
    const Rect nowhere(0, 0, 9, 20);
    const auto stack = [&](double hidden) {
        return std::vector{withHole(frames[0], {0, 0, 67, 20}, hidden, 1),
                           withHole(frames[1], nowhere, hidden, 1),
                           withHole(frames[2], {0, 0, 9, 70}, hidden, 1)};
    };
    Mat expectedAlpha(70, 67, CV_32F, Scalar(1));
    expectedAlpha(nowhere) = 0;
    for (int method = 0; method < kFusionMethods; ++method)
    {
        const auto fusion = epgif::createExposureFusion(method);
        fusion->setWrapAround(method % 2);
        fusion->setDeghosting(method % 3 == 0);
        const Mat result = fusedBy(*fusion, stack(0));
        EXPECT_TRUE(checkRange(result));
        EXPECT_EQ(maxDifference(alphaIn(result), expectedAlpha), 0) << method;
        EXPECT_EQ(maxDifference(fusedOneAtATime(*fusion, stack(method % 2 ? 1e9 : NAN)), result), 0)
            << method;
    }
}

TEST(FusionCoverage, SliversLeaveNoRim)
{
    const std::vector<Mat> frames = bracket(CV_8UC3, {300, 200});
    std::vector<Mat> cut{withHole(frames[0], {0, 0, 5, 200}), withHole(frames[1], {}),
                         withHole(frames[2], {0, 195, 300, 5})};
    // As cv::warpAffine leaves the edge: half transparent, and half dark.
    cut[0].col(5) *= 0.5;
    cut[2].row(194) *= 0.5;
    for (const int method : {epgif::FUSION_DEFAULT, epgif::FUSION_MERTENS, epgif::FUSION_EPGIF_PAPER})
    {
        const Mat result = fused(cut, method), steady = fused(frames, method);
        EXPECT_EQ(norm(alphaIn(result) - 1), 0);
        EXPECT_GT(PSNR(bgrIn(result), steady, 1), 33) << method;
        const Mat error = bgrIn(result) - steady;
        for (int y = 190; y < 199; ++y)
            EXPECT_NEAR(mean(error.row(y))[1] * 255, mean(error.row(y + 1))[1] * 255, 5)
                << method << ' ' << y;
    }
}

TEST(FusionCoverage, ABlankFrameIsTransparentUnlessAllAre)
{
    const std::vector<Mat> frames = bracket(CV_8UC1, {64, 48});
    const auto padded = [&](int i) {
        Mat joined;
        merge(std::vector<Mat>{frames[i], Mat::zeros(48, 64, CV_8U)}, joined);
        return joined;
    };
    for (const int method : {epgif::FUSION_DEFAULT, epgif::FUSION_WANG2019})
    {
        const Mat a = withHole(frames[0], {}), b = withHole(frames[2], {});
        EXPECT_EQ(maxDifference(fused(std::vector{padded(1), a, padded(1), b}, method),
                                fused(std::vector{a, b}, method)),
                  0);
        std::vector<Mat> planes;
        split(fused(std::vector{padded(0), padded(1), padded(2)}, method), planes);
        EXPECT_EQ(maxDifference(planes[0], fused(frames, method)), 0);
        EXPECT_EQ(norm(planes[1]), 0);
    }
}

TEST(FusionCoverage, AlphaMayKeepTheRangeOfItsDepth)
{
    const Mat twelveBits = photo("coffee.png", CV_16UC3, {40, 30}) / 16;
    const auto fusion = epgif::createExposureFusion();
    fusion->setRange(4095);
    for (const double opaque : {4095, 65535})
    {
        Mat frame = withHole(twelveBits, {}, 0, opaque);
        frame.at<Vec4w>(3, 4)[3] = saturate_cast<ushort>(opaque / 5);
        const Mat1f alpha = alphaIn(fusedBy(*fusion, std::vector{frame, frame}));
        EXPECT_NEAR(alpha(3, 4), 0.2, 1e-6);
        EXPECT_NEAR(alpha(3, 5), 1, 1e-6);
    }
}

TEST(FusionCoverage, APanoramaHasNoSeamAtAnyWidth)
{
    for (const int width : {256, 257, 250})
    {
        std::vector<Mat> frames;
        for (const double exposure : {0.15, 1., 7.})
        {
            Mat1b frame(64, width);
            for (int x = 0; x < width; ++x)
            {
                const double light = 0.2 * std::exp(2.5 * std::sin(2 * CV_PI * (x + 0.5) / width));
                frame.col(x) = saturate_cast<uchar>(255 * std::pow(std::min(light * exposure, 1.), 1 / 2.2));
            }
            frames.push_back(frame);
        }
        for (int method = 0; method < kFusionMethods; ++method)
        {
            const auto fusion = epgif::createExposureFusion(method);
            fusion->setWrapAround(true);
            const Mat1f ring = fusedBy(*fusion, frames) * 255;
            // The middle frame itself changes by 3 levels across the seam.
            EXPECT_NEAR(ring(9, 0), ring(9, width - 1), 4) << width << ' ' << method;
            if (width == 256 && method == epgif::FUSION_DEFAULT)
            {
                EXPECT_NEAR(ring(9, 0), 130, 5);
            }
        }
        const Mat1f open = fused(frames) * 255;
        EXPECT_GT(open(9, width - 1) - open(9, 0), 30) << width;
    }
}

TEST(FusionCoverage, APanoramaMayBeCutAnywhere)
{
    const auto turned = [](const Mat& image) {
        Mat result;
        hconcat(image.colRange(64, image.cols), image.colRange(0, 64), result);
        return result;
    };
    std::vector<Mat> frames = bracket(CV_8UC3, {256, 40});
    const auto fusion = epgif::createExposureFusion(epgif::FUSION_MERTENS);
    fusion->setWrapAround(true);
    const Mat mertens = turned(fusedBy(*fusion, frames));
    fusion->setMethod(epgif::FUSION_DEFAULT);
    const Mat ours = turned(fusedBy(*fusion, frames));
    std::transform(frames.begin(), frames.end(), frames.begin(), turned);
    // Not exact: the filter's whole-image statistics count the columns beside the seam twice.
    EXPECT_GT(PSNR(fusedBy(*fusion, frames), ours, 1), 45);
    fusion->setMethod(epgif::FUSION_MERTENS);
    EXPECT_LE(maxDifference(fusedBy(*fusion, frames), mertens), 1e-5);
}

TEST(FusionCoverage, WhatIsTransparentMayHoldAnything)
{
    const Rect hole(20, 30, 40, 25);
    const auto stackHiding = [&](double hidden) {
        std::vector<Mat> frames;
        for (const Mat& frame : bracket(CV_32FC3))
            frames.push_back(withHole(frame, frames.empty() ? hole : Rect(), hidden, 1));
        frames.insert(frames.begin(), withHole(bracket(CV_32FC3)[0], Rect({}, frames[0].size()), hidden, 1));
        return frames;
    };
    const auto aligned = [](const std::vector<Mat>& frames) {
        std::vector<Mat> moved;
        epgif::createExposureAligner()->process(frames, moved);
        return moved;
    };
    std::vector<Mat> visible = stackHiding(0);
    visible.erase(visible.begin());
    for (const double hidden : {double{NAN}, HUGE_VAL, 1e9})
    {
        const std::vector<Mat> frames = stackHiding(hidden);
        EXPECT_EQ(maxDifference(fused(frames), fused(visible)), 0) << hidden;
        EXPECT_EQ(maxDifference(fusedOneAtATime(*epgif::createExposureFusion(), frames), fused(visible)), 0);
        EXPECT_EQ(maxDifference(fused(aligned(frames)), fused(aligned(visible))), 0) << hidden;
    }
    // In a stack of nothing else, such an alpha is padding and hides nothing.
    const std::vector<Mat> padded(2, stackHiding(NAN)[0]);
    EXPECT_TRUE(refuses([&] { fused(padded); }, {"NaN"}));
    EXPECT_TRUE(refuses([&] { aligned(padded); }, {"NaN"}));
}

} // namespace
