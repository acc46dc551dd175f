// Measures the constants of STATISTICS_TYPICAL on half of the photos, and compares typical with measured
// statistics on the held-out half. The library's table of constants is a copy of the medians printed here.

#include "report/sections.hpp"
#include "report/tools.hpp"

#include <algorithm>

namespace report {
namespace {

using namespace cv::epgif;
using Photos = std::vector<cv::Mat>;

/// Every second photo, from number `first` on, as 8-bit grey.
Photos halfOfThePhotos(const Folders& folders, size_t first)
{
    Photos all, half;
    for (const char* name : {"astronaut.png", "camera.png", "chelsea.png", "coffee.png", "rocket.jpg"})
        all.push_back(bundled(name));
    for (const char* name : {"/mandrill.png", "/tulips.png", "/tum_rgbd/rgb.png"})
        all.push_back(sample::readImage(folders.data + name));
    for (const char* folder : {"/matting", "/depth"})
        for (const std::string& path : sortedEntries(folders.data + folder, "-photo.png"))
            all.push_back(sample::readImage(path));
    for (const std::string& sequence : sortedEntries(folders.data + "/mef/sources", ""))
    {
        Photos frames = readSequence(sequence);
        std::transform(frames.begin(), frames.end(), frames.begin(), greyOf);
        const auto fromMidGrey = [](const cv::Mat& frame) { return std::abs(cv::mean(frame)[0] - 118); };
        all.push_back(
            *std::min_element(frames.begin(), frames.end(), [&](const cv::Mat& a, const cv::Mat& b) {
                return fromMidGrey(a) < fromMidGrey(b);
            }));
    }
    for (size_t i = first; i < all.size(); i += 2)
        half.push_back(greyOf(all[i]));
    return half;
}

/// Recovers one statistic from the numbers that a frozen filter saves under statistics.channels, which is the
/// only public way to read them. doc/getting-started.md gives their layout.
using Statistic = double (*)(const std::vector<double>& saved);

double sigmaBars(const std::vector<double>& saved)
{
    return 3.6 / saved[0]; // 3.6 is the constant in rho; see doc/maths.md.
}
double meanReciprocal(const std::vector<double>& saved)
{
    return saved[1];
}
double meanAlpha(const std::vector<double>& saved)
{
    return -saved[3] * saved[0] / saved[2];
}
double meanChi(const std::vector<double>& saved)
{
    return -saved[3] / saved[2];
}
/// Mean(epsilon / (var3 + epsilon)). The saved mean reciprocal is scaled to an epsilon of 1e-6.
double flatness(const std::vector<double>& saved)
{
    return 1e-6 * saved[1];
}
double noiseVariance(const std::vector<double>& saved)
{
    return saved[0];
}

double medianOver(const Photos& photos, const Guided& filter, Statistic statistic)
{
    std::vector<double> values;
    for (const cv::Mat& photo : photos)
    {
        filter->freezeStatistics(photo);
        cv::FileStorage storage(".yml", cv::FileStorage::WRITE | cv::FileStorage::MEMORY);
        filter->write(storage);
        std::vector<double> saved;
        cv::FileStorage(storage.releaseAndGetString(),
                        cv::FileStorage::READ | cv::FileStorage::MEMORY)["statistics"]["channels"] >>
            saved;
        values.push_back(statistic(saved));
    }
    std::sort(values.begin(), values.end());
    return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

std::string medians(const Photos& fitted, const Photos& heldOut)
{
    const auto cell = [&](const Guided& filter, Statistic statistic) {
        const double value = medianOver(fitted, filter, statistic);
        return cv::format("%.3g (%.2f)", value, medianOver(heldOut, filter, statistic) / value);
    };
    Table byRadius{{"radius", "sigma-bars", "Mean alpha", "1 / alpha", "1 / phi", "Mean chi", "1 / chi"}};
    for (const int radius : {1, 2, 3, 4, 8, 16, 32, 64, 128})
    {
        const Guided epgif = createEPGIF(radius), ggif = createGGIF(radius);
        const cv::Ptr<EPGIF> printed = createEPGIF(radius);
        printed->setWeighting(WEIGHTING_VARIANCE);
        byRadius.push_back({std::to_string(radius), cell(epgif, sigmaBars),
                            radius > 1 ? cell(epgif, meanAlpha) : "0", cell(epgif, meanReciprocal),
                            cell(printed, meanReciprocal), cell(ggif, meanChi), cell(ggif, meanReciprocal)});
    }
    Table byEpsilon{{"epsilon", "Mean(epsilon / (var3 + epsilon))"}};
    for (int exponent = -9; exponent <= 0; ++exponent)
    {
        const cv::Ptr<SKWGIF> filter = createSKWGIF();
        filter->setEpsilon(std::pow(10.0, exponent));
        byEpsilon.push_back({cv::format("1e%d", exponent), cell(filter, flatness)});
    }
    return section(
        "The medians",
        cv::format("Each cell is the median of a statistic over %zu photos. In parentheses is the median "
                   "over the %zu held-out photos,\ndivided by the first median, so 1 is perfect agreement. "
                   "The symbols are those of [the maths](maths.md#one-family).\n\n- EPGIF uses the first "
                   "four statistics. \"sigma-bars\" is Mean sqrt(var3) times Mean sqrt(var_G), the "
                   "denominator of phi.\n- GGIF uses the last two. chi is its edge measure, sqrt(var3 "
                   "var_G).\n- A column headed \"1 / m\" holds Mean(1 / (m + epsilon)).\n- The second table "
                   "serves WGIF and IWGIF, whose epsilon is 1e-6, and SKWGIF, whose epsilon can be set.",
                   fitted.size(), heldOut.size()),
        toMarkdown(byRadius) + "\n" + toMarkdown(byEpsilon) + "\nAnisGF's noise variance is " +
            cell(createAnisGF(), noiseVariance) + ".\n");
}

Guided inMode(const std::string& name, int radius, double lambda, int mode)
{
    Guided filter = guided(name, radius, lambda);
    filter->setStatisticsMode(mode);
    return filter;
}

double deviationOf(const cv::Mat& image)
{
    cv::Scalar mean, deviation;
    cv::meanStdDev(image, mean, deviation);
    return deviation[0];
}

std::string keptTexture(const Photos& photos)
{
    cv::Mat patch(96, 96, CV_8U);
    cv::RNG(1).fill(patch, cv::RNG::NORMAL, 128, 10);
    const cv::Rect place({100, 100}, patch.size()), middle(132, 132, 32, 32);
    Table table{{"filter", "measured statistics", "typical statistics"}};
    for (const char* name : {"wgif", "ggif", "epgif"})
    {
        table.push_back({shortName(*createFilter(name))});
        for (const int mode : {STATISTICS_MEASURED, STATISTICS_TYPICAL})
        {
            std::vector<double> kept;
            for (const cv::Mat& photo : photos)
            {
                const cv::Mat picture = photo.clone();
                patch.copyTo(picture(place));
                const cv::Mat result = unitResult(*inMode(name, 8, 0.1, mode), {}, picture);
                kept.push_back(100 * 255 * deviationOf(result(middle)) / deviationOf(picture(middle)));
            }
            std::sort(kept.begin(), kept.end());
            table.back().push_back(cv::format("%.0f%% to %.0f%%, median %.0f%%", kept.front(), kept.back(),
                                              kept[kept.size() / 2]));
        }
    }
    return section("One texture in many photos",
                   "One patch of Gaussian noise (sigma 10 grey levels) is pasted into each held-out photo, "
                   "which is then filtered at radius\n8 and lambda 0.1. Each cell is the share of the "
                   "patch's standard deviation that remains, over all the photos. A narrow\nspread is "
                   "better: it means that the filter has the same strength in every picture.",
                   toMarkdown(table));
}

std::string denoising(const Photos& photos)
{
    Table table{{"filter", "noise sigma, grey levels", "measured statistics", "typical statistics"}};
    for (const char* name : {"wgif", "ggif", "epgif"})
        for (const int noise : {5, 15})
        {
            table.push_back({shortName(*createFilter(name)), std::to_string(noise)});
            for (const int mode : {STATISTICS_MEASURED, STATISTICS_TYPICAL})
            {
                std::pair<double, double> best;
                for (int step = -8; step <= 8; ++step)
                {
                    const double lambda = std::pow(10.0, step / 2.0);
                    double total = 0;
                    for (const cv::Mat& photo : photos)
                    {
                        const cv::Mat clean = sample::rescaled(photo, CV_32F), noisy(clean.size(), CV_32F);
                        cv::RNG(2).fill(noisy, cv::RNG::NORMAL, 0, noise / 255.0);
                        total +=
                            cv::PSNR(unitResult(*inMode(name, 2, lambda, mode), {}, clean + noisy), clean, 1);
                    }
                    best = std::max(best, {total / static_cast<double>(photos.size()), lambda});
                }
                table.back().push_back(cv::format("%.2f dB at lambda %.2g", best.first, best.second));
            }
        }
    return section("Denoising",
                   "Gaussian noise is added to the held-out photos, which are then filtered at radius 2. "
                   "Each cell is the mean PSNR against\nthe clean photos (higher is better), and the one "
                   "lambda that maximises it. The search for lambda covers 1e-4 to 1e4.",
                   toMarkdown(table));
}

} // namespace

std::string typicalStatistics(const Folders& folders)
{
    const Photos fitted = halfOfThePhotos(folders, 0), heldOut = halfOfThePhotos(folders, 1);
    std::string text = medians(fitted, heldOut);
    text += keptTexture(heldOut);
    return text + denoising(heldOut);
}

} // namespace report
