// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/box/crop.hpp"

#include "core/planes.hpp"
#include "guided/model/bounds.hpp"
#include "image/channels.hpp"

namespace cv::epgif::box {
namespace {

void cropSignal(Signal& signal, const Rect& area, Range channels)
{
    signal.pixels = someChannels(signal.pixels(area), channels);
    signal.origins = {signal.origins.begin() + channels.start, signal.origins.begin() + channels.end};
    for (Mat* mask : {&signal.valid, &signal.weights})
        if (!mask->empty())
            *mask = (*mask)(area);
}

} // namespace

Crop::Crop(const Task& wholeTask, const Part& wholePart, int margin)
    : whole(wholeTask), part(wholePart), task(whole)
{
    const Rect padded = grown(part.area, {margin, margin}, whole.inputs.size());
    own = part.area - padded.tl();
    cropSignal(task.inputs.guide, padded, whole.inputs.guidesOf(part.groups));
    cropSignal(task.inputs.source, padded,
               part.sources.empty() ? Range(0, whole.inputs.source.channels()) : part.sources);
    if (!task.statistics.empty())
        task.statistics = {whole.statistics.begin() + part.groups.start,
                           whole.statistics.begin() + part.groups.end};
}

void CropWriter::store(int channel, const Plane& source, const Coefficients& model, Mat1d result) const
{
    const int target = crop_.part.sources.start + channel;
    const std::vector<Mat>& images = destination_.images();
    if (destination_.takesCoefficients())
    {
        for (size_t i = 0; i < images.size(); ++i)
        {
            Mat area = images[i](crop_.part.area);
            putChannel(Mat1f((i < model.a.size() ? model.a[i] : model.b)(crop_.own)), target, area);
        }
        return;
    }
    if (!source.known.empty())
    {
        const Bounds bounds(source, 2 * crop_.task.recipe.radius);
        for (int y = 0; y < result.rows; ++y)
            for (int x = 0; x < result.cols; ++x)
                if (source.known(y, x) == 0)
                    result(y, x) = bounded(result(y, x), bounds.lowest(y, x), bounds.highest(y, x));
    }
    Mat area = images[0](crop_.part.area);
    crop_.whole.inputs.source.store(result(crop_.own), target, area);
}

} // namespace cv::epgif::box
