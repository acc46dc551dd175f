// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/streaming/survey.hpp"

#include "core/errors.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstring>
#include <utility>

namespace cv::epgif::streaming {
namespace {

/// Adds the Findings of one row of floats or doubles to its `cells`. `origins` has an entry for every element
/// of a cell's row, `valid` is the row's mask or null, and `holes` is the Finding for a value that is not
/// finite. Returns whether it found anything.
template <class T>
bool surveyCells(const Mat& row, const std::vector<T>& origins, T limit, const uchar* valid, int holes,
                 uchar* cells)
{
    int all = 0;
    const int channels = row.channels();
    for (int x = 0; x < row.cols; x += Survey::kCellWidth)
    {
        const T* values = row.ptr<T>(0, x);
        const int count = std::min(Survey::kCellWidth, row.cols - x) * channels;
        const auto isFinite = [&](int i) -> int {
            return std::abs(values[i]) <= std::numeric_limits<T>::max();
        };
        const auto isHuge = [&](int i) -> int {
            return isFinite(i) & (std::abs(values[i] - origins[i]) > limit);
        };
        int finite = 1, huge = 0;
        for (int i = 0; i < count; ++i)
        {
            finite &= isFinite(i);
            huge |= isHuge(i);
        }
        if (huge && valid)
        {
            huge = 0;
            for (int c = 0; c < channels; ++c)
                for (int i = c, at = x; i < count; i += channels, ++at)
                    huge |= isHuge(i) & (valid[at] != 0);
        }
        const int findings = (finite ? 0 : holes) | (huge ? kHugeValues : 0);
        cells[x / Survey::kCellWidth] |= findings;
        all |= findings;
    }
    return all != 0;
}

/// The first column from `x` up to `end` whose weight in row `y` is not 1; or `end`.
int nextMaskedPixel(const Mat& mask, int y, int x, int end)
{
    if (mask.depth() == CV_32F)
    {
        const auto* row = mask.ptr<float>(y);
        return static_cast<int>(std::find_if(row + x, row + end, [](float weight) { return weight != 1; }) -
                                row);
    }
    const auto* hole = static_cast<const uchar*>(std::memchr(mask.ptr(y, x), 0, end - x));
    return hole ? static_cast<int>(hole - mask.ptr(y)) : end;
}

} // namespace

Survey::Survey(const Plan& plan, const Part& part, Size reach)
    : plan_(plan), part_(part), reach_(reach), bounds_(grown(part.area, reach, plan.size)),
      grid_(divUp(bounds_.width, kCellWidth), divUp(bounds_.height, kCellHeight)), cells_(grid_.area())
{
    const Inputs& inputs = plan.task.inputs;
    if (!inputs.guide.valid.empty())
        surveyMask(kMasked | kGuideHoles);
    else if (!inputs.source.valid.empty() && !part.sources.empty())
        surveyMask(kMasked);
}

void Survey::surveyMask(int findings)
{
    const int end = bounds_.br().x;
    for (int y = 0; y < bounds_.height; ++y)
    {
        uchar *first = cellsAt(y), *last = first + grid_.width;
        for (uchar* cell = std::find(first, last, 0); cell != last; cell = std::find(cell + 1, last, 0))
        {
            const int x = nextMaskedPixel(plan_.mask.pixels, bounds_.y + y,
                                          bounds_.x + static_cast<int>(cell - first) * kCellWidth, end);
            if (x == end)
                break;
            cell = first + (x - bounds_.x) / kCellWidth;
            *cell = static_cast<uchar>(findings);
        }
    }
}

void Survey::readValues()
{
    const Inputs& inputs = plan_.task.inputs;
    surveyValues(inputs.guide, inputs.guidesOf(part_.groups), plan_.guide, kGuideHoles);
    if (!inputs.selfGuided && !part_.sources.empty())
        surveyValues(inputs.source, part_.sources, plan_.source, kSourceHoles);
}

void Survey::surveyValues(const Signal& signal, Range channels, const RowUnits& units, int holes)
{
    if (!canExceed(signal, units))
        return;
    std::vector<double> origins;
    for (int x = 0; x < kCellWidth; ++x)
        origins.insert(origins.end(), signal.origins.begin() + channels.start,
                       signal.origins.begin() + channels.end);
    const std::vector<float> floatOrigins(origins.begin(), origins.end());
    // A little below RowReader's limit, so that rounding cannot let a row pass here and fail there.
    const double limit = 0.999 * units.limit * units.step * signal.range;
    const auto floatLimit = static_cast<float>(std::min<double>(limit, FLT_MAX));
    // A row is clean for certain if it is within the limit of every channel's origin.
    const auto [lowest, highest] = std::minmax_element(floatOrigins.begin(), floatOrigins.end());
    const float centre = *lowest / 2 + *highest / 2, sureLimit = floatLimit - (*highest - centre);

    const int depth = exactDepth(signal.pixels.depth()), count = bounds_.width * channels.size();
    std::vector<double> storage(2 * static_cast<size_t>(count));
    const Mat picked(1, bounds_.width, CV_MAKETYPE(signal.pixels.depth(), channels.size()), &storage[0]);
    const Mat floats(1, bounds_.width, CV_MAKETYPE(depth, channels.size()), &storage[count]);
    // Whether the last row had findings, so that allWithin() would probably fail too.
    bool found = false;
    for (int y = 0; y < bounds_.height; ++y)
    {
        const Rect line(bounds_.x, bounds_.y + y, bounds_.width, 1);
        Mat row = signal.pixels(line);
        if (row.channels() != channels.size())
            copyChannels(std::exchange(row, picked), channels.start, channels.size(), picked, 0);
        if (row.depth() != depth)
            convertToFloats(std::exchange(row, floats), floats);
        const uchar* valid = signal.valid.empty() ? nullptr : signal.valid.ptr(line.y, line.x);
        uchar* cells = cellsAt(y);
        if (depth == CV_64F)
        {
            surveyCells(row, origins, limit, valid, holes, cells);
            continue;
        }
        // Once every cell has a hole, only huge values are left to find.
        const bool skipsHoles =
            std::all_of(cells, cells + grid_.width, [=](uchar cell) { return cell & holes; });
        if ((found && !skipsHoles) || sureLimit <= 0 || count < plan_.kernels.lanes ||
            !plan_.kernels.allWithin(row.ptr<float>(), count, centre, sureLimit, skipsHoles))
            found = surveyCells(row, floatOrigins, floatLimit, valid, holes, cells);
    }
}

int Survey::findingsNear(const Rect& area) const
{
    const Rect near = grown(area, reach_, plan_.size) - bounds_.tl();
    EPGIF_ASSERT((near & Rect({}, bounds_.size())) == near);
    uchar findings = 0;
    for (int y = near.y / kCellHeight; y < divUp(near.br().y, kCellHeight); ++y)
    {
        const uchar* cells = &cells_[static_cast<size_t>(y) * grid_.width];
        for (int x = near.x / kCellWidth, end = divUp(near.br().x, kCellWidth); x < end; ++x)
            findings |= cells[x];
    }
    return findings;
}

/// Cuts `area` into horizontal strips if `rows`, or else vertical ones: clean strips of at least `leastGap`,
/// and the strips between them.
std::vector<Rect> Survey::cutAlong(bool rows, const Rect& area, int findings, int leastGap) const
{
    const auto strip = [&](int from, int to) {
        return rows ? Rect(area.x, area.y + from, area.width, to - from)
                    : Rect(area.x + from, area.y, to - from, area.height);
    };
    // Steps that grow with the reach keep the time per cell the same at any radius.
    const int length = rows ? area.height : area.width;
    const int step = rows ? std::max(kCellHeight, reach_.height / 2) : std::max(kCellWidth, reach_.width / 2);
    std::vector<Rect> strips;
    int done = 0, gapStart = 0;
    const auto endGap = [&](int end) {
        if (end - gapStart < leastGap && end - gapStart < length)
            return;
        if (gapStart > done)
            strips.push_back(strip(done, gapStart));
        strips.push_back(strip(gapStart, end));
        done = end;
    };
    for (int at = 0; at < length; at += step)
        if (const int next = std::min(at + step, length); findingsNear(strip(at, next)) & findings)
        {
            endGap(at);
            gapStart = next;
        }
    endGap(length);
    if (done < length)
        strips.push_back(strip(done, length));
    return strips;
}

std::vector<Rect> Survey::carve(const Rect& area, int findings, Size leastGap) const
{
    if ((findingsNear(area) & findings) == 0)
        return {area};
    std::vector<Rect> pieces;
    for (const Rect& band : cutAlong(true, area, findings, leastGap.height))
        for (const Rect& piece : cutAlong(false, band, findings, leastGap.width))
            pieces.push_back(piece);
    return pieces;
}

} // namespace cv::epgif::streaming
