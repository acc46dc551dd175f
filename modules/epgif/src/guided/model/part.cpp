// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/model/part.hpp"

namespace cv::epgif {
namespace {

std::vector<Range> cut(int length, int wanted)
{
    int count = std::max(cvRound(static_cast<double>(length) / wanted), 1);
    count += count > 1 ? count % 2 : 0;
    std::vector<Range> parts;
    for (int64 i = 0; i < count; ++i)
        parts.emplace_back(static_cast<int>(length * i / count), static_cast<int>(length * (i + 1) / count));
    return parts;
}

} // namespace

std::vector<Rect> tilesOf(const Rect& area, Size wanted)
{
    std::vector<Rect> tiles;
    for (const Range& rows : cut(area.height, wanted.height))
        for (const Range& columns : cut(area.width, wanted.width))
            tiles.emplace_back(area.x + columns.start, area.y + rows.start, columns.size(), rows.size());
    return tiles;
}

} // namespace cv::epgif
