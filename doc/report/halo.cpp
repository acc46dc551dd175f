// The halo test, on a synthetic image whose true base layer is known, and the paper's Fig. 4.

#include "common/sheet.hpp"
#include "report/sections.hpp"
#include "report/tools.hpp"

namespace report {
namespace {

using namespace cv;

constexpr int kHaloRadius = 8;

/// Nine flat discs of rising contrast on a flat ground (`base`), and high-pass noise to add (`texture`).
struct TexturedDiscs
{
    TexturedDiscs()
    {
        for (int i = 0; i < 9; ++i)
            circle(base, Point(86 + i % 3 * 170, 86 + i / 3 * 170), 45, 0.45 + 0.06 * i, FILLED);
        Mat1f coarse;
        RNG(1).fill(texture, RNG::NORMAL, 0, 0.02);
        GaussianBlur(texture, coarse, {}, 1.5);
        texture -= coarse;
        const auto within = [&](int distance) {
            Mat spread;
            morphologyEx(base, spread, MORPH_GRADIENT,
                         getStructuringElement(MORPH_ELLIPSE, {2 * distance + 1, 2 * distance + 1}));
            return Mat(spread > 0);
        };
        nearEdge = within(8);
        farFromEdges = ~within(3 * kHaloRadius);
    }

    /// x is the percentage of the texture that is removed far from edges; y is the halo, in thousandths of
    /// full range.
    Point2d measure(const std::string& name, double lambda) const
    {
        Mat1f error = unitResult(*guided(name, kHaloRadius, lambda), Mat(), base + texture) - base;
        const double left =
            mean(error.mul(texture), farFromEdges)[0] / mean(texture.mul(texture), farFromEdges)[0];
        GaussianBlur(error, error, {}, 2);
        return {100 * (1 - left), 1000 * mean(abs(error), nearEdge)[0]};
    }

    /// measure() at the lambda that removes `percent` of the texture.
    Point2d atRemoval(const std::string& name, double percent) const
    {
        return measure(name, lambdaWhere([&](double lambda) { return measure(name, lambda).x; }, percent));
    }

    Mat1f base = Mat1f(512, 512, 0.2f), texture = Mat1f(512, 512);
    Mat nearEdge, farFromEdges;
};

} // namespace

std::string haloTest(const Folders& folders)
{
    const TexturedDiscs discs;
    Table table{{"filter", "50% removed", "80% removed", "90% removed", "95% removed", "lambda = 1"}};
    std::vector<sample::Curve> curves;
    for (const std::string name : {"gif", "wgif", "ggif", "epgif", "wagif", "iwgif"})
    {
        table.push_back({shortName(*epgif::createFilter(name))});
        curves.push_back({table.back()[0], {}});
        for (const int percent : {50, 60, 70, 80, 85, 90, 93, 95})
        {
            const Point2d point = discs.atRemoval(name, percent);
            curves.back().points.push_back(point);
            if (percent == 50 || percent == 80 || percent == 90 || percent == 95)
                table.back().push_back(point.x < percent - 0.5 ? "not reached" : format("%.1f", point.y));
        }
        table.back().push_back(format("%.1f", discs.measure(name, 1).y));
    }
    sample::writeImage(folders.output + "/images/halo.png",
                       sample::captioned(sample::plot(curves, {720, 400}),
                                         "halo (x 0.001) against the percentage of texture removed"));
    return section(
        "Halo at equal smoothing",
        "Scores against the input reward a filter for doing nothing. Here the input is flat discs plus fine "
        "texture, so the right\nresult is known: the discs. At radius 8, each filter's lambda is chosen to "
        "remove the share of the texture that heads\nthe column. The last column has lambda 1 for every "
        "filter instead.\n\nEach cell is the halo, in thousandths of full range; lower is better. The halo "
        "is the mean absolute error within 8\npixels of an edge, after the error has been blurred by a "
        "Gaussian of sigma 2 to suppress the remaining texture.",
        toMarkdown(table) + "\n![Halo against smoothing](images/halo.png)\n");
}

std::string edgeProfile(const Folders& folders)
{
    constexpr int row = 608;
    Mat red;
    extractChannel(sample::readImage(folders.data + "/tulips.png"), red, 2);
    std::vector<std::pair<std::string, Mat>> rows{{"input", sample::rescaled(red, CV_32F).row(row)}};
    for (const std::string& name : kFourFilters)
        rows.emplace_back(shortName(*epgif::createFilter(name)),
                          unitResult(*guided(name, 16, 1), Mat(), red).row(row));
    const int edge =
        std::clamp(sample::strongestEdge(sample::displayable(red.row(row))).x, 50, red.cols - 50);
    std::vector<Mat> plots;
    for (const Range span : {Range(0, red.cols), Range(edge - 50, edge + 50)})
    {
        std::vector<sample::Curve> curves;
        curves.reserve(rows.size());
        for (const auto& [name, values] : rows)
            curves.push_back(sample::curveOf(name, values.colRange(span), span.start));
        plots.push_back(sample::plot(curves, {900, 280}));
    }
    sample::writeImage(folders.output + "/images/edge-profile.png", sample::grid(plots, 1));
    return section("Fig. 4: an edge profile",
                   "Row 608 of the tulips' red channel, before and after filtering at radius 16 and lambda "
                   "1. The lower plot enlarges the\nrow's strongest edge.",
                   "![Edge profile](images/edge-profile.png)\n");
}

} // namespace report
