// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "fusion/frame_pyramids.hpp"

#include "core/observer.hpp"
#include "fusion/constants.hpp"
#include "fusion/published/li2017.hpp"
#include "image/filtered_by.hpp"

#include <cmath>

namespace cv::epgif::fusion {
namespace {

/// Added to smoothed weights, so that they cannot all be zero.
constexpr float kLeastWeight = 1e-12f;
/// The weight where a frame is transparent. It matters only where all frames are: such a pixel still needs a
/// value, because the next finer level is expanded from it.
constexpr float kAbsentWeight = 1e-20f;
/// The columns from across a panorama's seam that a filter gets. The presets' filters need under half.
constexpr int kFilterSeamMargin = 32;

/// Reads all the rows into one layer.
Layer wholeOf(const LayerRows& rowsOf, Size size)
{
    Layer whole = layerLike(rowsOf({0, 1}), size, {0, size.height});
    forEachBand(size.height, kBandHeight, [&](Range rows) {
        const Layer band = rowsOf(rows);
        for (size_t c = 0; c < band.colors.size(); ++c)
            band.colors[c].rows(rows).copyTo(whole.colors[c].rows(rows));
        if (!band.coverage.empty())
            band.coverage.rows(rows).copyTo(whole.coverage.rows(rows));
    });
    return whole;
}

/// `half` is level 1 of the frame. Its holes are filled in place.
std::vector<Layer> imagePyramid(const BlendInput& frame, const Layer& half, const Preset& preset,
                                const PyramidOps& pyramid, int top)
{
    if (top == 0)
        return {wholeOf(frame.rows, frame.size)};
    std::vector<Layer> levels = pyramid.gaussianPyramid(half, top);
    const auto grey = [&](Range rows) { return frame.rows(rows).asGrey(); };
    levels.insert(levels.begin(), preset.smoothsFinest() ? wholeOf(grey, frame.size) : Layer());
    return levels;
}

/// The frame's share of the stack's weight, at each level. `half` is level 1 of the frame.
std::vector<Mat1f> weightPyramid(const BlendInput& frame, const Layer& half, const Preset& preset,
                                 const PyramidOps& pyramid, int top, const Mat1f& total)
{
    const int measured = preset.weights.level;
    const LayerRows shares = [&](Range rows) {
        // A frame that was deghosted after the survey may outweigh the survey's total.
        const auto share = [](float own, float all) { return own / ((own > all ? own : all) + FLT_MIN); };
        const Strip own =
            frame.weigher.rows(measured == 0 ? frame.rows(widened(rows, 1, total.rows)) : half, rows);
        const Strip result = mapped(rows, share, own, total);
        frame.paintedShare.overlay(pyramid, result);
        return Layer{{result}};
    };
    const int first = preset.smoothsFinest() || top == 0 ? 0 : 1;
    std::vector<Mat1f> weights(top + 1);
    weights[first] =
        (first == measured ? wholeOf(shares, total.size()) : pyramid.reduced(total.size(), shares))
            .wholeLuma();
    if (top == 0)
        return weights;
    // Averaged over the covered pixels only, so that a thin hole hardly lowers the coarse levels' weights.
    const Layer covered{{pyramid.reduced(weights[first], 1 - first)}, half.coverage};
    const std::vector<Layer> levels = pyramid.gaussianPyramid(covered, top);
    std::transform(levels.begin(), levels.end(), weights.begin() + 1, std::mem_fn(&Layer::wholeLuma));
    return weights;
}

/// Smooths each level of the weights, guided by the frame's luma, and then takes the weight out of holes.
void smoothWeights(FramePyramids& frame, const Preset& preset, const PyramidOps& pyramid)
{
    if (preset.fitsLinearModels)
        smoothByLinearModels(pyramid, frame.image, frame.weights);
    for (size_t level = 0; level < frame.weights.size(); ++level)
    {
        Mat1f& plane = frame.weights[level];
        const Layer& image = frame.image[level];
        if (plane.empty())
            continue;
        if (preset.filter)
        {
            const NoWarnings quiet;
            const Mat guide = image.wholeLuma();
            plane =
                PyramidOps::unpadded(filteredBy(*preset.filter, pyramid.wrapPadded(guide, kFilterSeamMargin),
                                                pyramid.wrapPadded(plane, kFilterSeamMargin), CV_32F),
                                     plane.cols);
        }
        const float lowest = preset.clampsWeights ? 0 : -INFINITY;
        const auto clamped = [lowest](float weight) {
            return bounded(weight, lowest, INFINITY) + kLeastWeight;
        };
        if (preset.smoothsWeights())
            mapPlane(plane, clamped, plane);
        if (level == 0)
            weighByCoverage(plane, image);
        const auto covered = [](float weight, float coverage) {
            return weight * bounded(coverage / kFullWeightCoverage, 0, 1) + kAbsentWeight;
        };
        if (!image.coverage.empty())
            mapPlane(plane, covered, plane, image.coverage);
    }
}

} // namespace

FramePyramids buildPyramids(const BlendInput& frame, const Preset& preset, const PyramidOps& pyramid, int top,
                            const Mat1f& surveyTotal)
{
    const Layer half = pyramid.reducedFrame(frame.size, frame.rows);
    FramePyramids pyramids;
    // The weights come first: as in the survey, they are measured before the holes of `half` are filled.
    pyramids.weights = weightPyramid(frame, half, preset, pyramid, top, surveyTotal);
    pyramids.image = imagePyramid(frame, half, preset, pyramid, top);
    smoothWeights(pyramids, preset, pyramid);
    return pyramids;
}

} // namespace cv::epgif::fusion
