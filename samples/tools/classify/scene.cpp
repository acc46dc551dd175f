#include "classify/scene.hpp"

#include "common/errors.hpp"
#include "geo/windows.hpp"

#include <map>

namespace sample {
namespace {

constexpr size_t kMostClasses = 255, kMostPixelsOfClass = 1 << 20;

using PixelsByClass = std::map<int, ClassPixels>;

/// Whether a pixel is in the sample of one in `weight`, a power of two. Its place alone decides.
bool isSampled(cv::Point at, int weight)
{
    constexpr uint64_t kOdd = 0x9E3779B97F4A7C15;
    uint64_t hash = ((uint64_t{1} << 32) * at.y + at.x) * kOdd;
    hash = (hash ^ hash >> 32) * kOdd;
    return (hash >> 32 & (weight - 1)) == 0;
}

void add(ClassPixels& own, cv::Point at)
{
    if (isSampled(at, own.weight))
        own.pixels.push_back(at);
    if (own.pixels.size() <= kMostPixelsOfClass)
        return;
    own.weight *= 2;
    const auto isDropped = [&](cv::Point pixel) { return !isSampled(pixel, own.weight); };
    own.pixels.erase(std::remove_if(own.pixels.begin(), own.pixels.end(), isDropped), own.pixels.end());
}

/// The labelled pixels that have data.
PixelsByClass gather(const LabelGrid& grid, const Spectra& spectra, const std::string& name)
{
    PixelsByClass found;
    intmax_t lost = 0;
    const auto read = [&](cv::Rect window) {
        cv::Mat1i labels = grid.read(window);
        if (const int given = cv::countNonZero(labels); given > 0 && spectra.anyAbsent())
            lost += given - cv::countNonZero(labels.setTo(0, spectra.read(window).absent));
        return labels;
    };
    const auto collect = [&](cv::Rect window, const cv::Mat1i& labels) {
        for (cv::Point at; at.y < labels.rows; ++at.y)
            for (at.x = 0; at.x < labels.cols; ++at.x)
                if (labels(at) != 0)
                {
                    add(found[labels(at)], window.tl() + at);
                    if (found.size() > kMostClasses)
                        SAMPLE_FAIL("has more than %zu classes, which is the limit", kMostClasses);
                }
    };
    forEachWindow(spectra.windowsIn({{}, spectra.cube().size}), name, "reading", read, collect);
    if (found.empty() && lost == 0)
        SAMPLE_FAIL(grid.isPlaced ? "its labels do not overlap the cube; check the coordinate systems of both"
                                  : "has no labels");
    if (lost > 0)
        note(spectra.name(), cv::format("%jd labelled pixels have no data, and are left out", lost));
    for (auto& [label, own] : found)
    {
        std::sort(own.pixels.begin(), own.pixels.end(), isBefore);
        if (own.weight > 1)
            note(name,
                 cv::format("class %d is so large that one pixel in %d stands for it", label, own.weight));
    }
    return found;
}

} // namespace

size_t countOf(const Labels& labels)
{
    size_t count = 0;
    for (const ClassPixels& own : labels)
        count += own.pixels.size();
    return count;
}

Scene::Scene(const Cube& cube, const std::string& name, const LabelFile& labels,
             const std::optional<LabelFile>& testLabels)
    : spectra(cube, name), geo(cube.geo.locationOnly())
{
    const QuietLibraries quiet;
    std::optional<bool> areNamed;
    const auto read = [&](const LabelFile& file) {
        return naming(file.name, [&] {
            Cube located = cube; // It may have its location from the first file of labels.
            located.geo = geo;
            const LabelGrid grid = openLabels(file, located, names);
            if (areNamed.value_or(grid.isNamed) != grid.isNamed)
                SAMPLE_FAIL("the classes are words in one file of labels, and numbers in the other");
            areNamed = grid.isNamed;
            geo = geo.isLocated ? geo : grid.geo.locationOnly();
            PixelsByClass found = gather(grid, spectra, file.name);
            for (const int label : grid.declared)
                if (found.count(label) == 0)
                    note(file.name,
                         cv::format("class %s covers no pixel of the cube that has data",
                                    (grid.isNamed ? names[label - 1] : std::to_string(label)).c_str()));
            return found;
        });
    };
    PixelsByClass training = read(labels);
    if (training.size() < 2)
        SAMPLE_FAIL("%s: has %zu classes; it must have 2 to %zu", labels.name.c_str(), training.size(),
                    kMostClasses);
    PixelsByClass testing = testLabels ? read(*testLabels) : PixelsByClass();
    for (const auto& [label, own] : testing)
        if (training.try_emplace(label).second)
            note(labels.name,
                 cv::format("lacks class %d of the test labels, whose pixels so count as errors", label));
    if (training.size() > kMostClasses)
        SAMPLE_FAIL("the two files of labels have %zu classes; the limit is %zu", training.size(),
                    kMostClasses);
    for (auto& [label, own] : training)
    {
        classes.push_back(label);
        truth.push_back(std::move(own));
        if (testLabels)
            test.push_back(std::move(testing[label]));
    }
    scatter = spectra.scatter();
}

std::string Scene::titleOf(size_t index) const
{
    const int label = classes[index];
    return cv::format("class %d", label) + (names.empty() ? "" : " (" + names[label - 1] + ")");
}

} // namespace sample
