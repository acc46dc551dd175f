#pragma once

#include "reference/reference.hpp"
#include "support/images.hpp"

#include <functional>
#include <string>
#include <vector>

/// The committed reference images, which ./run golden writes.
namespace golden {

/// A box-window filter on a photo, a drawing or a joint pair. The float64 reference makes its image.
struct Case
{
    std::string file;
    cv::Mat guide, src;
    reference::Options options;
};

/// Results overshoot [0, 1], so a 16-bit PNG holds (value + kOffset) * kLevelsPerUnit.
constexpr double kOffset = 0.5, kLevelsPerUnit = 32767;

inline std::vector<Case> cases()
{
    const cv::Size size(96, 72);
    const cv::Mat camera = support::photo("camera.png", CV_8U, size),
                  cat = support::photo("chelsea.png", CV_8U, size);
    const cv::Mat shapes = support::drawing(size);
    std::vector<Case> all;
    for (const std::string name : {"gif", "wgif", "ggif", "epgif", "wagif", "iwgif"})
    {
        const std::string stem = support::sourcePath("test/golden/" + name);
        all.push_back({stem + "_photo.png", camera, camera, {name, 8, 0.01}});
        all.push_back({stem + "_drawing.png", shapes, shapes, {name, 4, 0.16}});
        all.push_back({stem + "_joint.png", camera, cat, {name, 4, 0.001}});
    }
    return all;
}

/// An application on a small scene. Most have no independent reference, so the library itself makes the
/// image: it shows that a result has changed, and other tests show that the result is good.
struct Snapshot
{
    std::string name;
    std::function<cv::Mat()> run; ///< Gives floats from about 0 to 1.

    std::string file() const { return support::sourcePath("test/golden/applications/" + name + ".png"); }
};

/// Coarser than kLevelsPerUnit, so that the files compress well.
constexpr double kSnapshotLevelsPerUnit = 4096;

std::vector<Snapshot> snapshots();

} // namespace golden
