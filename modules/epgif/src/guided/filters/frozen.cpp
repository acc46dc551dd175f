#include "guided/filters/frozen.hpp"

#include "core/errors.hpp"

#include <cmath>

namespace cv::epgif {
namespace {

constexpr const char* kNone = "none";

std::vector<double> readNumbers(const FileNode& parent, const char* key)
{
    std::vector<double> numbers;
    for (const FileNode& item : parent[key])
    {
        if (!(item.isInt() || item.isReal()) || !std::isfinite(item.real()))
            EPGIF_REFUSE("item %zu of statistics.%s must be a finite number", numbers.size(), key);
        numbers.push_back(item.real());
    }
    return numbers;
}

/// Every filter's rows start with magnitudes, which a negative number would turn into NaN pixels.
Mat1d readRows(const FileNode& parent, const char* key, int width)
{
    const std::vector<double> numbers = readNumbers(parent, key);
    if (numbers.empty())
        return {};
    if (numbers.size() % width != 0)
        EPGIF_REFUSE("statistics.%s has %zu numbers; it must have %d for each channel", key, numbers.size(),
                     width);
    Mat1d rows = Mat(numbers, true).reshape(1, static_cast<int>(numbers.size()) / width);
    for (int y = 0; y < rows.rows; ++y)
        if (rows(y, 0) < 0 || (width > 1 && rows(y, 1) <= 0))
            EPGIF_REFUSE("statistics.%s has a magnitude that is not positive for channel %d", key, y);
    return rows;
}

std::vector<double> flattened(const Mat1d& rows)
{
    return rows.empty() ? std::vector<double>() : std::vector<double>(rows[0], rows[0] + rows.total());
}

} // namespace

Mat1d FrozenStatistics::rowsFor(const Problem& problem, const std::vector<double>& currentSettings) const
{
    if (empty())
        return {};
    if (settings != currentSettings)
        EPGIF_REFUSE(
            "the statistics were frozen with another radius, border, scale, guide range or weighting; "
            "freeze them anew or release them");
    const int wanted = problem.guide.channels();
    const Mat1d& rows = wanted == 1 && !luma.empty() ? luma : channels;
    if (rows.rows != wanted)
        EPGIF_REFUSE("guide has %d channels; the statistics were frozen on a guide with %d", wanted,
                     channels.rows);
    return rows;
}

void FrozenStatistics::write(FileStorage& storage) const
{
    if (empty())
    {
        storage << kNodeName << kNone;
        return;
    }
    storage << kNodeName << "{"
            << "settings" << settings << "channels" << flattened(channels);
    if (!luma.empty())
        storage << "luma" << flattened(luma);
    storage << "}";
}

FrozenStatistics FrozenStatistics::updatedFrom(const FileNode& filterNode, int width) const
{
    const FileNode node = filterNode[kNodeName];
    if (node.empty())
        return *this;
    if (node.string() == kNone)
        return {};
    if (width == 0)
        EPGIF_REFUSE("statistics are given, but this filter has none");
    if (!node.isMap())
        EPGIF_REFUSE("statistics must be none, or a map of settings and channels");
    FrozenStatistics frozen{readNumbers(node, "settings"), readRows(node, "channels", width),
                            readRows(node, "luma", width)};
    if (frozen.empty())
        EPGIF_REFUSE("statistics.channels is missing or empty");
    return frozen;
}

} // namespace cv::epgif
