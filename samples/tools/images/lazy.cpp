#include "images/lazy.hpp"

#include "image/sampler.hpp"

namespace sample {
namespace {

/// A mask of the pixels whose alpha is above 0.
cv::Mat shownIn(const Page& part)
{
    cv::Mat alpha;
    cv::extractChannel(part.pixels, alpha, part.pixels.channels() - 1);
    return alpha > 0;
}

/// Every image of a page that holds its pixels.
std::vector<cv::Mat*> imagesOf(Page& page)
{
    std::vector<cv::Mat*> images{&page.pixels};
    for (cv::Mat& band : page.bands)
        images.push_back(&band);
    if (!page.geo.masked.empty())
        images.push_back(&page.geo.masked);
    return images;
}

} // namespace

Page withFill(Page page, std::function<void(cv::Rect, Page&)> fill, int margin)
{
    LazyPixels lazy{page.size(), page.lazy->windows, std::move(fill)};
    lazy.windows.margin = margin;
    page.lazy = std::make_shared<LazyPixels>(lazy);
    return page;
}

bool anyWindow(const Page& page, const std::string& name, const std::function<bool(const Page&)>& test)
{
    const Activity activity(name, "reading");
    const std::vector<cv::Rect> windows = windowsOver(page.size(), page.lazy->windows);
    return std::any_of(windows.begin(), windows.end(),
                       [&](cv::Rect window) { return test(page.part(window)); });
}

Page withAlphaAsMask(const Page& page, const std::string& name)
{
    const auto showsAny = [](const Page& part) { return cv::countNonZero(shownIn(part)) > 0; };
    if (!page.hasAlpha() || !anyWindow(page, name, showsAny))
        return page;
    return withFill(page, [page](cv::Rect area, Page& part) {
        part = page.part(area);
        const cv::Mat hidden = ~shownIn(part);
        part.geo.masked = part.geo.masked.empty() ? hidden : hidden | part.geo.masked;
    });
}

Page mosaicOf(const Page& page, cv::Size cells, int side)
{
    const cv::Size patch(std::min(side, page.size().width), std::min(side, page.size().height));
    const cv::Size places(page.size().width / patch.width, page.size().height / patch.height);
    const cv::Size cell(cv::divUp(places.width, cells.width), cv::divUp(places.height, cells.height));
    cells = {cv::divUp(places.width, cell.width), cv::divUp(places.height, cell.height)};
    const std::vector<cv::Point> picks = cv::epgif::Sampler().pixels(places, cell);
    Page mosaic;
    for (int i = 0; i < cells.area(); ++i)
    {
        Page part = page.part({{picks[i].x * patch.width, picks[i].y * patch.height}, patch});
        if (i == 0)
            for (cv::Mat* image : imagesOf(mosaic = part))
                *image = cv::Mat(cells.height * patch.height, cells.width * patch.width, image->type());
        const std::vector<cv::Mat*> from = imagesOf(part), to = imagesOf(mosaic);
        const cv::Point place(i % cells.width * patch.width, i / cells.width * patch.height);
        for (size_t k = 0; k < from.size(); ++k)
            from[k]->copyTo((*to[k])({place, patch}));
    }
    return mosaic;
}

} // namespace sample
