// A raster that is too large to hold is worked through in windows: rectangles that cover it without overlap.
// A step that looks at a pixel's neighbours reads its window with a margin.

#pragma once

#include "common/progress.hpp"

#include <opencv2/core.hpp>

#include <optional>

namespace sample {

/// Whether a raster is worth working through in windows: it would fill more than two.
bool needsWindows(cv::Size size, size_t pixelBytes);

/// About how much a window holds: 32 MB, or the environment's EPGIF_WINDOW_BYTES.
double windowBytes();

/// What decides the shape of the windows.
struct WindowRule
{
    size_t pixelBytes = 1;
    /// What the file decodes at once. No window is smaller, so a file in strips gets whole rows.
    cv::Size block{1, 1};
    int margin = 0;      ///< Windows grow with it, so that few pixels are worked on more than once.
    cv::Size unit{1, 1}; ///< Windows start at multiples of it.
};

/// Row by row, and as near to squares as the rule allows.
std::vector<cv::Rect> windowsOver(cv::Size size, const WindowRule& rule);

/// Calls `use(window, make(window))` for each window in order. `use` runs on another thread, beside the next
/// `make`. Many windows show their progress as "subject: doing window 3 of 40", and a few as an Activity.
template <class Make, class Use>
void forEachWindow(const std::vector<cv::Rect>& windows, const std::string& subject, const std::string& doing,
                   const Make& make, const Use& use)
{
    if (windows.size() == 1)
        return use(windows[0], make(windows[0]));
    constexpr size_t kFewestCounted = 8;
    std::optional<Activity> activity;
    if (windows.size() < kFewestCounted)
        activity.emplace(subject, doing);
    Progress progress(subject, doing + " window", static_cast<int>(windows.size()));
    std::future<void> previous = std::async(std::launch::deferred, [] {});
    for (size_t i = 0; i < windows.size(); ++i)
    {
        if (!activity)
            progress.show(static_cast<int>(i) + 1);
        auto made = make(windows[i]);
        previous.get();
        // The closure is copied, so it is still whole if no thread can be started and the call is deferred.
        const auto step = [&use, window = windows[i], made] { use(window, made); };
        previous = std::async(std::launch::async | std::launch::deferred, step);
    }
    previous.get();
}

} // namespace sample
