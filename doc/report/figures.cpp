#include "common/sheet.hpp"
#include "report/sections.hpp"
#include "report/tools.hpp"

namespace report {

using namespace cv;

void drawFigures(const Folders& folders)
{
    const auto draw = [&](const std::string& file, int width,
                          const std::vector<std::pair<std::string, Mat>>& panels) {
        std::vector<Mat> cells;
        cells.reserve(panels.size());
        for (const auto& [title, image] : panels)
            cells.push_back(sample::captioned(sample::fitted(sample::displayable(image), width), title));
        sample::writeImage(folders.output + "/images/" + file, sample::grid(cells, 3));
    };

    const Mat coffee = bundled("coffee.png"), cat = bundled("chelsea.png");
    draw("before-after.jpg", 400,
         {{"before", coffee},
          {"GIF: edges blur", unitResult(*guided("gif", 8, 0.1), Mat(), coffee)},
          {"EPGIF: same radius and lambda", unitResult(*guided("epgif", 8, 0.1), Mat(), coffee)}});

    Mat perChannel, luma;
    epgif::enhanceDetail(cat, perChannel);
    epgif::enhanceLumaDetail(cat, luma);
    draw("enhance.jpg", 400, {{"input", cat}, {"enhanceDetail", perChannel}, {"enhanceLumaDetail", luma}});

    Mat light, fused;
    pow(sample::rescaled(bundled("rocket.jpg"), CV_32F), 2.2, light);
    std::vector<Mat> frames(2);
    for (int i = 0; i < 2; ++i)
    {
        pow(light * (i ? 12 : 0.4), 1 / 2.2, frames[i]);
        frames[i].convertTo(frames[i], CV_8U, 255);
    }
    epgif::createExposureFusion()->process(frames, fused);
    draw("fusion.jpg", 400,
         {{"dark (simulated)", frames[0]}, {"bright (simulated)", frames[1]}, {"fused", fused}});

    Mat mask, refined;
    threshold(greyOf(coffee), mask, 190, 255, THRESH_BINARY);
    const Mat small = resized(mask, mask.size() / 8, INTER_AREA);
    epgif::guidedUpsample(coffee, small, refined);
    draw("upsample.jpg", 400,
         {{"guide", coffee},
          {"mask of 1/8 size, bilinear", resized(small, mask.size(), INTER_LINEAR)},
          {"guidedUpsample", refined}});
}

} // namespace report
