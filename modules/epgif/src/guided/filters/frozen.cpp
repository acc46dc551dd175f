#include "guided/filters/frozen.hpp"

#include "core/errors.hpp"

namespace cv::epgif {
namespace {

constexpr const char* kNone = "none";

/// The parameters that shape statistics, in the order of saved files.
Numbers shapingSettings(const Recipe& recipe, double scale, double guideRange)
{
    Numbers settings{static_cast<double>(recipe.radius), recipe.reflected ? 1.0 : 0.0, scale, guideRange};
    if (recipe.averaging == Averaging::Box)
        settings.push_back(recipe.printedWeighting ? 1 : 0);
    if (recipe.averaging == Averaging::Steered)
        settings.push_back(recipe.epsilon);
    return settings;
}

} // namespace

FrozenStatistics::FrozenStatistics(const Recipe& recipe, double scale, double guideRange,
                                   const Statistics& channels, const Statistics& luma)
    : settings_(shapingSettings(recipe, scale, guideRange)), channels_(toSaved(channels, recipe)),
      luma_(toSaved(luma, recipe))
{
}

Statistics FrozenStatistics::lookUp(const Task& task, double scale) const
{
    if (empty())
        return {};
    if (settings_ != shapingSettings(task.recipe, scale, task.inputs.declaredGuideRange))
        EPGIF_REFUSE(
            "the statistics were frozen with another radius, border, scale, guide range or weighting; "
            "freeze them anew or release them");
    const size_t wanted = task.inputs.guide.channels();
    Statistics statistics = fromSaved(wanted == 1 && !luma_.empty() ? luma_ : channels_, task.recipe);
    if (statistics.size() != wanted)
        EPGIF_REFUSE("guide has %zu channels; the statistics were frozen on a guide with %zu", wanted,
                     channels_.size() / savedWidth(task.recipe));
    return statistics;
}

void FrozenStatistics::write(FileStorage& storage) const
{
    if (empty())
    {
        storage << kNodeName << kNone;
        return;
    }
    storage << kNodeName << "{"
            << "settings" << settings_ << "channels" << channels_;
    if (!luma_.empty())
        storage << "luma" << luma_;
    storage << "}";
}

FrozenStatistics FrozenStatistics::updatedFrom(const FileNode& filterNode, const Recipe& recipe) const
{
    const FileNode node = filterNode[kNodeName];
    if (node.empty())
        return *this;
    if (node.string() == kNone)
        return {};
    if (!usesStatistics(recipe))
        EPGIF_REFUSE("statistics are given, but this filter has none");
    if (!node.isMap())
        EPGIF_REFUSE("statistics must be none, or a map of settings and channels");
    FrozenStatistics frozen;
    frozen.settings_ = readNumbers(node, "settings");
    frozen.channels_ = readSaved(node, "channels", recipe);
    frozen.luma_ = readSaved(node, "luma", recipe);
    if (frozen.empty())
        EPGIF_REFUSE("statistics.channels is missing or empty");
    return frozen;
}

} // namespace cv::epgif
