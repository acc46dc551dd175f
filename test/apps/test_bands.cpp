// Cubes with more bands than one Mat has channels.

#include "support/filters.hpp"

namespace {

using namespace cv;
using namespace support;

constexpr int kManyBands = CV_CN_MAX + 72;
const Size kBandSize(14, 11);

std::vector<Mat> manyBands()
{
    std::vector<Mat> planes(kManyBands);
    for (int i = 0; i < kManyBands; ++i)
        planes[i] = photo("camera.png", CV_32F, kBandSize) * (i % 7) / 7 +
                    noise(kBandSize, CV_32F, i) * (i % 5 + 1) / 20;
    return planes;
}

Mat asCube(const std::vector<Mat>& planes)
{
    Mat spectra;
    for (const Mat& plane : planes)
        spectra.push_back(plane.reshape(1, 1));
    return Mat(spectra.t()).reshape(1, {kBandSize.height, kBandSize.width, spectra.rows});
}

using PlaneCall = std::function<void(InputArray src, OutputArray dst)>;

void expectAsBandByBand(const PlaneCall& onAll, const PlaneCall& onOne)
{
    const std::vector<Mat> planes = manyBands();
    std::vector<Mat> results;
    onAll(planes, results);
    ASSERT_EQ(results.size(), planes.size());
    for (size_t i = 0; i < planes.size(); i += 11)
    {
        Mat expected;
        onOne(planes[i], expected);
        EXPECT_LE(maxDifference(results[i], expected), 1e-5) << i;
    }
}

TEST(ManyBands, AreFilteredAsPlanes)
{
    const auto filter = epgif::createEPGIF(2), frozen = epgif::createEPGIF(2);
    const Mat guide = noise(kBandSize, CV_8UC3, 1), large = noise(kBandSize * 2, CV_8U, 2),
              valid = noise(kBandSize, CV_8U, 3) > 30;
    const PlaneCall alone = [&](InputArray src, OutputArray dst) { filter->apply(noArray(), src, dst); };
    for (const PlaneCall& call : std::vector<PlaneCall>{
             alone, [&](InputArray src, OutputArray dst) { filter->applyMasked(guide, src, valid, dst); },
             [&](InputArray src, OutputArray dst) { filter->upsample(large, src, dst); }})
        expectAsBandByBand(call, call);
    frozen->freezeStatistics(manyBands());
    const PlaneCall paired = [&](InputArray src, OutputArray dst) { frozen->apply(manyBands(), src, dst); };
    expectAsBandByBand(paired, alone);

    frozen->releaseStatistics();
    for (std::vector<Mat> sums(1); sums[0].empty() || !epgif::freezeFromTiles(frozen, sums, kBandSize);)
        epgif::sumTile(frozen, manyBands(), Rect({}, kBandSize), sums[0]);
    expectAsBandByBand(paired, alone);
}

TEST(ManyBands, AreRefusedWhereTheyCannotGo)
{
    const std::vector<Mat> planes = manyBands(), half(planes.begin(), planes.begin() + kManyBands / 2);
    std::vector<Mat> results;
    const auto filter = epgif::createEPGIF(2);
    const std::string count = std::to_string(kManyBands);
    EXPECT_TRUE(refuses([&] { filtered(*filter, noArray(), planes); }, {"vector of planes", count}));
    EXPECT_TRUE(refuses([&] { filter->apply(half, planes, results); }, {"src has " + count}));
    EXPECT_TRUE(refuses([&] { epgif::createROG()->apply(noArray(), planes, results); }, {count, "limit"}));
    EXPECT_TRUE(refuses([&] { epgif::createAnisGF()->apply(noArray(), planes, results); }, {count, "limit"}));
    filter->freezeStatistics(half);
    EXPECT_TRUE(refuses([&] { filter->apply(noArray(), planes, results); }, {count, "frozen"}));
    EXPECT_TRUE(results.empty());
}

TEST(ManyBands, GiveTheirPrincipalComponentInEitherForm)
{
    const std::vector<Mat> planes = manyBands();
    const Mat cube = asCube(planes), spectra = cube.reshape(1, {kBandSize.area(), kManyBands});
    Mat expected = PCA(spectra, noArray(), PCA::DATA_AS_ROW, 1).project(spectra).reshape(1, kBandSize.height);
    expected *= expected.dot(planes[6]) < 0 ? -1 : 1;
    normalize(expected, expected, 0, 1, NORM_MINMAX);
    for (const _InputArray& form : {_InputArray(planes), _InputArray(cube)})
    {
        Mat guide;
        epgif::pcaGuide(form, guide);
        EXPECT_LE(maxDifference(guide, expected), 1e-4);
    }
}

TEST(ManyBands, GuideLabelsAndHoldProbabilities)
{
    std::vector<Mat> probabilities(kManyBands, Mat::zeros(kBandSize, CV_32F));
    probabilities[kManyBands - 2] = Mat(kBandSize, CV_32F, Scalar(1));
    const Mat expected(kBandSize, CV_32S, Scalar(kManyBands - 2));
    Mat fromPlanes, fromCubes;
    epgif::refineLabels(manyBands()[1], probabilities, fromPlanes);
    epgif::refineLabels(asCube(manyBands()), asCube(probabilities), fromCubes);
    EXPECT_EQ(maxDifference(fromPlanes, expected), 0);
    EXPECT_EQ(maxDifference(fromCubes, expected), 0);
}

} // namespace
