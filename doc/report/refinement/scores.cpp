// The sections of doc/refinement-results.md: refineMatte and refineDepth beside their peers.

#include "report/refinement/peers.hpp"
#include "report/refinement/refiner.hpp"
#include "report/sections.hpp"
#include "report/tools.hpp"

#include <iostream>

namespace report {
namespace {

using namespace cv;

const char* const kInputs =
    R"(All inputs are simulated, by degrading a true matte or depth map, except for the Kinect frame's depth. Masks from a real
network have [their own page](matte-results.md). Lower is better in every table, and
[Tuning](tuning.md#fitted-and-scored-images) lists which images are fitted and which are scored. The columns are:

- **bilinear:** the input, enlarged bilinearly after each hole has taken the nearest valid value.
- **The peers:** `guidedFilter`, `fastGlobalSmootherFilter`, `jointBilateralFilter` and `weightedMedianFilter` of
  cv::ximgproc, and EPGIF with `SLOPE_FITTED`. Each filters the bilinear result.
- **guidedUpsample:** blank where the input already has the photo's size.
)";

const char* const kMatteInputs =
    R"(The true mattes are the 14 of Rhemann and others, of which 7 are scored. The masks are:

- **binary, N px:** the matte thresholded, shrunk N times, enlarged and thresholded again, so it lacks detail below N
  pixels. With "JPEG 75" or "grey photo", the photo is compressed at that quality or has no colour.
- **binary 256x256, 12 MP JPEG:** a binary mask of that size, for the photo enlarged five times with noise and
  compression. Two peers are too slow for it.
- **binary, from cv::grabCut:** its result from a trimap that is unknown for 24 pixels on each side of the edge.
- **soft 1/N, M px off:** the matte, warped smoothly at random with a deviation of M pixels, and shrunk N times.
- **coverage 1/N:** the matte shrunk N times by area means, and passed as `MASK_COVERAGE` unless the row says otherwise.

The mean absolute error of alpha, times 100:)";

const char* const kGradientError =
    R"(
The mean squared error of the magnitude of alpha's gradient, times 10,000. It shows an edge that is too hard or too soft:

)";

const char* const kMatteSettings =
    R"(
The peers' settings. `r` is the radius, and `x1.4` means that the result's contrast around 1/2 is raised 1.4 times:

)";

const char* const kForegroundError =
    R"(Each scored matte blends two other photos, so the true foreground is known. The figure is the absolute error of the
colours times alpha, in levels of 255, averaged over the partly transparent pixels.)";

const char* const kDepthInputs =
    R"(The true disparities are from the Middlebury scenes of Scharstein and others, in grey levels. The inputs are:

- **means 1/N** and **points 1/N:** the mean, or the central pixel, of each cell of NxN pixels.
- **P% of pixels:** that many pixels, drawn at random.
- **P% in holes:** the full-size map, with that share removed in random blobs.
- **noise S:** with Gaussian noise of deviation S added.
- **3 px off:** with the photo moved 3 pixels to the right and 2 down.

The mean absolute error, in grey levels:)";

const char* const kMidAirShare =
    R"(
The percentage of pixels in mid-air: between the true depths of the 9x9 pixels around them, and more than 4 levels from each:

)";

const char* const kDepthSettings =
    R"(
The peers' settings. `r` is the radius. `points` means that the peer did better by interpolating the valid points alone,
as filter(values) / filter(valid), than by filtering the bilinear result:

)";

const char* const kKinectError =
    R"(A real sensor's map, from the TUM RGB-D data of Sturm and others. It has no true depth, so measured pixels are hidden as in
the rows above, and then predicted. The mean absolute error is in millimetres: over the hidden pixels in the first row,
and over all measured pixels in the second. The peers are tuned on this very frame.)";

Mat1f upsampled(const Given& given)
{
    Mat1f result;
    epgif::guidedUpsample(given.photo, given.map, result, given.valid);
    patchNaNs(result); // Pixels too deep in a hole to be filled become 0, and then take the plain result.
    if (!given.valid.empty())
        plainlyEnlarged(given).copyTo(result, result == 0);
    return result;
}

/// The method stays empty for a peer that would be too slow on photos of this size.
std::vector<Tuned> tunedPeers(const std::vector<Given>& inputs, Measure error)
{
    constexpr size_t kLargePhoto = 4000000;
    const std::vector<Peer> all = peers();
    std::vector<Tuned> results(all.size());
    parallel_for_(Range(0, static_cast<int>(all.size())), [&](const Range& range) {
        for (int i = range.start; i < range.end; ++i)
            if (all[i].constantTime || inputs[0].photo.total() < kLargePhoto)
                results[i] = tuned(all[i], inputs, error);
    });
    return results;
}

/// A table for each measure, and then one of the peers' settings. The peers are tuned for the first measure.
/// `ours` heads the last column.
std::vector<Table> compared(const std::string& ours, const std::vector<Task>& tasks, const Split& split,
                            const std::vector<Measure>& measures)
{
    std::vector<std::string> names{"input"};
    for (const Peer& peer : peers())
        names.push_back(peer.name);
    Table settings{names};
    names.insert(names.begin() + 1, "bilinear");
    names.insert(names.end(), {"guidedUpsample", ours});
    std::vector<Table> tables(measures.size(), Table{names});
    for (const Task& task : tasks)
    {
        const std::vector<Given> fitted = degraded(split.fitted, task.degradation),
                                 scored = degraded(split.scored, task.degradation);
        std::vector<Method> methods{plainlyEnlarged};
        settings.push_back({task.name});
        for (const Tuned& best : tunedPeers(fitted, measures[0]))
        {
            methods.push_back(best.method);
            settings.back().push_back(best.setting);
        }
        methods.insert(methods.end(), {scored[0].map.size() == scored[0].photo.size() ? Method() : upsampled,
                                       refinerOf(task.kind)});
        for (Table& table : tables)
            table.push_back({task.name});
        for (const Method& method : methods)
        {
            const std::vector<double> scores =
                method ? meanScores(method, scored, measures) : std::vector<double>();
            for (size_t i = 0; i < measures.size(); ++i)
                tables[i].back().push_back(method ? format("%.2f", scores[i]) : "");
        }
        std::cout << "done: " << task.name << std::endl;
    }
    tables.push_back(settings);
    return tables;
}

/// Each true matte blends two other photos, so that the foreground's colours are known.
std::string foregroundScore(const std::vector<Scene>& scenes)
{
    double plain = 0, estimated = 0;
    for (size_t i = 0; i < scenes.size(); ++i)
    {
        const Mat1f& alpha = scenes[i].truth;
        const auto other = [&](size_t k) {
            return resized(scenes[(i + k) % scenes.size()].photo, alpha.size(), INTER_LINEAR);
        };
        Mat photo, foreground, shares;
        blendLinear(other(1), other(2), alpha, Mat1f(1 - alpha), photo);
        epgif::estimateForeground(photo, alpha, foreground);
        cvtColor(alpha, shares, COLOR_GRAY2BGR);
        const auto errorOf = [&](const Mat& colors) {
            Mat difference, error;
            absdiff(colors, other(1), difference);
            multiply(difference, shares, error, 1, CV_32F);
            return sum(mean(error, (alpha > 0) & (alpha < 1)))[0] / 3 / static_cast<double>(scenes.size());
        };
        plain += errorOf(photo);
        estimated += errorOf(foreground);
    }
    return section("Foreground colours", kForegroundError,
                   toMarkdown({{"the photo's own colours", "estimateForeground"},
                               {format("%.2f", plain), format("%.2f", estimated)}}));
}

} // namespace

std::string matteScores(const Folders& folders)
{
    const Split split = matteScenesIn(folders.data + "/matting");
    const std::vector<Table> tables =
        compared("refineMatte", matteTasks(), split, {matteError, gradientError});
    return std::string("\n") + kInputs +
           section("Mattes", kMatteInputs,
                   toMarkdown(tables[0]) + kGradientError + toMarkdown(tables[1]) + kMatteSettings +
                       toMarkdown(tables[2])) +
           foregroundScore(split.scored);
}

std::string depthScores(const Folders& folders)
{
    Split split = depthScenesIn(folders.data + "/depth");
    split.scored.insert(split.scored.begin(), motorcycleIn(folders.extras));
    const std::vector<Table> tables = compared("refineDepth", depthTasks(), split, {depthError, midAirShare});

    const Scene frame = kinectFrameIn(folders.data + "/tum_rgbd");
    const Table real = compared("DEPTH_SENSOR", sensorTasks(), {{frame}, {frame}}, {depthError})[0];
    return section("Depth", kDepthInputs,
                   toMarkdown(tables[0]) + kMidAirShare + toMarkdown(tables[1]) + kDepthSettings +
                       toMarkdown(tables[2])) +
           section("A Kinect frame", kKinectError, toMarkdown(real));
}

} // namespace report
