// refineMatte and refineDepth beside their peers.

#include "common/errors.hpp"
#include "report/refinement/peers.hpp"
#include "report/sections.hpp"
#include "report/tools.hpp"

#include <iostream>

namespace report {
namespace {

using namespace cv;

struct Row
{
    std::string input;
    Degradation degradation;
    Method ours;
};

/// The scenes that parameters are fitted on, and those that are scored.
struct Split
{
    std::vector<Scene> fitted, scored;
};

std::vector<Given> degraded(const std::vector<Scene>& scenes, const Degradation& degradation)
{
    std::vector<Given> inputs(scenes.size());
    std::transform(scenes.begin(), scenes.end(), inputs.begin(), degradation);
    return inputs;
}

Mat1f upsampled(const Given& given)
{
    Mat1f result;
    epgif::guidedUpsample(given.photo, given.map, result, given.valid);
    patchNaNs(result); // What is too deep in a hole to be filled.
    if (!given.valid.empty())
        plainlyEnlarged(given).copyTo(result, result == 0);
    return result;
}

/// Without a method for those that would be too slow.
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

/// A table for each measure, and then one of the peers' settings. The peers are tuned for the first.
std::vector<Table> compared(const std::string& ours, const std::vector<Row>& rows, const Split& split,
                            const std::vector<Measure>& measures)
{
    std::vector<std::string> names{"input"};
    for (const Peer& peer : peers())
        names.push_back(peer.name);
    Table settings{names};
    names.insert(names.begin() + 1, "bilinear");
    names.insert(names.end(), {"guidedUpsample", ours});
    std::vector<Table> tables(measures.size(), Table{names});
    for (const Row& row : rows)
    {
        const std::vector<Given> fitted = degraded(split.fitted, row.degradation),
                                 scored = degraded(split.scored, row.degradation);
        std::vector<Method> methods{plainlyEnlarged};
        settings.push_back({row.input});
        for (const Tuned& best : tunedPeers(fitted, measures[0]))
        {
            methods.push_back(best.method);
            settings.back().push_back(best.setting);
        }
        methods.insert(methods.end(),
                       {scored[0].map.size() == scored[0].photo.size() ? Method() : upsampled, row.ours});
        for (Table& table : tables)
            table.push_back({row.input});
        for (const Method& method : methods)
        {
            const std::vector<double> scores =
                method ? meanScores(method, scored, measures) : std::vector<double>();
            for (size_t i = 0; i < measures.size(); ++i)
                tables[i].back().push_back(method ? format("%.2f", scores[i]) : "");
        }
        std::cout << "done: " << row.input << std::endl;
    }
    tables.push_back(settings);
    return tables;
}

Method matteOfKind(int kind, double reach = 0)
{
    return [=](const Given& given) {
        Mat1f alpha;
        epgif::refineMatte(given.photo, given.map, alpha, kind, reach);
        return alpha;
    };
}

Mat1f refinedDepth(const Given& given)
{
    Mat1f depth;
    epgif::refineDepth(given.photo, given.map, depth, given.valid);
    return depth;
}

/// Each true matte joins two other photos, so that the foreground's colours are known.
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
    return section("Foreground colours",
                   "Each scored matte blends two other photos. The error is the mean over its partial "
                   "pixels, times alpha, in levels of 255.",
                   toMarkdown({{"the photo's own colours", "estimateForeground"},
                               {format("%.2f", plain), format("%.2f", estimated)}}));
}

} // namespace

std::string matteScores(const Folders& folders)
{
    Split split;
    for (const Scene& scene : scenesIn(folders.data + "/matting", 1.0 / 255))
        (split.fitted.size() == split.scored.size() ? split.fitted : split.scored).push_back(scene);
    const Method automatic = matteOfKind(epgif::MASK_AUTO), coverage = matteOfKind(epgif::MASK_COVERAGE);
    const std::vector<Table> tables =
        compared("refineMatte",
                 {{"hard, detail of 2 px", hardMask(2), automatic},
                  {"hard, 8 px", hardMask(8), automatic},
                  {"hard, 32 px", hardMask(32), automatic},
                  {"hard, 8 px, JPEG 75", asJpeg(hardMask(8), 75), automatic},
                  {"hard, 8 px, grey photo", inGrey(hardMask(8)), automatic},
                  {"hard 256x256, 12 MP JPEG", smallMaskOnLargePhoto(), automatic},
                  {"cv::grabCut's", grabCutMask(), automatic},
                  {"soft 1/8, edge 3 px off", softMask(8, 3), automatic},
                  {"soft 1/32, 12 px off", softMask(32, 12), automatic},
                  {"true shares 1/2", softMask(2, 0), coverage},
                  {"true shares 1/8", softMask(8, 0), coverage},
                  {"the same, as MASK_AUTO", softMask(8, 0), automatic},
                  {"true shares 1/32", softMask(32, 0), coverage}},
                 split, {matteError, gradientError});
    return section("Mattes",
                   format("The mean error of alpha, times 100, on every second of the %zu photos of Rhemann "
                          "and others. True shares are\n"
                          "passed as `MASK_COVERAGE`. [tasks.hpp](report/refinement/tasks.hpp) tells how "
                          "each input is made. A peer's result is\n"
                          "also given a tuned gain in contrast. Two are too slow for 12 megapixels.",
                          split.fitted.size() + split.scored.size()),
                   toMarkdown(tables[0]) +
                       "\nThe mean squared error of the gradient's size, times 10,000:\n\n" +
                       toMarkdown(tables[1]) + "\nThe peers' settings:\n\n" + toMarkdown(tables[2])) +
           foregroundScore(split.scored);
}

std::string depthScores(const Folders& folders)
{
    Split split{{}, {motorcycleIn(folders.extras)}};
    for (const Scene& scene : scenesIn(folders.data + "/depth", 1))
        (scene.name == "aloe" || scene.name == "art" || scene.name == "dolls" ? split.fitted : split.scored)
            .push_back(scene);
    if (split.fitted.empty())
        SAMPLE_FAIL("%s/depth: holds none of aloe, art and dolls", folders.data.c_str());
    const std::vector<Table> tables =
        compared("refineDepth",
                 {{"means 1/4", areaMeans(4, 0), refinedDepth},
                  {"means 1/8", areaMeans(8, 0), refinedDepth},
                  {"means 1/4, noise 5", areaMeans(4, 5), refinedDepth},
                  {"means 1/8, noise 5", areaMeans(8, 5), refinedDepth},
                  {"points 1/8", cellCentres(8), refinedDepth},
                  {"5% of pixels", sparsePixels(0.05, 0), refinedDepth},
                  {"1% of pixels", sparsePixels(0.01, 0), refinedDepth},
                  {"5% of pixels, noise 3", sparsePixels(0.05, 3), refinedDepth},
                  {"means 1/4, photo 3 px off", misregistered(areaMeans(4, 0)), refinedDepth},
                  {"5% of pixels, 3 px off", misregistered(sparsePixels(0.05, 0)), refinedDepth},
                  {"25% in holes", withHoles(0.25, 6, 0), refinedDepth},
                  {"10% in holes, noise 5", withHoles(0.1, 3, 5), refinedDepth}},
                 split, {depthError, midAirShare});

    constexpr double kMillimetres = 0.2;
    const std::string kinect = folders.data + "/tum_rgbd/";
    Scene frame{"Kinect", sample::readImage(kinect + "rgb.png"), {}};
    sample::readImage(kinect + "depth.png").convertTo(frame.truth, CV_32F, kMillimetres);
    const Degradation hidden = [](const Scene& scene) {
        Given given = withHoles(0.1, 3, 0)(scene);
        given.truth = scene.truth.clone().setTo(0, given.valid);
        return given;
    };
    const Table real = compared(
        "refineDepth",
        {{"10% in holes", hidden, refinedDepth}, {"5% of pixels", sparsePixels(0.05, 0), refinedDepth}},
        {{frame}, {frame}}, {depthError})[0];
    return section("Depth",
                   "The mean error of disparity in grey levels, on the Middlebury scenes of Scharstein and "
                   "others. Aloe, Art and Dolls\n"
                   "are fitted on; the others and the 2014 motorcycle are scored. A peer filters the "
                   "bilinear map, or spreads the valid\n"
                   "points alone if that does better.",
                   toMarkdown(tables[0]) +
                       "\nThe percentage of pixels in mid-air, more than 4 levels from every surface around "
                       "them:\n\n" +
                       toMarkdown(tables[1]) + "\nThe peers' settings:\n\n" + toMarkdown(tables[2])) +
           section("A Kinect frame",
                   "From the TUM RGB-D data of Sturm and others. It has no true depth, so measured pixels "
                   "are hidden and predicted. The mean\n"
                   "error is in millimetres, and the peers are tuned on this very frame.",
                   toMarkdown(real));
}

} // namespace report
