// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "image/bands.hpp"

#include "core/errors.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"

#include <algorithm>
#include <cstring>

namespace cv::epgif {
namespace {

/// Splits `count` channels into the fewest near-equal ranges that each fit in a Mat.
std::vector<Range> evenRuns(int count)
{
    std::vector<Range> runs(divUp(count, CV_CN_MAX));
    for (size_t i = 0; i < runs.size(); ++i)
        runs[i] =
            Range(static_cast<int>(count * i / runs.size()), static_cast<int>(count * (i + 1) / runs.size()));
    return runs;
}

Mat batchOfCube(const Mat& cube, Range run)
{
    Mat batch(cube.size[0], cube.size[1], CV_MAKETYPE(cube.depth(), run.size()));
    for (int y = 0; y < batch.rows; ++y)
        for (int x = 0; x < batch.cols; ++x)
            std::memcpy(batch.ptr(y, x), cube.ptr(y, x, run.start), batch.elemSize());
    return batch;
}

/// The channels of `run` as one Mat. A plane may itself have several channels, and lie across two runs.
Mat batchOfPlanes(const std::vector<Mat>& planes, Range run)
{
    std::vector<Mat> parts;
    int first = 0;
    for (const Mat& plane : planes)
    {
        if (const Range own = (run - first) & Range(0, plane.channels()); !own.empty())
            parts.push_back(someChannels(plane, own));
        first += plane.channels();
    }
    return joinChannels(parts);
}

} // namespace

bool exceedsOneMat(InputArray array)
{
    int channels = 0;
    for (int i = 0; isVectorOfImages(array) && i < static_cast<int>(array.total()); ++i)
        channels += array.channels(i);
    return channels > CV_CN_MAX;
}

Bands::Bands(InputArray array, const char* argument)
{
    if (exceedsOneMat(array))
    {
        const std::vector<Mat> planes = acceptPlanes(array, argument);
        runs = evenRuns(channelsIn(planes));
        for (const Range run : runs)
            batches.push_back(batchOfPlanes(planes, run));
    }
    else if (!isVectorOfImages(array) && !array.empty() && array.dims() == 3)
    {
        const Mat cube = array.getMat();
        if (cube.channels() != 1)
            EPGIF_REFUSE("%s has 3 dimensions and %d channels; it must then have 1", argument,
                         cube.channels());
        runs = evenRuns(cube.size[2]);
        for (const Range run : runs)
            batches.push_back(acceptImage(batchOfCube(cube, run), argument));
    }
    else
    {
        batches = {acceptImage(array, argument)};
        runs = {Range(0, batches[0].channels())};
    }
    count = runs.back().end;
}

Mat Bands::band(int index) const
{
    const auto run = std::find_if(runs.begin(), runs.end(), [&](Range each) { return index < each.end; });
    return channelOf(batches[run - runs.begin()], index - run->start);
}

} // namespace cv::epgif
