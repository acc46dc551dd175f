#include "guided/streaming/survey.hpp"

#include "core/parallel.hpp"
#include "image/arrays.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstring>

namespace cv::epgif::streaming {
namespace {

constexpr int kBandRows = 16 * Survey::kCellHeight;

/// Looks at each cell of one row of floats or doubles. `origins` has an entry for every element of a cell.
template <class T>
void surveyCells(const Mat& row, const std::vector<T>& origins, T limit, const uchar* valid, int holes,
                 uchar* cells)
{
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
        cells[x / Survey::kCellWidth] |= (finite ? 0 : holes) | (huge ? kHugeValues : 0);
    }
}

} // namespace

Survey::Survey(const Plan& plan)
    : size_(plan.size), cells_(divUp(size_.height, kCellHeight), divUp(size_.width, kCellWidth), uchar{0})
{
    const Inputs& inputs = plan.task.inputs;
    surveyValues(inputs.source, plan.source, plan.kernels, inputs.selfGuided ? kGuideHoles : kSourceHoles);
    if (!inputs.selfGuided)
        surveyValues(inputs.guide, plan.guide, plan.kernels, kGuideHoles);
    if (!inputs.source.valid.empty())
        surveyMask(inputs.source.valid, kMaskedOut | (inputs.guide.valid.empty() ? 0 : kGuideHoles));
}

void Survey::surveyValues(const Signal& signal, const RowUnits& units, const Kernels& kernels, Finding holes)
{
    const Mat& image = signal.pixels;
    const double limit = units.limit * units.step * signal.range;
    if (image.depth() == CV_8U || (!isFloatDepth(image.depth()) && nominalRange(image.depth()) <= limit))
        return;
    std::vector<double> origins;
    for (int x = 0; x < kCellWidth; ++x)
        origins.insert(origins.end(), signal.origins.begin(), signal.origins.end());
    const std::vector<float> floatOrigins(origins.begin(), origins.end());
    const auto floatLimit = static_cast<float>(std::min<double>(limit, FLT_MAX));
    // A row is clean for certain if it is within the limit of every channel's origin.
    const auto [lowest, highest] = std::minmax_element(floatOrigins.begin(), floatOrigins.end());
    const float centre = *lowest / 2 + *highest / 2, sureLimit = floatLimit - (*highest - centre);

    const int depth = exactDepth(image.depth()), count = image.cols * image.channels();
    forEachBand(image.rows, kBandRows, [&](Range rows) {
        Mat row;
        for (int y = rows.start; y < rows.end; ++y)
        {
            if (image.depth() == depth)
                row = image.row(y);
            else
                image.row(y).convertTo(row, depth);
            const uchar* valid = signal.valid.empty() ? nullptr : signal.valid.ptr(y);
            if (depth == CV_64F)
                surveyCells(row, origins, limit, valid, holes, cells_[y / kCellHeight]);
            else if (count < kernels.lanes || !kernels.allWithin(row.ptr<float>(), count, centre, sureLimit))
                surveyCells(row, floatOrigins, floatLimit, valid, holes, cells_[y / kCellHeight]);
        }
    });
}

void Survey::surveyMask(const Mat& mask, int findings)
{
    for (int y = 0; y < mask.rows; ++y)
    {
        const uchar* row = mask.ptr(y);
        uchar* cells = cells_[y / kCellHeight];
        for (int x = 0; x < mask.cols; x += kCellWidth)
        {
            if (cells[x / kCellWidth] & kMaskedOut)
                continue;
            const auto* hole = static_cast<const uchar*>(std::memchr(row + x, 0, mask.cols - x));
            if (!hole)
                break;
            x = static_cast<int>(hole - row) / kCellWidth * kCellWidth;
            cells[x / kCellWidth] |= findings;
        }
    }
}

int Survey::findingsIn(const Rect& area) const
{
    const Rect inside = area & Rect({}, size_);
    int findings = 0;
    for (int y = inside.y / kCellHeight; y < divUp(inside.br().y, kCellHeight); ++y)
        for (int x = inside.x / kCellWidth, end = divUp(inside.br().x, kCellWidth); x < end; ++x)
            findings |= cells_(y, x);
    return findings;
}

} // namespace cv::epgif::streaming
