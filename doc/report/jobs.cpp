// Which filter does which job best.

#include "classify/cubes/cube.hpp"
#include "report/sections.hpp"
#include "report/tools.hpp"

#include <functional>

namespace report {
namespace {

using namespace cv;

const std::vector<std::string> kCandidates{"gif",          "wgif",  "ggif",  "ggif-fitted", "epgif",
                                           "epgif-fitted", "wagif", "iwgif", "skwgif",      "anisgf"};

struct Motorcycle
{
    explicit Motorcycle(const Folders& folders)
    {
        // A size that every factor of upsampling divides.
        const Rect view(0, 0, 736, 496);
        photo = sample::readImage(folders.extras + "/motorcycle_left.png")(view);
        disparity = sample::readCube(folders.extras + "/arr_0.npy", 2)(view);
        known = abs(disparity) < HUGE_VAL;
    }

    /// Over the known pixels. A hole in the result counts as a disparity of 0.
    double meanError(const Mat& result) const
    {
        Mat filled = result.clone();
        patchNaNs(filled);
        return mean(abs(filled - disparity), known)[0];
    }

    Mat photo, disparity, known;
};

/// The row of the radius and lambda that give the least `error`.
std::vector<std::string> bestRow(const std::string& name, const std::vector<int>& radii,
                                 const std::function<double(const Guided&)>& error)
{
    double least = HUGE_VAL;
    std::vector<std::string> row;
    for (const int radius : radii)
        for (const double lambda : {1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1.0, 10.0})
        {
            const Guided filter = guided(name, radius, lambda);
            if (const double value = error(filter); value < least)
            {
                least = value;
                row = {labelOf(filter), format("radius %d, lambda %g", radius, lambda),
                       format("%.3f", value)};
            }
        }
    return row;
}

Table bestRows(const std::string& measure, double unfiltered, const std::vector<int>& radii,
               const std::function<double(const Guided&)>& error)
{
    Table table{{"filter", "best parameters", measure}, {"none", "", format("%.3f", unfiltered)}};
    for (const std::string& name : kCandidates)
        table.push_back(bestRow(name, radii, error));
    return table;
}

/// The range of the motorcycle's disparities, in pixels.
constexpr double kDisparityRange = 64;

} // namespace

std::string subsamplingLoss()
{
    Table table{{"filter", "radius 8, scale 1/2", "radius 8, scale 1/4", "radius 32, scale 1/2",
                 "radius 32, scale 1/4"}};
    for (const std::string& name : kFourFilters)
    {
        table.push_back({shortName(*epgif::createFilter(name))});
        for (const int radius : {8, 32})
            for (const double scale : {0.5, 0.25})
            {
                double total = 0;
                for (const char* photo : {"coffee.png", "rocket.jpg", "astronaut.png"})
                {
                    const Guided filter = guided(name, radius, 0.01);
                    const Mat image = bundled(photo), full = unitResult(*filter, Mat(), image);
                    filter->setScale(scale);
                    total += PSNR(unitResult(*filter, Mat(), image), full, 1) / 3;
                }
                table.back().push_back(format("%.1f", total));
            }
    }
    return section("Subsampling",
                   "PSNR in dB of `setScale` against the full filter, at lambda 0.01; the mean over three "
                   "bundled photos.",
                   toMarkdown(table));
}

std::string depthDenoising(const Folders& folders)
{
    const Motorcycle scene(folders);
    Mat noisy(scene.disparity.size(), CV_32F);
    RNG(1).fill(noisy, RNG::NORMAL, 0, 1.9);
    noisy += scene.disparity;
    const Mat grey = greyOf(scene.photo);
    const auto error = [&](const Guided& filter) {
        filter->setSourceRange(kDisparityRange);
        return scene.meanError(unitResult(*filter, grey, noisy));
    };
    return section("Denoising depth",
                   "Middlebury's motorcycle disparity, with its holes and with noise of 1.9 pixels, guided "
                   "by the grey photo.\nThe source range is 64.",
                   toMarkdown(bestRows("mean error, px", scene.meanError(noisy), {2, 3, 4, 6}, error)));
}

std::string depthUpsampling(const Folders& folders)
{
    const Motorcycle scene(folders);
    const Mat share = sample::rescaled(scene.known, CV_32F),
              zeroed = scene.disparity.clone().setTo(0, ~scene.known);
    Table table{{"factor", "bilinear", "guidedUpsample", "bilinear, over 1 px", "guidedUpsample, over 1 px"}};
    for (const int factor : {2, 4, 8})
    {
        const Size size = share.size(), small = size / factor;
        const Mat low = resized(zeroed, small, INTER_AREA) / resized(share, small, INTER_AREA),
                  valid = abs(low) < HUGE_VAL;
        const Mat bilinear = resized(low.clone().setTo(0, ~valid), size, INTER_LINEAR) /
                             resized(sample::rescaled(valid, CV_32F), size, INTER_LINEAR);
        Mat upsampled;
        epgif::guidedUpsample(scene.photo, low, upsampled);
        const auto bad = [&](const Mat& result) {
            return format("%.1f%%", mean(abs(result - scene.disparity) > 1, scene.known)[0] / 2.55);
        };
        table.push_back({std::to_string(factor), format("%.3f", scene.meanError(bilinear)),
                         format("%.3f", scene.meanError(upsampled)), bad(bilinear), bad(upsampled)});
    }
    return section("Upsampling depth",
                   "The same disparity, averaged down and enlarged again with the colour photo as guide. "
                   "Neither method gives weight to\nholes. Mean error in pixels, and the share of pixels "
                   "that are off by more than one.",
                   toMarkdown(table));
}

std::string maskRefinement(const Folders& folders)
{
    const Motorcycle scene(folders);
    Mat disparity;
    epgif::createGIF(16, 1e-3)->apply(scene.photo, scene.disparity, disparity);
    scene.disparity.copyTo(disparity, scene.known);
    const Mat truth = disparity > 35,
              coarse = resized(resized(truth, truth.size() / 16, INTER_AREA), truth.size(), INTER_LINEAR);
    const auto wrong = [&](const Mat& unit) { return mean((unit > 0.5) != truth, scene.known)[0] / 2.55; };
    const auto error = [&](const Guided& filter) { return wrong(unitResult(*filter, scene.photo, coarse)); };
    return section(
        "Refining a mask",
        "The motorcycle's foreground (disparity over 35), blurred by a factor of 16, guided by the colour "
        "photo and cut at one\nhalf. GIF uses the colour covariance, and the others the luma.",
        toMarkdown(bestRows("wrong pixels, %", wrong(sample::rescaled(coarse, CV_32F)), {4, 8, 16}, error)));
}

std::string textureRemoval()
{
    Mat1f base(256, 256, 0.3f), image(base.size());
    circle(base, {90, 100}, 55, 0.7, FILLED);
    rectangle(base, Rect(140, 130, 90, 100), 0.5, FILLED);
    image.forEach([&](float& value, const int* at) {
        value = base(at[0], at[1]) + 0.15f * std::sin(at[0] * 1.3f) * std::sin(at[1] * 1.1f);
    });
    const auto errorOf = [&](const epgif::Filter& filter) {
        return 100 * mean(abs(unitResult(filter, Mat(), image) - base))[0];
    };
    Table table = bestRows("mean error, %", 100 * mean(abs(image - base))[0], {2, 4, 8},
                           [&](const Guided& filter) { return errorOf(*filter); });
    const auto rog = epgif::createROG();
    rog->setIterations(3);
    const auto gsf = epgif::createGSF(0.5, 0.5);
    gsf->setDataRadius(1);
    gsf->setIterations(10);
    table.push_back({"ROG", "not searched: defaults, 3 iterations", format("%.3f", errorOf(*rog))});
    table.push_back({"GSF", "not searched: lambda 0.5, alpha 0.5, data radius 1, 10 iterations",
                     format("%.3f", errorOf(*gsf))});
    return section("Removing texture",
                   "Flat shapes under a weave about as strong as their edges, each image guiding itself.",
                   toMarkdown(table));
}

} // namespace report
