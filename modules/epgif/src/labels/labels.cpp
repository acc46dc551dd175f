// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Refinement of a class map. A classifier that judges each pixel alone leaves speckle, and boundaries that
// miss the image's edges. Here the map of each class is filtered with the image as the guide, and each pixel
// takes the class with the largest response. The method is from Kang, Li and Benediktsson, "Spectral-Spatial
// Hyperspectral Image Classification with Edge-Preserving Filtering", 2014.
//
// The default filter is GIF rather than EPGIF, because it scored better on the Indian Pines scene.

#include "opencv2/epgif/labels.hpp"

#include "core/errors.hpp"
#include "core/parallel.hpp"
#include "image/arrays.hpp"
#include "image/bands.hpp"
#include "image/channels.hpp"
#include "image/filtered_by.hpp"
#include "image/output.hpp"
#include "image/signal.hpp"
#include "image/span.hpp"

#include "opencv2/epgif/guided.hpp"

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

/// The index of the class whose filtered map is largest at each pixel.
Mat1i strongestClass(const Mat& guide, int classes, const ClassMap& mapOf, const Filter& filter)
{
    Mat1i winner(guide.size(), 0);
    Mat1f best(guide.size(), -HUGE_VALF);
    const int batch = std::clamp(kValuesPerBatch / guide.size().area(), 1, CV_CN_MAX);
    for (int first = 0; first < classes; first += batch)
    {
        const int count = std::min(batch, classes - first);
        std::vector<Mat> maps(count);
        for (int i = 0; i < count; ++i)
            maps[i] = mapOf(first + i);
        // Given as many channels as the guide has, a filter would pair them off. A spare map prevents that,
        // so every class gets the same guide.
        if (count > 1 && count == guide.channels())
            maps.push_back(maps.back());
        const Mat responses = filteredBy(filter, guide, joinChannels(maps), CV_32F);
        for (int y = 0; y < guide.rows; ++y)
            for (int x = 0; x < guide.cols; ++x)
            {
                const auto* response = responses.ptr<float>(y, x);
                for (int i = 0; i < count; ++i)
                    if (response[i] > best(y, x))
                    {
                        best(y, x) = response[i];
                        winner(y, x) = first + i;
                    }
            }
    }
    return winner;
}

Mat refined(const Mat& guide, const Bands& maps, const Filter& filter)
{
    const auto probabilities = [&](int index) { return maps.band(index); };
    if (maps.count > 1)
        return strongestClass(guide, maps.count, probabilities, filter);
    const Mat& labels = maps.batches[0];
    Mat1d values = floatsOf(labels, CV_64F);
    const std::vector<double> classes = distinctLabels(values, labels.depth());
    const Mat1i winner = strongestClass(
        guide, static_cast<int>(classes.size()), [&](int index) -> Mat { return values == classes[index]; },
        filter);
    std::transform(winner.begin(), winner.end(), values.begin(), [&](int index) { return classes[index]; });
    Mat result(labels.size(), labels.type());
    storeSaturated(values, result);
    return result;
}

Ptr<Filter> defaultRefiner(const Mat& guide)
{
    const Ptr<GIF> filter = createGIF(3, 0.001);
    filter->setGuideRange(spanOfGuide(guide));
    return filter;
}

} // namespace

void refineLabels(InputArray guide, InputArray labels, OutputArray dst, const Ptr<Filter>& filter)
{
    guardMemory([&] {
        const Bands image(guide, "guide");
        // 1 x H x W is a network's label map, unless the guide too has only one row.
        const bool isBlob =
            labels.isMat() && labels.dims() == 3 && labels.getMat().size[0] == 1 && image.batches[0].rows > 1;
        const Bands classes =
            isBlob ? Bands(acceptImage(labels, "labels"), "labels") : Bands(labels, "labels");
        requireSameSize(image.batches[0], "guide", classes.batches[0], "labels");
        Mat component;
        if (image.count > 4)
            pcaGuide(image.batches, component);
        const Mat& usedGuide = component.empty() ? image.batches[0] : component;
        deliver(refined(usedGuide, classes, *(filter ? filter : defaultRefiner(usedGuide))), dst);
    });
}

} // namespace cv::epgif
