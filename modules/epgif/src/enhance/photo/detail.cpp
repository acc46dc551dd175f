// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// The detail layer of enhancePhoto().
//
// EPGIF with a large lambda keeps a picture's edges and nothing else, so luma less that *base* is its texture
// and its noise. That is split into the bands of a Laplacian pyramid. Each band passes a gate, which opens
// where its local energy stands above the noise's, and the bands are summed again.
//
// EPGIF's radius grows with the picture, and it runs on the level of the pyramid where that radius is a few
// pixels. So it sees the same picture at any size, and costs little. The finer bands are those of the luma
// itself, and are held back beside the edges that EPGIF kept. Its statistics are typical ones: measured ones
// would make the strength depend on the rest of the picture. setScale() would be simpler than the pyramid,
// but it samples without smoothing, which flickers in video.

#include "enhance/photo/detail.hpp"

#include "core/observer.hpp"
#include "enhance/photo/noise.hpp"
#include "pyramid/pyramid.hpp"

#include "opencv2/epgif/guided.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif::photo {
namespace {

const PyramidOps kPyramid(false);
constexpr int kSkinLevel = 2; ///< Colours are sampled at the size of this level.

/// All that is read of the photo.
struct Survey
{
    Layer luma; ///< Its holes are filled, so that they have no edges.
    Mat1f skin; ///< skinLikeness(), on kSkinLevel.
};

Survey surveyOf(const PhotoRows& photo)
{
    const Size size = photo.size();
    Survey survey{layerLike(photo.read({0, 1}).asGrey(), size, {0, size.height}),
                  Mat1f(sizeAtLevel(size, kSkinLevel), 0.f)};
    forEachBand(size.height, kBandHeight, [&](Range rows) {
        const Layer band = photo.read(rows);
        band.luma(rows).held.copyTo(survey.luma.colors[0].rows(rows));
        if (!band.coverage.empty())
            band.coverage.held.copyTo(survey.luma.coverage.rows(rows));
        const std::vector<Strip>& bgr = band.colors;
        for (int y = rows.start; y < rows.end && bgr.size() == 3; y += 1 << kSkinLevel)
            for (int x = 0; x < size.width; x += 1 << kSkinLevel)
                survey.skin(y >> kSkinLevel, x >> kSkinLevel) =
                    skinLikeness(bgr[0][y][x], bgr[1][y][x], bgr[2][y][x]);
    });
    if (!survey.luma.coverage.empty())
        kPyramid.fillHoles(survey.luma);
    return survey;
}

/// Levels 0 to `top`. Filled holes count like any pixel, and the coverage only tells where they are.
std::vector<Layer> pyramidOf(const Layer& luma, int top)
{
    std::vector<Layer> levels{luma};
    for (int level = 1; level <= top; ++level)
    {
        const Layer& fine = levels.back();
        levels.push_back({{kPyramid.reduced(fine.colors[0].held)},
                          fine.coverage.empty() ? Strip() : kPyramid.reduced(fine.coverage.held)});
    }
    return levels;
}

Mat1f baseOf(const Mat1f& luma, int radius)
{
    const NoWarnings quiet;
    const Ptr<EPGIF> filter = createEPGIF(radius, kLambda);
    filter->setBeta(kBeta);
    filter->setStatisticsMode(STATISTICS_TYPICAL);
    Mat1f base;
    filter->apply(noArray(), luma, base);
    return base;
}

/// From fine to coarse: the bands of the luma below `baseLevel`, and from there on those of luma - base.
std::vector<Band> bandsOf(const std::vector<Layer>& luma, const Mat1f& base, int baseLevel)
{
    std::vector<Band> bands(baseLevel + kDetailBands);
    for (int level = 0; level < baseLevel; ++level)
        bands[level] = {luma[level].wholeLuma(), luma[level + 1].wholeLuma()};
    Mat1f detail = luma[baseLevel].wholeLuma() - base;
    for (size_t level = baseLevel; level < bands.size(); ++level)
    {
        bands[level] = {detail, kPyramid.reduced(detail)};
        detail = bands[level].coarse;
    }
    return bands;
}

Mat1f energyOf(const Band& band)
{
    const auto squares = [&](Range rows) {
        const Strip values = band.rows(rows);
        mapRows(rows, values, std::multiplies(), values, values);
        return Layer{{values}};
    };
    Mat1f energy =
        kPyramid.reduced(kPyramid.reduced(band.fine.size(), squares).wholeLuma(), kEnergyLevels - 1);
    // In a smaller window, the energy of smoothed noise would vary enough to open the gate in spots.
    GaussianBlur(energy, energy, {3, 3}, 0);
    return energy;
}

/// A *restraint* is the energy at which a band passes by half. This one is high in wide areas of skin, and
/// lies `steps` levels above `skin`.
Mat1f skinRestraint(const Mat1f& skin, int steps)
{
    Mat1f restraint = kPyramid.reduced(skin, steps);
    const auto ofShare = [](float share) {
        return kSkinRestraint * kSkinRestraint *
               bounded((share - kSkinShareFrom) / (kSkinShareTo - kSkinShareFrom), 0, 1);
    };
    mapPlane(restraint, ofShare, restraint);
    return restraint;
}

/// The restraint one level above the base. Beside an edge, a band passes by half if its amplitude equals the
/// edge's step.
Mat1f edgeRestraint(const Mat1f& base)
{
    Mat1f steps;
    morphologyEx(base, steps, MORPH_GRADIENT, noArray());
    return kPyramid.reduced(Mat1f(steps.mul(steps)));
}

Mat1f gateOf(const Mat1f& energy, const BandNoise& noise, const Mat1f& luma, const Mat1f& restraint)
{
    const auto passed = [noise](float own, float brightness, float half) {
        const float threshold = kNoiseMargin * noise.at(brightness) + kBanding * kBanding;
        return own > threshold ? (1 - threshold * threshold / (own * own)) * own / (own + half) : 0;
    };
    Mat1f gate(energy.size());
    mapPlane(gate, passed, energy, luma, restraint);
    return gate;
}

} // namespace

Strip Band::rows(Range rows) const
{
    Strip band = kPyramid.expanded(coarse, fine.size(), rows);
    mapRows(rows, band, std::minus(), fine, band);
    return band;
}

CleanDetail::CleanDetail(const PhotoRows& photo, float noise)
{
    double radius =
        std::max(kLeastRadius, kRadiusPerSide * std::min(photo.size().width, photo.size().height));
    int baseLevel = 0;
    for (; radius >= kMostRadius; radius /= 2)
        ++baseLevel;
    const int coarsest = baseLevel + kDetailBands - 1;

    const Survey survey = surveyOf(photo);
    const std::vector<Layer> luma = pyramidOf(survey.luma, coarsest + kEnergyLevels);
    const Mat1f base = baseOf(luma[baseLevel].wholeLuma(), cvRound(radius));
    const std::vector<Band> bands = bandsOf(luma, base, baseLevel);
    std::vector<Mat1f> energies(bands.size());
    std::transform(bands.begin(), bands.end(), energies.begin(), energyOf);
    const std::vector<BandNoise> noises =
        noise < 0 ? measuredNoise(luma, energies) : whiteNoise(noise, bands.size());

    Mat1f restraint = skinRestraint(survey.skin, coarsest + kEnergyLevels - kSkinLevel);
    above_ = Mat1f(bands.back().coarse.size(), 0.f);
    for (int level = coarsest; level >= 0; --level)
    {
        if (level < coarsest)
        {
            Mat1f collapsed = newPlane(band_.fine.size());
            forEachBand(collapsed.rows, kBandHeight,
                        [&](Range some) { rows(some).held.copyTo(collapsed.rowRange(some)); });
            above_ = collapsed;
            restraint = kPyramid.expanded(restraint, energies[level].size());
        }
        if (level == baseLevel - 1)
            restraint += edgeRestraint(base);
        band_ = bands[level];
        gate_ = gateOf(energies[level], noises[level], luma[level + kEnergyLevels].wholeLuma(), restraint);
    }
}

Strip CleanDetail::rows(Range rows) const
{
    const Size size = band_.fine.size();
    Strip detail = band_.rows(rows);
    const auto summed = [](float band, float gate, float above) { return band * gate + above; };
    mapRows(rows, detail, summed, detail, kPyramid.expanded(gate_, size, rows, kEnergyLevels),
            kPyramid.expanded(above_, size, rows));
    return detail;
}

} // namespace cv::epgif::photo
