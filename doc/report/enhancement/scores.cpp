// The tables of doc/enhancement-results.md.

#include "report/enhancement/task.hpp"
#include "report/sections.hpp"
#include "report/tools.hpp"

namespace report {
namespace {

using namespace cv;

const std::pair<const char*, Enhancer> kEnhancers[] = {{"enhancePhoto",
                                                        [](const Mat& photo) {
                                                            Mat result;
                                                            epgif::enhancePhoto(photo, result);
                                                            return result;
                                                        }},
                                                       {"enhanceDetail",
                                                        [](const Mat& photo) {
                                                            Mat result;
                                                            epgif::enhanceDetail(photo, result);
                                                            return result;
                                                        }},
                                                       {"unsharp mask", unsharpMasked}};

std::vector<Mat> photosIn(const std::string& folder)
{
    std::vector<Mat> photos;
    for (const std::string& path : sortedEntries(folder, "-photo.png"))
        photos.push_back(sample::readImage(path));
    return photos;
}

std::string allScores(const std::vector<Mat>& photos)
{
    Table table{{"method", "gain on texture", "gain on noise", "halo, levels", "newly clipped, %"}};
    for (const auto& [name, enhance] : kEnhancers)
    {
        const EnhancementScores scores = scoreEnhancement(enhance, photos, {whiteNoise(1), whiteNoise(5)});
        table.push_back({name, format("%.2f", scores.textureGain), format("%.2f", scores.noiseGain),
                         format("%.1f", scores.halo), format("%.2f", scores.clipped)});
    }
    return toMarkdown(table);
}

std::string gainsByNoise(const std::vector<Mat>& photos)
{
    Table table{{"noise"}};
    for (const auto& enhancer : kEnhancers)
        table[0].emplace_back(enhancer.first);
    for (const Noise& noise : cameraNoises())
    {
        table.push_back({noise.name});
        for (const auto& enhancer : kEnhancers)
        {
            const EnhancementScores scores = scoreEnhancement(enhancer.second, photos, {noise});
            table.back().push_back(format("%.2f / %.2f", scores.textureGain, scores.noiseGain));
        }
    }
    return toMarkdown(table);
}

} // namespace

std::string enhancementScores(const Folders& folders)
{
    const std::vector<Mat> fitted = photosIn(folders.data + "/depth"),
                           held = photosIn(folders.data + "/matting");
    return section("The Middlebury photos",
                   "The five photos of `depth/`, with white noise of 1 and of 5 levels. The constants of "
                   "`enhancePhoto` were tuned on these.",
                   allScores(fitted)) +
           section("Other photos", "The same for the 14 photos of `matting/`. Only one was used in tuning.",
                   allScores(held)) +
           section("Other noise", "The gain on texture / the gain on noise, for the photos of `matting/`.",
                   gainsByNoise(held));
}

} // namespace report
