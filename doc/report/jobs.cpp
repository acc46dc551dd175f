// The tables of doc/quality-results.md: texture removal, and the loss from subsampling.

#include "report/sections.hpp"
#include "report/tools.hpp"

#include <functional>

namespace report {
namespace {

using namespace cv;

const std::vector<std::string> kCandidates{"gif",          "wgif",  "ggif",  "ggif-fitted", "epgif",
                                           "epgif-fitted", "wagif", "iwgif", "skwgif",      "anisgf"};

/// Searches the radius and lambda for the least `error`, and returns the filter's table row.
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
                   "PSNR in dB of the result with `setScale` against the same filter at full resolution; "
                   "higher is better. Each cell is the\nmean over three bundled photos, at lambda 0.01.",
                   toMarkdown(table));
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
                   "The input is flat shapes plus a sinusoidal texture about as strong as their edges, and "
                   "it guides itself. The error is\nthe mean absolute difference from the flat shapes, in "
                   "percent of full range; lower is better. Each filter's parameters\nare the best on this "
                   "very image, among the radii 2, 4 and 8 and the powers of ten from 1e-5 to 10 for lambda.",
                   toMarkdown(table));
}

} // namespace report
