// A window of the map needs only the classes' probabilities and the guide, which are far smaller than the
// spectra. So it can be large, and little is classified twice for the filters' margins. Its spectra are read
// in smaller parts.

#include "classify/mapping.hpp"

#include "classify/guide.hpp"
#include "common/filter_options.hpp"
#include "common/tiled_filter.hpp"
#include "image/nearest.hpp"
#include "images/formats.hpp"

namespace sample {
namespace {

using Refiners = std::vector<cv::Ptr<cv::epgif::Filter>>;

/// What the refiners get of an area.
struct Evidence
{
    cv::Mat1f guide;
    std::vector<cv::Mat> probabilities; ///< A plane for each of Svm::classes(). An absent pixel has none.
    cv::Mat1b absent;
};

/// Without an SVM, only the guide is made.
Evidence evidenceOf(cv::Rect area, const Spectra& spectra, const CubeGuide& guide, const Svm* svm)
{
    Evidence evidence{cv::Mat1f(area.size()), std::vector<cv::Mat>(svm ? svm->classes().size() : 0),
                      cv::Mat1b(area.size())};
    for (cv::Mat& plane : evidence.probabilities)
        plane = cv::Mat::zeros(area.size(), CV_8U);
    for (const cv::Rect window : spectra.windowsIn(area))
    {
        const Spectra::Part part = spectra.read(window);
        const cv::Rect place = window - area.tl();
        guide.of(part).copyTo(evidence.guide(place));
        part.absent.copyTo(evidence.absent(place));
        if (!svm || cv::countNonZero(part.absent) == window.area())
            continue;
        const cv::Mat1b byClass = svm->judge(part.values).t(), present = ~part.absent;
        for (int i = 0; i < byClass.rows; ++i)
            byClass.row(i).reshape(1, window.height).copyTo(evidence.probabilities[i](place), present);
    }
    // Absent pixels copy the nearest guide value, or the end of the data would look like an edge.
    if (const int absent = cv::countNonZero(evidence.absent); absent > 0 && absent < area.area())
        evidence.guide = cv::epgif::filledFromNearest(evidence.guide, evidence.absent == 0);
    return evidence;
}

cv::Mat1b mapOf(const Evidence& evidence, const cv::Ptr<cv::epgif::Filter>& refiner,
                const std::vector<int>& classes)
{
    cv::Mat1i strongest;
    // Without a refiner, a filter of radius 0 leaves each pixel its most probable class.
    cv::epgif::refineLabels(evidence.guide, evidence.probabilities, strongest,
                            refiner ? refiner : cv::Ptr<cv::epgif::Filter>(cv::epgif::createGIF(0)));
    cv::Mat1b map(strongest.size());
    std::transform(strongest.begin(), strongest.end(), map.begin(),
                   [&](int index) { return classes[index] + 1; });
    return map.setTo(0, evidence.absent);
}

/// The windows of the map, and what the refiners need around each.
struct Plan
{
    std::vector<cv::Rect> windows;
    Surroundings around;
};

Plan planFor(const Scene& scene, const Refiners& refiners)
{
    const Cube& cube = scene.spectra.cube();
    Plan plan;
    std::string obstacle;
    for (const auto& refiner : refiners)
    {
        if (!refiner)
            continue;
        obstacle = obstacleToWindows(refiner, cube.size);
        if (!obstacle.empty())
            break;
        plan.around.cover(*refiner);
    }
    // An absent pixel in the margin copies the guide of the nearest pixel with data, which may lie one more
    // margin away.
    plan.around.margin *= scene.spectra.anyAbsent() ? 2 : 1;
    // For each class two bytes and a filtered float, and some planes of floats besides.
    const size_t pixelBytes = 6 * scene.classes.size() + 16;
    // Wide windows decode a file's strips less often.
    const double widest = windowBytes() / static_cast<double>(pixelBytes) / kMapTile;
    const int unit = kMapTile * plan.around.step;
    plan.windows =
        windowsOver(cube.size, {pixelBytes,
                                {static_cast<int>(std::clamp<double>(widest, 1, cube.block.width)), 1},
                                plan.around.margin,
                                {unit, unit}});
    if (obstacle.empty() || plan.windows.size() == 1)
        return plan;
    noteHeldWhole(scene.spectra.name(), obstacle);
    naming(scene.spectra.name(), [&] {
        checkImageSize(cube.size.width, cube.size.height, static_cast<int64_t>(scene.classes.size()));
    });
    plan.windows = {{{}, cube.size}};
    return plan;
}

/// A copy of a refiner with the statistics of the whole guide, if it measures any.
cv::Ptr<cv::epgif::Filter> frozenOnCube(const cv::Ptr<cv::epgif::Filter>& refiner, const Spectra& spectra,
                                        const CubeGuide& guide, const Plan& plan)
{
    if (!needsSums(refiner))
        return refiner;
    const auto frozen = copyOf(*refiner).dynamicCast<cv::epgif::LocalLinearFilter>();
    const cv::Size size = spectra.cube().size;
    std::vector<cv::Mat> sums;
    const auto read = [&](cv::Rect window) {
        return evidenceOf(plan.around.of(window, size), spectra, guide, nullptr).guide;
    };
    const auto add = [&](cv::Rect window, const cv::Mat& part) {
        cv::epgif::sumTile(frozen, part, window - plan.around.of(window, size).tl(), sums.emplace_back());
    };
    do
    {
        sums.clear();
        forEachWindow(plan.windows, spectra.name(), "measuring", read, add);
    } while (!cv::epgif::freezeFromTiles(frozen, sums, size));
    return frozen;
}

} // namespace

void mapScene(const Scene& scene, const Svm& svm, Refiners refiners, const MapSink& sink)
{
    const Spectra& spectra = scene.spectra;
    const cv::Size size = spectra.cube().size;
    const Plan plan = planFor(scene, refiners);
    const CubeGuide guide(scene, svm.bandScales());
    std::optional<Activity> activity;
    if (plan.windows.size() == 1)
        activity.emplace(spectra.name(), "classifying");
    else
        for (auto& refiner : refiners)
            refiner = frozenOnCube(refiner, spectra, guide, plan);
    const auto classify = [&](cv::Rect window) {
        return evidenceOf(plan.around.of(window, size), spectra, guide, &svm);
    };
    const auto refine = [&](cv::Rect window, const Evidence& evidence) {
        for (size_t i = 0; i < refiners.size(); ++i)
            sink(i, window,
                 mapOf(evidence, refiners[i], svm.classes())(window - plan.around.of(window, size).tl()));
    };
    forEachWindow(plan.windows, spectra.name(), "classifying", classify, refine);
}

} // namespace sample
