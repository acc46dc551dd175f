// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "guided/filters/frozen.hpp"

#include "core/errors.hpp"

namespace cv::epgif {
namespace {

constexpr const char* kNone = "none";

void writeView(FileStorage& storage, const FrozenView& view)
{
    storage << "settings" << view.settings << "channels" << view.channels;
    if (!view.luma.empty())
        storage << "luma" << view.luma;
    if (!view.color.empty())
        storage << "color" << view.color;
    if (view.visibleOnly)
        storage << "visibleOnly" << 1;
}

FrozenView readView(const FileNode& node, const Recipe& recipe)
{
    if (!node.isMap())
        EPGIF_REFUSE("statistics must be none, or a map of settings and channels");
    FrozenView view{readNumbers(node, "settings"), readNumbers(node, "visibleOnly") == Numbers{1},
                    readSaved(node, "channels", recipe), readSaved(node, "luma", recipe),
                    readSaved(node, "color", recipe)};
    if (view.channels.empty() && view.color.empty())
        EPGIF_REFUSE("statistics.channels is missing or empty");
    return view;
}

[[noreturn]] void refuseChannels(int count, const FrozenView& view, const Recipe& recipe)
{
    EPGIF_REFUSE("guide has %d channels; the statistics were frozen on a guide with %zu", count,
                 view.channels.size() / savedWidth(recipe));
}

/// The view's statistics for the task's guide; empty if the view has another number of channels.
Statistics statisticsIn(const FrozenView& view, const Task& task)
{
    if (view.channels.empty())
    {
        if (task.inputs.guidesOf(0).size() == 1)
            EPGIF_REFUSE("the frozen statistics are for GUIDE_COLOR alone; freeze them anew or release them");
        return fromSaved(view.color, task.recipe);
    }
    const size_t wanted = task.inputs.guide.channels();
    Statistics statistics =
        fromSaved(wanted == 1 && !view.luma.empty() ? view.luma : view.channels, task.recipe);
    if (wanted == 3 && statistics.size() == 4) // The same picture without its alpha.
        statistics.pop_back();
    if (statistics.size() != wanted)
        return {};
    if (task.inputs.guidesOf(0).size() == 1)
        return statistics;
    if (view.color.empty())
        EPGIF_REFUSE("the frozen statistics hold none for GUIDE_COLOR; freeze them anew or release them");
    return fromSaved(view.color, task.recipe);
}

} // namespace

Numbers shapingSettings(const Recipe& recipe, double scale, double guideRange)
{
    Numbers settings{static_cast<double>(recipe.radius), recipe.reflected ? 1.0 : 0.0, scale, guideRange};
    if (recipe.averaging == Averaging::Box)
        settings.push_back(recipe.printedWeighting ? 1 : 0);
    if (recipe.averaging == Averaging::Steered)
        settings.push_back(recipe.epsilon);
    return settings;
}

Statistics FrozenStatistics::lookUp(const Task& task, double scale) const
{
    if (empty())
        return {};
    const Numbers settings = shapingSettings(task.recipe, scale, task.inputs.declaredGuideRange);
    bool settingsKnown = false;
    for (const bool visibleOnly : {task.inputs.guideIsMasked, false})
        for (const FrozenView& view : views)
        {
            if (view.settings != settings || view.visibleOnly != visibleOnly)
                continue;
            settingsKnown = true;
            if (Statistics statistics = statisticsIn(view, task); !statistics.empty())
                return statistics;
        }
    if (!settingsKnown)
        EPGIF_REFUSE(
            "the statistics were frozen with another radius, border, scale, guide range or weighting; "
            "freeze them anew or release them");
    refuseChannels(task.inputs.guide.channels(), views[0], task.recipe);
}

FrozenStatistics FrozenStatistics::ofChannels(Range channels, int count, const Recipe& recipe) const
{
    FrozenStatistics share = *this;
    const size_t width = savedWidth(recipe);
    for (FrozenView& view : share.views)
    {
        if (view.channels.size() != count * width)
            refuseChannels(count, view, recipe);
        view.channels = Numbers(view.channels.data() + channels.start * width,
                                view.channels.data() + channels.end * width);
    }
    return share;
}

void FrozenStatistics::write(FileStorage& storage) const
{
    if (empty())
    {
        storage << kNodeName << kNone;
        return;
    }
    storage << kNodeName << "{";
    writeView(storage, views[0]);
    if (!size.empty())
        storage << "size" << size;
    if (views.size() > 1)
    {
        storage << "views"
                << "[";
        for (size_t i = 1; i < views.size(); ++i)
        {
            storage << "{";
            writeView(storage, views[i]);
            storage << "}";
        }
        storage << "]";
    }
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
    FrozenStatistics frozen{{readView(node, recipe)}, {}};
    for (const FileNode& item : node["views"])
        frozen.views.push_back(readView(item, recipe));
    if (const Numbers sides = readNumbers(node, "size"); sides.size() == 2)
        frozen.size = Size(saturate_cast<int>(sides[0]), saturate_cast<int>(sides[1]));
    else if (!sides.empty())
        EPGIF_REFUSE("statistics.size must be a width and a height");
    return frozen;
}

} // namespace cv::epgif
