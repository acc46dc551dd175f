// Table V: exposure fusion.

#include "report/sections.hpp"
#include "report/tools.hpp"

#include <opencv2/imgproc.hpp>
#include <opencv2/photo.hpp>

namespace report {

using namespace cv;

std::string tableV(const Folders& folders)
{
    struct Column
    {
        const char* title;
        int method;    ///< -1 for cv::MergeMertens.
        int published; ///< Its column in table5.csv, or 0 if the paper lacks the method.
    };
    const Column columns[] = {{"Mertens [32]", epgif::FUSION_MERTENS, 1},
                              {"Li 2017 with detail [33]", epgif::FUSION_LI2017_DETAIL, 2},
                              {"Kou 2017 [4]", epgif::FUSION_KOU2017, 3},
                              {"Wang 2019 [34]", epgif::FUSION_WANG2019, 4},
                              {"the paper's EPGIF", epgif::FUSION_EPGIF_PAPER, 6},
                              {"cv::MergeMertens", -1, 0},
                              {"our default", epgif::FUSION_DEFAULT, 0}};
    const Table published = readCsv(folders.data + "/table5.csv");
    const auto sequences = static_cast<double>(published.size() - 1);
    const auto cell = [](const Vec2d& scores) {
        return format("%.4f", scores[0]) + (scores[1] > 0 ? format(" (%.4f)", scores[1]) : "");
    };
    Table table{{"sequence"}};
    for (const Column& column : columns)
        table[0].emplace_back(column.title);
    table[0].emplace_back("[35], as published");
    std::vector<Vec2d> means(std::size(columns) + 1);
    for (auto row = published.begin() + 1; row != published.end(); ++row)
    {
        const std::vector<Mat> frames = readSequence(folders.data + "/mef/sources/" + row->at(0));
        table.push_back({row->at(0)});
        for (size_t c = 0; c < means.size(); ++c)
        {
            // Our score and the paper's. The last column only quotes the paper's method [35].
            Vec2d scores(std::stod(row->at(5)), 0);
            if (c < std::size(columns))
            {
                Mat fused;
                if (columns[c].method < 0)
                    createMergeMertens()->process(frames, fused);
                else
                    epgif::createExposureFusion(columns[c].method)->process(frames, fused);
                scores = {epgif::mefSsim(frames, fused),
                          columns[c].published ? std::stod(row->at(columns[c].published)) : 0};
            }
            means[c] += scores / sequences;
            table.back().push_back(cell(scores));
        }
    }
    table.push_back({"mean"});
    std::transform(means.begin(), means.end(), std::back_inserter(table.back()), cell);
    return section(
        "Table V: exposure fusion",
        "MEF-SSIM of each fused sequence; higher is better, and 1 is the maximum. The paper's figure is in "
        "parentheses, and the\nnumbers in square brackets are its references. \"Our default\" is "
        "`FUSION_DEFAULT`. We could not identify method [35], so\nits column only quotes the paper.",
        toMarkdown(table));
}

} // namespace report
