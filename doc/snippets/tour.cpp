// The manual's C++ examples, run on a synthetic picture. The program fails unless each example does what the
// manual says. A test checks that every code block of the manual appears in this folder, so edit both
// together.

#include <opencv2/epgif.hpp>
#include <opencv2/imgproc.hpp>

#include <iostream>

namespace {

class BoxBlur : public cv::epgif::Filter
{
public:
    void apply(cv::InputArray /*guide*/, cv::InputArray src, cv::OutputArray dst, int dDepth) const override
    {
        cv::boxFilter(src, dst, dDepth, cv::Size(9, 9));
    }
};

cv::Mat brighten(const cv::Mat& photo)
{
    cv::Mat crisp, opened;
    cv::epgif::enhancePhoto(photo, crisp);
    cv::epgif::enhancePhoto(photo, opened, /*detail*/ 0.5, /*shadows*/ 0.5, /*highlights*/ 0.5);
    return opened;
}

cv::Mat enhance(const cv::Mat& photo)
{
    cv::Mat vivid, gentle, detail;
    cv::epgif::enhanceDetail(photo, vivid);
    cv::epgif::enhanceLumaDetail(photo, gentle, 2, cv::epgif::createEPGIF(8, 0.01));
    cv::epgif::extractDetail(photo, detail);
    return gentle;
}

cv::Mat fuse(const std::vector<cv::Mat>& frames)
{
    cv::Mat fused, bytes;
    cv::epgif::createExposureFusion()->process(frames, fused);
    fused.convertTo(bytes, CV_8U, 255);
    return bytes;
}

cv::Mat fuseHandHeld(const std::vector<cv::Mat>& frames)
{
    cv::Mat fused;
    std::vector<cv::Mat> aligned;
    if (!cv::epgif::createExposureAligner()->process(frames, aligned))
        std::cerr << "Some frames stay where they are.\n";
    cv::epgif::createExposureFusion()->process(aligned, fused);
    return fused;
}

cv::Mat fuseOneAtATime(int count, const std::function<cv::Mat(int)>& loadFrame)
{
    auto fusion = cv::epgif::createExposureFusion();
    for (int i = 0; i < count; ++i)
        fusion->survey(loadFrame(i));
    for (int i = 0; i < count; ++i)
        fusion->blend(loadFrame(i));
    cv::Mat fused;
    fusion->finish(fused);
    return fused;
}

cv::Mat refine(const cv::Mat& cube, const cv::Mat& labels)
{
    cv::Mat guide, refined;
    cv::epgif::pcaGuide(cube, guide);
    cv::epgif::refineLabels(guide, labels, refined);
    return refined;
}

cv::Mat refinedDisparity(const cv::Mat& left, const cv::Mat& disparity)
{
    cv::Mat refined;
    const auto refiner = cv::epgif::createDepthRefiner(cv::epgif::DEPTH_STEREO);
    refiner->apply(left, disparity, refined);
    return refined;
}

cv::Mat lastOnGreen(const std::vector<cv::Mat>& frames, const std::vector<cv::Mat>& masks)
{
    const auto refiner = cv::epgif::createMatteRefiner(true);
    cv::Mat alpha, blurred, onGreen;
    for (size_t i = 0; i < frames.size(); ++i)
    {
        refiner->apply(frames[i], masks[i], alpha);
        cv::epgif::blurBackground(frames[i], alpha, blurred);
        cv::epgif::replaceBackground(frames[i], alpha, cv::Scalar(64, 177, 0), onGreen);
    }
    return onGreen;
}

/// The tile extended by `margin` on every side, and clipped to the image.
cv::Rect withMargin(const cv::Rect& tile, int margin, cv::Size image)
{
    return (tile - cv::Point(margin, margin) + cv::Size(2 * margin, 2 * margin)) & cv::Rect({}, image);
}

cv::Mat filterOneTile(const cv::Mat& image, const cv::Rect& tile)
{
    auto filter = cv::epgif::createEPGIF();
    filter->freezeStatistics(image);

    const cv::Rect padded = withMargin(tile, filter->getTileMargin(), image.size());
    cv::Mat result;
    filter->apply(cv::noArray(), image(padded), result);
    return result(tile - padded.tl());
}

cv::Ptr<cv::epgif::Filter> frozenByTiles(const std::function<cv::Mat(cv::Rect)>& read,
                                         const std::vector<cv::Rect>& tiles, cv::Size size)
{
    auto filter = cv::epgif::createEPGIF();
    std::vector<cv::Mat> sums(tiles.size());
    do
    {
        for (size_t i = 0; i < tiles.size(); ++i)
        {
            const cv::Rect padded = withMargin(tiles[i], filter->getTileMargin(), size);
            cv::epgif::sumTile(filter, read(padded), tiles[i] - padded.tl(), sums[i]);
        }
    } while (!cv::epgif::freezeFromTiles(filter, sums, size));
    return filter;
}

cv::Mat smoothAnyFrame(const cv::Mat& frame)
{
    auto filter = cv::epgif::createEPGIF(8, 0.1);
    filter->setStatisticsMode(cv::epgif::STATISTICS_TYPICAL);
    cv::Mat smooth;
    filter->apply(cv::noArray(), frame, smooth);
    return smooth;
}

cv::Mat likeXimgproc(const cv::Mat& guide, const cv::Mat& src)
{
    cv::Mat dst;
    cv::epgif::guidedFilter(guide, src, dst, 8, 650.25); // Was cv::ximgproc::guidedFilter.
    return dst;
}

/// The standard deviation in a corner that holds nothing but noise.
double grainOf(const cv::Mat& image)
{
    cv::Scalar mean, deviation;
    cv::meanStdDev(image(cv::Rect(0, 0, 20, 20)), mean, deviation);
    return deviation[0];
}

} // namespace

int main()
{
    cv::Mat photo(120, 160, CV_8UC3), labels(photo.size(), CV_8U, cv::Scalar(1)), sharpened, whole;
    cv::randn(photo, cv::Scalar::all(90), cv::Scalar::all(5));
    cv::circle(labels, {80, 60}, 40, 2, cv::FILLED);
    cv::add(photo, cv::Scalar::all(80), photo, labels == 2);
    cv::Mat speckled = labels.clone();
    speckled(cv::Rect(10, 10, 2, 2)) = 2;
    const std::vector<cv::Mat> frames{photo / 2, photo * 2};
    cv::epgif::enhanceDetail(photo, sharpened, 1, cv::makePtr<BoxBlur>());
    cv::epgif::epgifFilter(cv::noArray(), photo, whole);
    cv::Mat streamed;
    fuseOneAtATime(2, [&](int i) { return frames[i]; }).convertTo(streamed, CV_8U, 255);
    const auto apart = [](const cv::Mat& a, const cv::Mat& b) { return cv::norm(a, b, cv::NORM_INF); };
    const cv::Rect tile(40, 30, 64, 64), left(0, 0, 80, 120), kept(0, 0, 60, 120);
    const cv::Rect right(left.width, 0, photo.cols - left.width, photo.rows);
    cv::Mat byTiles;
    frozenByTiles([&](cv::Rect part) { return photo(part); }, {left, right}, photo.size())
        ->apply(cv::noArray(), photo, byTiles);
    const double grain = grainOf(photo), fusedMean = cv::mean(fuse(frames))[0];

    const std::pair<const char*, bool> claims[] = {
        {"a gain of 1 doubles the grain", std::abs(grainOf(sharpened) / grain - 2) < 0.1},
        {"shadows are lifted", cv::mean(brighten(photo / 4))[0] > 1.2 * cv::mean(photo / 4)[0]},
        {"the luma's detail adds grain", grainOf(enhance(photo)) > 1.2 * grain},
        {"fusion lies between its frames",
         fusedMean > cv::mean(frames[0])[0] && fusedMean < cv::mean(frames[1])[0]},
        {"frames may come one at a time", apart(streamed, fuse(frames)) <= 1},
        {"aligned frames leave no hole", cv::mean(fuseHandHeld(frames))[3] == 1},
        {"stray labels go", apart(refine(photo, speckled), labels) == 0},
        {"the background is new",
         lastOnGreen({photo, photo}, {labels, labels}).at<cv::Vec3b>(0, 0)[1] == 177},
        {"a disparity's holes are filled",
         apart(refinedDisparity(photo, labels & (speckled == labels)), labels) == 0},
        {"a tile equals the whole", apart(filterOneTile(photo, tile), whole(tile)) <= 1},
        {"sums of tiles give the whole's statistics", apart(byTiles, whole) <= 1},
        {"typical statistics are local",
         apart(smoothAnyFrame(photo(left))(kept), smoothAnyFrame(photo)(kept)) <= 1},
        {"the drop-in smooths", grainOf(likeXimgproc(photo, photo)) < grain / 4}};
    int failed = 0;
    for (const auto& [claim, holds] : claims)
    {
        std::cout << (holds ? "holds: " : "FAILS: ") << claim << '\n';
        failed += !holds;
    }
    return failed;
}
