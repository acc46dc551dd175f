// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Refinement of a class map. A classifier that judges each pixel alone leaves speckle, and boundaries that
// miss the image's edges. Here the map of each class is filtered with the image as the guide, and each pixel
// takes the class with the largest response. The method is from Kang, Li and Benediktsson, "Spectral-Spatial
// Hyperspectral Image Classification with Edge-Preserving Filtering", 2014.
//
// The default filter is GIF rather than EPGIF, because it scored better on the Indian Pines scene.
//
// A map that is smaller than the guide, as a segmentation network gives it, has boundaries that are off by
// more than one pass of a filter can mend. So each class is then refined as a matte instead.

#include "opencv2/epgif/labels.hpp"

#include "core/errors.hpp"
#include "core/planes.hpp"
#include "image/arrays.hpp"
#include "image/bands.hpp"
#include "image/channels.hpp"
#include "image/filtered_by.hpp"
#include "image/output.hpp"
#include "image/signal.hpp"
#include "image/span.hpp"

#include "opencv2/epgif/guided.hpp"
#include "opencv2/epgif/refine.hpp"

#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

namespace cv::epgif {
namespace {

constexpr size_t kMostLabels = 4096;
constexpr double kLargestLabel = 0x1p53;
/// Classes are filtered in batches, which share the filter's work on the guide. A batch has at most this many
/// values, unless one class alone has more.
constexpr int kValuesPerBatch = 1 << 26;
/// A class's matte counts together with this share of its enlarged mask, which decides where mattes tie.
constexpr double kMaskWeight = 0.1;

/// Returns the map of one class: its probabilities, or a mask of its pixels.
using ClassMap = std::function<Mat(int index)>;

std::vector<double> distinctLabels(const Mat1d& labels, int depth)
{
    std::set<double> values;
    const auto add = [&](double value) {
        if (!std::isfinite(value) || value != std::floor(value))
            EPGIF_REFUSE("labels holds %g; one channel must hold whole numbers, and probabilities need a "
                         "channel for each class",
                         value);
        values.insert(value);
        if (std::abs(value) >= kLargestLabel && isWideInteger(depth))
            EPGIF_REFUSE("labels holds %g; they must be below 2^53, or two could not be told apart", value);
        if (values.size() > kMostLabels)
            EPGIF_REFUSE("labels has more than %zu different values, which is the limit", kMostLabels);
    };
    for (int y = 0; y < labels.rows; ++y)
    {
        checkpoint();
        std::for_each(labels[y], labels[y] + labels.cols, add);
    }
    return {values.begin(), values.end()};
}

/// The class with the largest response so far at each pixel, and that response.
struct Leaders
{
    explicit Leaders(Size size) : classes(size, 0), responses(size, -HUGE_VALF) {}

    /// `given` has a CV_32F channel for each class from `first`. Only the first `count` channels are read.
    void challenge(const Mat& given, int first, int count)
    {
        for (int y = 0; y < given.rows; ++y)
            for (int x = 0; x < given.cols; ++x)
            {
                const auto* response = given.ptr<float>(y, x);
                for (int i = 0; i < count; ++i)
                    if (response[i] > responses(y, x))
                    {
                        responses(y, x) = response[i];
                        classes(y, x) = first + i;
                    }
            }
    }

    Mat1i classes;
    Mat1f responses;
};

Mat enlargedTo(Size size, const Mat& map)
{
    if (map.size() == size)
        return map;
    Mat large;
    resize(floatsOf(map, CV_32F, 1 / nominalRange(map.depth())), large, size);
    return large;
}

/// The index of the class whose filtered map is largest at each pixel.
Mat1i strongestFiltered(const Mat& guide, int classes, const ClassMap& mapOf, const Filter& filter)
{
    Leaders leaders(guide.size());
    const int batch = std::clamp(kValuesPerBatch / guide.size().area(), 1, CV_CN_MAX);
    for (int first = 0; first < classes; first += batch)
    {
        const int count = std::min(batch, classes - first);
        std::vector<Mat> maps(count);
        for (int i = 0; i < count; ++i)
            maps[i] = enlargedTo(guide.size(), mapOf(first + i));
        // Given as many channels as the guide has, a filter would pair them off. A spare map prevents that,
        // so every class gets the same guide.
        if (count > 1 && count == guide.channels())
            maps.push_back(maps.back());
        leaders.challenge(filteredBy(filter, guide, joinChannels(maps), CV_32F), first, count);
    }
    return leaders.classes;
}

/// The index of the class whose matte is largest at each pixel. `maskOf` may give no mask, to leave a class
/// out.
Mat1i strongestMatte(const Mat& photo, int classes, const ClassMap& maskOf, int kind)
{
    Leaders leaders(photo.size());
    Mat1f alpha;
    for (int index = 0; index < classes; ++index)
        if (const Mat mask = maskOf(index); !mask.empty())
        {
            refineMatte(photo, mask, alpha, kind, 0, CV_32F);
            scaleAdd(enlargedTo(photo.size(), mask), kMaskWeight, alpha, alpha);
            leaders.challenge(alpha, index, 1);
        }
    return leaders.classes;
}

/// Gives each class's probability against its strongest rival, which is 1/2 on its boundary, or nothing for a
/// class that leads nowhere. Scores of which any is negative are logits.
ClassMap masksOfScores(const Bands& scores)
{
    Leaders leaders(scores.size());
    Mat1f second = leaders.responses.clone();
    bool areLogits = false;
    for (int index = 0; index < scores.count; ++index)
    {
        const Mat score = floatsOf(scores.band(index), CV_32F);
        requireFinite(score, "labels", "a map that is smaller than the guide");
        areLogits |= extentOfFinite(score).low < 0;
        second = max(second, min(leaders.responses, score));
        leaders.challenge(score, index, 1);
    }
    return [=, &scores](int index) {
        const Mat leads = leaders.classes == index;
        if (countNonZero(leads) == 0)
            return Mat();
        Mat1f rival = leaders.responses.clone();
        second.copyTo(rival, leads);
        const auto share = [=](float own, float other) {
            return areLogits ? 1 / (1 + std::exp(other - own)) : own / std::max(own + other, FLT_MIN);
        };
        mapPlane(rival, share, Mat1f(floatsOf(scores.band(index), CV_32F)), rival);
        return Mat(rival);
    };
}

/// Without a filter, the classes are refined as mattes.
Mat refined(const Mat& guide, const Bands& maps, const Ptr<Filter>& filter)
{
    const auto scores = [&](int index) { return maps.band(index); };
    if (maps.count > 1)
        return filter ? strongestFiltered(guide, maps.count, scores, *filter)
                      : strongestMatte(guide, maps.count, masksOfScores(maps), MASK_PROBABILITY);
    const Mat& labels = maps.batches[0];
    const Mat1d given = floatsOf(labels, CV_64F);
    const std::vector<double> classes = distinctLabels(given, labels.depth());
    const auto count = static_cast<int>(classes.size());
    const auto maskOf = [&](int index) -> Mat { return given == classes[index]; };
    const Mat1i winner = filter ? strongestFiltered(guide, count, maskOf, *filter)
                                : strongestMatte(guide, count, maskOf, MASK_BINARY);
    Mat1d values = given.size() == guide.size() ? given : Mat1d(guide.size());
    std::transform(winner.begin(), winner.end(), values.begin(), [&](int index) { return classes[index]; });
    Mat result(guide.size(), labels.type());
    storeSaturated(values, result);
    return result;
}

Ptr<Filter> defaultRefiner(const Mat& guide)
{
    const Ptr<GIF> filter = createGIF(3, 0.001);
    filter->setGuideRange(spanOfGuide(guide));
    return filter;
}

/// Also takes a network's blob: 1 x H x W labels, unless the guide too has only one row, or 1 x C x H x W
/// scores, unless the last axis holds a single channel.
Bands classMapsIn(InputArray labels, Size guide)
{
    const Mat blob = labels.isMat() ? labels.getMat() : Mat();
    if (blob.dims == 3 && blob.size[0] == 1 && guide.height > 1)
        return {acceptImage(labels, "labels"), "labels"};
    if (blob.dims != 4 || blob.empty() || blob.size[0] != 1 || blob.size[3] == 1 || blob.channels() != 1)
        return {labels, "labels"};
    std::vector<Mat> planes(blob.size[1]);
    for (int c = 0; c < blob.size[1]; ++c)
        planes[c] = Mat(blob.size[2], blob.size[3], blob.type(), blob.data + c * blob.step[1], blob.step[2]);
    return {planes, "labels"};
}

} // namespace

void refineLabels(InputArray guide, InputArray labels, OutputArray dst, const Ptr<Filter>& filter)
{
    guardMemory([&] {
        const Bands image(guide, "guide"), classes = classMapsIn(labels, image.size());
        const bool isSmall = classes.size().area() < image.size().area();
        if (!isSmall)
            requireSameSize(image.batches[0], "guide", classes.batches[0], "labels");
        const bool asMattes = isSmall && !filter;
        // A matte would take a second or fourth band for alpha.
        Mat components;
        if (image.count > 4 || (asMattes && image.count % 2 == 0))
            pcaGuide(image.batches, components, asMattes && image.count > 2 ? 3 : 1);
        const Mat& usedGuide = components.empty() ? image.batches[0] : components;
        deliver(refined(usedGuide, classes, filter || asMattes ? filter : defaultRefiner(usedGuide)), dst);
    });
}

} // namespace cv::epgif
