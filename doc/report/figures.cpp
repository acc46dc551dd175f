// The pictures of the README and the tutorials.

#include "common/sheet.hpp"
#include "report/enhancement/task.hpp"
#include "report/refinement/tasks.hpp"
#include "report/sections.hpp"
#include "report/tools.hpp"

namespace report {

using namespace cv;

namespace {

/// Smooths at radius 8, with the lambda that removes `percent` of the fine texture from the half of the photo
/// with the least local contrast. A shared lambda would be unfair, since it smooths less in EPGIF than in
/// GIF.
Mat equallySmoothed(const std::string& name, const Mat& photo, double percent)
{
    const auto blurredLuma = [](const Mat& image, double sigma) {
        Mat luma;
        cvtColor(image, luma, COLOR_BGR2GRAY);
        if (sigma > 0)
            GaussianBlur(luma, luma, {}, sigma);
        return luma;
    };
    const auto textureOf = [&](const Mat& image) -> Mat {
        return blurredLuma(image, 0) - blurredLuma(image, 1.5);
    };
    const Mat unit = sample::rescaled(photo, CV_32F), texture = textureOf(unit);
    Mat contrast, sorted;
    morphologyEx(blurredLuma(unit, 2), contrast, MORPH_GRADIENT, Mat::ones(17, 17, CV_8U));
    sort(contrast.reshape(1, 1), sorted, SORT_ASCENDING);
    const Mat plain = contrast <= sorted.at<float>(sorted.cols / 2);

    const auto smoothed = [&](double lambda) { return unitResult(*guided(name, 8, lambda), Mat(), photo); };
    const auto removed = [&](double lambda) {
        return 100 * (1 - mean(textureOf(smoothed(lambda)).mul(texture), plain)[0] /
                              mean(texture.mul(texture), plain)[0]);
    };
    return smoothed(lambdaWhere(removed, percent));
}

using Panels = std::vector<std::pair<std::string, Mat>>;

const Size kEnhancedSize(300, 260);

/// A row for each of two photos. They are at 100%, so that noise and halos show.
Panels enhancedPanels()
{
    Panels panels;
    for (const auto& [name, corner] : {std::pair{"coffee.png", Point(300, 20)}, {"rocket.jpg", {220, 160}}})
    {
        const Mat photo = whiteNoise(2).addTo(255 * sample::rescaled(bundled(name), CV_32F), 1);
        Mat clean, perChannel;
        epgif::enhancePhoto(photo, clean);
        epgif::enhanceDetail(photo, perChannel);
        const Rect part(corner, kEnhancedSize);
        panels.insert(panels.end(), {{"photo, with noise added", photo(part)},
                                     {"enhancePhoto", clean(part)},
                                     {"unsharp mask", unsharpMasked(photo)(part)},
                                     {"enhanceDetail, the paper's", perChannel(part)}});
    }
    return panels;
}

} // namespace

void drawFigures(const Folders& folders)
{
    const auto draw = [&](const std::string& file, int width, const Panels& panels, size_t rows = 1) {
        std::vector<Mat> cells;
        cells.reserve(panels.size());
        for (const auto& [title, image] : panels)
            cells.push_back(sample::captioned(sample::fitted(sample::displayable(image), width), title));
        sample::writeImage(folders.output + "/images/" + file,
                           sample::grid(cells, static_cast<int>(cells.size() / rows)));
    };

    draw("enhance.jpg", kEnhancedSize.width, enhancedPanels(), 2);

    // Two exposures are simulated by scaling the photo in linear light.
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

    // A realistic rough mask: grabCut from a coarse polygon, shrunk to 1/8 size.
    const Mat portrait = bundled("astronaut.png")(Rect(96, 0, 256, 256));
    const Mat1i corners({16, 2},
                        {58,  75,  70,  42,  105, 17,  150, 17,  188, 42,  205, 85,  200, 115, 165, 155,
                         210, 205, 245, 255, 0,   255, 0,   212, 22,  172, 55,  150, 90,  148, 60,  108});
    Mat1b labels(portrait.size(), GC_BGD);
    fillPoly(labels, corners, GC_FGD);
    polylines(labels, corners, true, GC_PR_FGD, 30);
    Mat backgroundModel, foregroundModel;
    grabCut(portrait, labels, Rect(), backgroundModel, foregroundModel, 3, GC_INIT_WITH_MASK);
    const Mat outline = resized((labels & 1) > 0, portrait.size() / 8, INTER_AREA);
    Mat1f alpha;
    Mat foreground, onGreen;
    epgif::refineMatte(portrait, outline, alpha, epgif::MASK_AUTO, 0, CV_32F);
    epgif::estimateForeground(portrait, alpha, foreground);
    const Mat green(portrait.size(), CV_8UC3, Scalar(70, 110, 20));
    blendLinear(foreground, green, alpha, Mat1f(1 - alpha), onGreen);
    draw("matte.jpg", 256,
         {{"photo", portrait},
          {"grabCut, 1/8 size", resized(outline, portrait.size(), INTER_NEAREST)},
          {"refineMatte", alpha},
          {"estimateForeground", onGreen}});

    const Mat coffee = bundled("coffee.png");
    const Rect spoon(280, 130, 256, 256);
    const Mat1f blocks = sample::rescaled(resized(outline, portrait.size(), INTER_NEAREST), CV_32F);
    Mat byBlocks;
    blendLinear(portrait, green, blocks, Mat1f(1 - blocks), byBlocks);
    draw("before-after.jpg", 256,
         {{"photo", coffee(spoon)},
          {"GIF: 90% of texture gone", equallySmoothed("gif", coffee, 90)(spoon)},
          {"EPGIF: 90% too", equallySmoothed("epgif", coffee, 90)(spoon)},
          {"a rough mask", byBlocks},
          {"its matte", onGreen}});

    const Scene scene = motorcycleIn(folders.extras);
    const Given small = areaMeans(8, 0)(scene);
    Mat refined;
    epgif::refineDepth(scene.photo, small.map, refined, small.valid);
    const auto painted = [](const Mat& disparity) {
        Mat bytes, colors;
        disparity.convertTo(bytes, CV_8U);
        applyColorMap(bytes, colors, COLORMAP_TURBO);
        return colors;
    };
    draw("depth.jpg", 400,
         {{"photo", scene.photo},
          {"disparity of 1/8 size", painted(resized(small.map, refined.size(), INTER_NEAREST))},
          {"refineDepth", painted(refined)}});
}

} // namespace report
