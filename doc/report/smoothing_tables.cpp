// Tables I to IV: smoothing and detail enhancement.

#include "report/sections.hpp"
#include "report/tools.hpp"

namespace report {
namespace {

using namespace cv;

/// BIQI and NIQE of an image with five times its detail added.
Vec2d enhancedScores(const Mat& image, const Ptr<epgif::Filter>& filter, const Folders& folders)
{
    Mat enhanced;
    epgif::enhanceDetail(image, enhanced, 5, filter);
    return {epgif::biqi(enhanced, folders.data + "/biqi"),
            epgif::niqe(enhanced, folders.data + "/niqe/modelparameters.mat")};
}

} // namespace

std::string tableI(const Folders& folders)
{
    const Mat image = greyOf(sample::readImage(folders.data + "/mandrill.png")),
              unit = sample::rescaled(image, CV_32F);
    const Table published = readCsv(folders.data + "/table1.csv");
    Table table{{"filter", "lambda", "radius", "PSNR, dB", "paper's PSNR", "SSIM", "paper's SSIM"}};
    Vec2d worst;
    for (auto row = published.begin() + 1; row != published.end(); ++row)
    {
        const Guided filter = guided(row->at(0), std::stoi(row->at(1)), std::stod(row->at(2)));
        const Mat result = unitResult(*filter, Mat(), image);
        const double psnr = PSNR(result, unit, 1), ssim = epgif::ssim(result, unit);
        worst = {std::max(worst[0], std::abs(psnr - std::stod(row->at(3)))),
                 std::max(worst[1], std::abs(ssim - std::stod(row->at(4))))};
        table.push_back({shortName(*filter), row->at(2), row->at(1), format("%.2f", psnr), row->at(3),
                         format("%.4f", ssim), row->at(4)});
    }
    return section(
        "Table I: smoothing",
        format("Each filter smooths the grey mandrill, guided by itself. PSNR and SSIM compare the result "
               "with the input, so higher\nmeans less change; the aim here is to match the paper. The "
               "largest differences from the paper are %.3f dB in PSNR and\n%.4f in SSIM.",
               worst[0], worst[1]),
        toMarkdown(table));
}

std::string tableII()
{
    // Each filter, with the paper's mean PSNR / SSIM.
    const std::pair<const char*, const char*> rows[] = {
        {"gif", "25.65 / 0.8363"},         {"wagif", "25.67 / 0.8414"},
        {"skwgif-grey", "26.17 / 0.8428"}, {"skwgif", ""},
        {"wgif", "31.60 / 0.9149"},        {"iwgif", "31.97 / 0.9186"},
        {"ggif", "33.28 / 0.9499"},        {"epgif", "36.09 / 0.9612"}};
    const char* const photos[] = {"coffee.png", "rocket.jpg", "astronaut.png"};
    const double lambdas[] = {0.0025, 0.01, 0.1, 1, 10};
    Table table{{"filter", "coffee", "rocket", "astronaut", "mean", "paper's mean, on its photos"}};
    for (const auto& [name, published] : rows)
    {
        // On grey images, the code of SKWGIF's authors has a far larger epsilon than intended.
        const bool authorsEpsilon = name == std::string("skwgif-grey");
        table.push_back({shortName(*guided(name, 16, 1)) + (authorsEpsilon ? ", epsilon 0.065" : "")});
        Vec2d overall;
        for (const char* photo : photos)
        {
            const Mat image = bundled(photo), unit = sample::rescaled(image, CV_32F);
            Vec2d scores;
            for (const double lambda : lambdas)
            {
                const Guided filter = guided(name, 16, lambda);
                if (authorsEpsilon)
                    filter.dynamicCast<epgif::SKWGIF>()->setEpsilon(0.065025);
                const Mat result = unitResult(*filter, Mat(), image);
                scores += Vec2d(PSNR(result, unit, 1), epgif::ssim(result, unit)) /
                          static_cast<double>(std::size(lambdas));
            }
            overall += scores / static_cast<double>(std::size(photos));
            table.back().push_back(format("%.2f / %.4f", scores[0], scores[1]));
        }
        table.back().insert(table.back().end(), {format("%.2f / %.4f", overall[0], overall[1]), published});
    }
    return section(
        "Table II's protocol, on the bundled photos",
        "Each cell is PSNR in dB / SSIM of the smoothed photo against the input, so higher means less "
        "change. The radius is 16,\nand the scores are averaged over lambda = 0.0025, 0.01, 0.1, 1 and 10. "
        "These are not the paper's photos, so only the\nranking of the filters can be compared.",
        toMarkdown(table));
}

std::string tableIII(const Folders& folders)
{
    const double lambdas[] = {0.0025, 0.01, 0.04, 0.1};
    // The paper's BIQI and NIQE, by filter (as in kFourFilters) and lambda.
    const double published[4][4][2] = {{{34.43, 5.03}, {33.04, 4.95}, {33.10, 4.95}, {31.72, 4.97}},
                                       {{35.36, 5.16}, {34.77, 5.02}, {33.20, 4.97}, {32.38, 4.97}},
                                       {{35.69, 5.20}, {35.95, 5.05}, {34.81, 5.00}, {34.06, 4.95}},
                                       {{38.49, 5.04}, {39.63, 4.97}, {39.49, 4.89}, {38.79, 4.87}}};
    const Mat image = sample::readImage(folders.data + "/tulips.png");
    Table table{{"filter", "lambda", "BIQI", "paper's BIQI", "NIQE", "paper's NIQE"}};
    for (int f = 0; f < 4; ++f)
        for (int l = 0; l < 4; ++l)
        {
            const Guided filter = guided(kFourFilters[f], 16, lambdas[l]);
            const Vec2d scores = enhancedScores(image, filter, folders);
            table.push_back({shortName(*filter), format("%g", lambdas[l]), format("%.2f", scores[0]),
                             format("%.2f", published[f][l][0]), format("%.2f", scores[1]),
                             format("%.2f", published[f][l][1])});
        }
    return section(
        "Table III: detail enhancement",
        "BIQI and NIQE, two no-reference quality scores, of the tulips after detail enhancement at radius 16 "
        "and gain 5. Lower is\nbetter for both, though the paper takes a higher BIQI as better.",
        toMarkdown(table));
}

std::string tableIV(const Folders& folders)
{
    const Mat coffee = bundled("coffee.png"), cat = bundled("chelsea.png");
    Table table{{"filter", "BIQI, coffee", "BIQI, cat", "NIQE, coffee", "NIQE, cat"}};
    for (const std::string name : {"gif", "wgif", "ggif", "anisgf", "epgif", "rog", "gsf"})
    {
        // The parameters are from the captions of the paper's Figs. 9 and 10.
        const auto filterWith = [&](double lambda) -> Ptr<epgif::Filter> {
            if (name == "rog")
                return epgif::createROG(0.01, 0.5, 1);
            if (name == "gsf")
                return epgif::createGSF(1, 0.2, 16);
            return guided(name, 16, lambda);
        };
        const Vec2d first = enhancedScores(coffee, filterWith(name == "epgif" ? 0.1 : 0.01), folders),
                    second = enhancedScores(cat, filterWith(1), folders);
        table.push_back({shortName(*filterWith(1)), format("%.2f", first[0]), format("%.2f", second[0]),
                         format("%.2f", first[1]), format("%.2f", second[1])});
    }
    return section("Table IV's protocol, on the bundled photos",
                   "BIQI and NIQE after detail enhancement at gain 5; lower is better. These are not the "
                   "paper's photos. The coffee photo is\nfiltered with the parameters of the paper's Fig. 9, "
                   "and the cat with those of its Fig. 10.",
                   toMarkdown(table));
}

} // namespace report
