#include "fuse/layout.hpp"

#include "common/errors.hpp"
#include "common/pixels.hpp"
#include "image/alpha.hpp"
#include "images/color.hpp"
#include "images/images.hpp"

#include <opencv2/imgproc.hpp>

#include <utility>

namespace sample {
namespace {

/// For comparing brightness and orientation. At this size, the shift between hand-held frames does not show.
constexpr double kPreviewPixels = 64 * 64;

cv::Mat retagged(const cv::Mat& image, int from, int to)
{
    return from == to ? image : upright(asStored(image, from), to);
}

double correlationOf(const cv::Mat& first, const cv::Mat& second)
{
    cv::Mat1f score;
    cv::matchTemplate(first, second, score, cv::TM_CCOEFF_NORMED);
    return score(0);
}

/// The middle one by brightness. A frame that is wholly transparent counts only if all are.
size_t middleExposure(const std::vector<Preview>& previews, const std::vector<bool>& blank)
{
    std::vector<size_t> order = byBrightness(previews);
    const auto shown = std::stable_partition(order.begin(), order.end(), [&](size_t i) { return !blank[i]; });
    return order[(shown == order.begin() ? order.size() : shown - order.begin()) / 2];
}

} // namespace

Layout::Layout(const std::vector<std::string>& paths, std::optional<size_t> reference)
{
    std::vector<Preview> previews;
    std::vector<bool> blank;
    bool placed = false;
    for (const std::string& path : paths)
    {
        Picture picture = readPhoto(path);
        Page& page = picture.pages[0];
        const cv::Mat pixels = std::exchange(page.pixels, {});
        previews.emplace_back(pixels, kPreviewPixels, whiteLevel(pixels.depth()), isLinear(page));
        blank.push_back(cv::epgif::hasAlpha(pixels) && cv::epgif::isPadding(alphaOf(pixels)));
        hasAlpha_ |= cv::epgif::hasAlpha(pixels);
        placed |= page.tiff.offset.has_value();
        if (files_.size() == paths.size() / 2)
            middle_ = picture;
        files_.push_back({{page.tiff.offset.value_or(cv::Point()), pixels.size()},
                          CV_MAKETYPE(pixels.depth(), colorChannels(page.model)),
                          page.turnedFrom,
                          page.turnedFrom});
    }
    reference_ = reference.value_or(middleExposure(previews, blank));
    const cv::Rect ownArea = files_[reference_].area;
    if (!placed)
        chooseOrientations(paths, previews);

    const auto shapeOf = [](const File& file) {
        return cv::format("%dx%d %s", file.area.width, file.area.height,
                          cv::typeToString(file.colorType).c_str());
    };
    const File& model = files_[paths.size() / 2];
    for (size_t i = 0; i < paths.size(); ++i)
    {
        if (files_[i].colorType != model.colorType || (!placed && files_[i].area != model.area))
            throw NamedFailure(cv::format("%s: is %s but %s is %s; frames must have the same size and type",
                                          paths[i].c_str(), shapeOf(files_[i]).c_str(),
                                          paths[paths.size() / 2].c_str(), shapeOf(model).c_str()));
        canvas_ |= files_[i].area;
        hasAlpha_ |= files_[i].area != model.area;
    }
    fitsReference_ = canvas_ == ownArea;
    if (placed)
        naming("the canvas of the placed TIFFs", [&] { checkImageSize(canvas_.width, canvas_.height, 4); });
}

Picture Layout::referencePicture(const std::vector<std::string>& paths) const
{
    Picture picture = reference_ == paths.size() / 2 ? middle_ : readPhoto(paths[reference_]);
    picture.pages[0].pixels.release();
    return picture;
}

void Layout::chooseOrientations(const std::vector<std::string>& paths, const std::vector<Preview>& previews)
{
    const auto votesFor = [&](size_t index) {
        const auto agrees = [&](const File& file) { return file.tagged == files_[index].tagged; };
        return std::count_if(files_.begin(), files_.end(), agrees);
    };
    size_t usual = reference_;
    for (size_t i = 0; i < files_.size(); ++i)
        usual = votesFor(i) > votesFor(usual) ? i : usual;
    const File model = files_[usual];
    for (size_t i = 0; i < files_.size(); ++i)
    {
        File& file = files_[i];
        const cv::Size size = file.area.size(), turned = (file.tagged > 4) == (model.tagged > 4)
                                                             ? size
                                                             : cv::Size(size.height, size.width);
        if (file.tagged == model.tagged || turned != model.area.size())
            continue;
        const cv::Mat own = previews[i].luma, other = previews[usual].luma;
        if (size == turned &&
            correlationOf(own, other) >= correlationOf(retagged(own, file.tagged, model.tagged), other))
            continue;
        note(paths[i], "its orientation tag is ignored, since it is stored like " + paths[usual]);
        file.taken = model.tagged;
        file.area = model.area;
    }
}

cv::Mat Layout::onCanvas(size_t index, cv::Mat pixels) const
{
    const File& file = files_[index];
    pixels = retagged(pixels, file.tagged, file.taken);
    if (pixels.size() != file.area.size())
        SAMPLE_FAIL("has changed since it was first read");
    if (hasAlpha_ && !cv::epgif::hasAlpha(pixels))
        cv::merge(std::vector{pixels,
                              cv::Mat(pixels.size(), pixels.depth(), cv::Scalar(whiteLevel(pixels.depth())))},
                  pixels);
    if (file.area == canvas_)
        return pixels;
    cv::Mat whole = cv::Mat::zeros(canvas_.size(), pixels.type());
    pixels.copyTo(whole(file.area - canvas_.tl()));
    return whole;
}

} // namespace sample
