// Filters a raster that is too large to hold, with the result that the whole image would give.
//
// Each window is filtered with a margin. Whatever else depends on the whole image is settled first:
// - whether its alpha is padding, and whether its colours share their holes;
// - the range, from the very pixels that the library would sample;
// - the filter's statistics, from sums over the windows. A mosaic of small patches gives the first guess, so
//   that one round of sums usually does.
// The result is a lazy page, whose windows are filtered when the writer asks for them.

#include "batch/in_windows.hpp"

#include "common/pixels.hpp"
#include "image/alpha.hpp"
#include "image/depths.hpp"
#include "image/sampler.hpp"
#include "images/images.hpp"

#include <opencv2/imgproc.hpp>

namespace sample {
namespace {

using GuidedFilter = cv::Ptr<cv::epgif::LocalLinearFilter>;

/// Reads a lazy page until a window passes the test, and returns whether one did.
bool anyWindow(const Page& page, const std::string& name, const std::function<bool(const Page&)>& test)
{
    const Activity activity(name, "reading");
    const std::vector<cv::Rect> windows = windowsOver(page.size(), page.lazy->windows);
    return std::any_of(windows.begin(), windows.end(),
                       [&](cv::Rect window) { return test(page.part(window)); });
}

Page withFill(Page page, std::function<void(cv::Rect, Page&)> fill, int margin = 0)
{
    LazyPixels lazy{page.size(), page.lazy->windows, std::move(fill)};
    lazy.windows.margin = margin;
    page.lazy = std::make_shared<LazyPixels>(lazy);
    return page;
}

/// A lazy page whose parts have their transparent pixels in Georeference::masked too. Without that, the alpha
/// of a wholly transparent window would pass for padding.
Page withAlphaAsMask(const Page& page, const std::string& name)
{
    const auto showsAny = [](const Page& part) { return !cv::epgif::isPadding(alphaOf(part.pixels)); };
    if (!page.hasAlpha() || !anyWindow(page, name, showsAny))
        return page;
    return withFill(page, [page](cv::Rect area, Page& part) {
        part = page.part(area);
        cv::Mat hidden;
        cv::extractChannel(part.pixels, hidden, part.pixels.channels() - 1);
        hidden = ~(hidden > 0);
        part.geo.masked = part.geo.masked.empty() ? hidden : hidden | part.geo.masked;
    });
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

/// A mosaic of up to `cells` square patches from all over a page. They lie at multiples of `side`.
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

/// As estimateRangeOf(), for a page that holds its pixels.
double heldRangeOf(const Page& page, const ChannelRules& rules)
{
    double widest = 0;
    forEachGroup(page, rules, [&](const GroupImage& group, size_t /*index*/) {
        double least = 0, greatest = 0;
        cv::minMaxIdx(colorOf(group.image).reshape(1), &least, &greatest);
        if (!group.isBlank && least != greatest) // A constant image has no range of its own.
            widest = std::max(
                widest, cv::epgif::estimateRange(group.image, validPixels(group.image, rules.fillValue)));
    });
    return widest;
}

/// A filter for each group of a page, with that group's statistics.
class GroupFilters
{
public:
    GroupFilters(cv::Ptr<cv::epgif::Filter> filter, const ChannelRules& rules)
        : given_(std::move(filter)), rules_(rules)
    {
    }

    cv::Ptr<cv::epgif::Filter> operator[](size_t group) const
    {
        if (group < frozen_.size())
            return frozen_[group];
        return given_;
    }

    /// Adds the sums of the area `own` of a part. `guide` is the same part of the guide, or empty.
    void add(const Page& part, const cv::Mat& guide, cv::Rect own)
    {
        forEachGroup(part, rules_, [&](const GroupImage& group, size_t index) {
            if (index == frozen_.size())
                frozen_.push_back(copyFor(group.image, guide));
            sums_.resize(frozen_.size());
            cv::Mat valid;
            if (guide.empty())
                valid = group.isBlank ? cv::Mat::zeros(part.size(), CV_8U)
                                      : validPixels(group.image, rules_.fillValue);
            cv::epgif::sumTile(frozen_[index],
                               guide.empty() ? ownGuideOf(group.image, *frozen_[index]) : guide, own,
                               sums_[index].emplace_back(), valid);
        });
    }

    /// Freezes what has been added, and starts anew. Returns whether the statistics are final.
    bool freeze(cv::Size size)
    {
        bool isFinal = true;
        for (size_t i = 0; i < frozen_.size(); ++i)
            isFinal &= cv::epgif::freezeFromTiles(frozen_[i], sums_[i], size);
        sums_.clear();
        return isFinal;
    }

private:
    GuidedFilter copyFor(const cv::Mat& image, const cv::Mat& guide) const
    {
        GuidedFilter copy = copyOf(*given_).dynamicCast<cv::epgif::LocalLinearFilter>();
        // sumTile() does not see the source, by whose channels the guide mode is chosen.
        if (copy->getGuideMode() == cv::epgif::GUIDE_AUTO && !guide.empty() &&
            guide.channels() != cv::epgif::colorChannels(image))
            copy->setGuideMode(cv::epgif::GUIDE_GRAY);
        return copy;
    }

    /// What the filter is given of an image that guides itself: its colours, or as in enhanceLumaDetail()
    /// their luma.
    cv::Mat ownGuideOf(const cv::Mat& image, const cv::epgif::LocalLinearFilter& filter) const
    {
        const cv::Mat color = colorOf(image);
        if (!rules_.lumaOnly || color.channels() == 1)
            return color;
        const bool hasRange = filter.getGuideRange() > 0 || filter.getSourceRange() > 0;
        cv::Mat luma;
        color.convertTo(luma, CV_32F, hasRange ? 1 : 1 / cv::epgif::nominalRange(color.depth()));
        cv::cvtColor(luma, luma, cv::COLOR_BGR2GRAY);
        return luma;
    }

    cv::Ptr<cv::epgif::Filter> given_;
    ChannelRules rules_;
    std::vector<GuidedFilter> frozen_;
    std::vector<std::vector<cv::Mat>> sums_;
};

cv::Mat partOfGuide(const Page& guide, cv::Rect area)
{
    return guide.pixels.empty() ? cv::Mat() : guide.part(area).pixels;
}

/// Freezes the statistics of a mosaic's patches. Only their middles count: a seam is an edge that the image
/// lacks.
void guess(GroupFilters& filters, const Page& mosaic, const cv::Mat& guide, int side)
{
    const cv::Size patch(std::min(side, mosaic.size().width), std::min(side, mosaic.size().height));
    const cv::Point inset(patch.width < side ? 0 : side / 4, patch.height < side ? 0 : side / 4);
    const cv::Rect middle(inset, cv::Point(patch) - inset);
    for (cv::Rect at({}, patch); at.y < mosaic.size().height; at.y += patch.height)
        for (at.x = 0; at.x < mosaic.size().width; at.x += patch.width)
            filters.add(mosaic.part(at), guide.empty() ? guide : guide(at), middle);
    filters.freeze({mosaic.size().width / patch.width * middle.width,
                    mosaic.size().height / patch.height * middle.height});
}

/// Sums all windows, as often as the statistics need.
void measure(GroupFilters& filters, const Page& page, const Page& guide, const Surroundings& around,
             const std::string& name)
{
    WindowRule rule = page.lazy->windows;
    rule.margin = around.margin;
    // Whole tiles are decoded the fewest times.
    rule.unit =
        rule.block.width < page.size().width ? rule.block * around.step : cv::Size(around.step, around.step);
    const auto read = [&](cv::Rect window) {
        const cv::Rect area = around.of(window, page.size());
        return std::pair(page.part(area), partOfGuide(guide, area));
    };
    const auto add = [&](cv::Rect window, const std::pair<Page, cv::Mat>& parts) {
        filters.add(parts.first, parts.second, window - around.of(window, page.size()).tl());
    };
    do
        forEachWindow(windowsOver(page.size(), rule), name, "measuring", read, add);
    while (!filters.freeze(page.size()));
}

} // namespace

Page openGuide(const std::string& name)
{
    const Page stored = openFirstPage(name);
    const auto asGuide = [name](const Page& part) {
        Page photo = firstPageAsPhoto(Picture(part), name);
        photo.pixels = visibleColorOf(photo.pixels);
        photo.geo = {};
        return photo;
    };
    if (!stored.lazy)
        return asGuide(stored);
    const auto showsAny = [](const Page& part) { return !cv::epgif::isPadding(alphaOf(part.pixels)); };
    const bool alphaHides = stored.hasAlpha() && anyWindow(stored, name, showsAny);
    Page guide = asGuide(stored.part({0, 0, 1, 1}));
    guide.lazy = stored.lazy;
    return withFill(guide, [=](cv::Rect area, Page& part) {
        const Page given = stored.part(area);
        part.pixels = asGuide(given).pixels;
        if (alphaHides && !showsAny(given))
            part.pixels = 0;
    });
}

ChannelRules rulesFor(const Page& page, const Treatment& treatment, const std::string& name, bool mustKnow)
{
    ChannelRules rules{treatment.lumaOnly, treatment.missing, treatment.forDisplay};
    if (page.lazy && page.model == Model::Bgr && page.geo.nodata && page.geo.nodata != rules.fillValue &&
        !rules.lumaOnly)
        rules.colorsApart =
            !mustKnow || anyWindow(page, name, [&](const Page& part) { return holesDiffer(part, rules); });
    return rules;
}

Page rangeSampleOf(const Page& page)
{
    return page.lazy ? mosaicOf(page, {cv::epgif::kBulkSampleSide, cv::epgif::kBulkSampleSide}, 1) : page;
}

double estimateRangeOf(const Page& page, const ChannelRules& rules, const std::string& name)
{
    if (!page.lazy)
        return heldRangeOf(page, rules);
    const Page masked = withAlphaAsMask(page, name);
    double widest = 0;
    {
        const Activity activity(name, "reading");
        widest = heldRangeOf(rangeSampleOf(masked), rules);
    }
    if (widest == 0) // The sample may have missed the few pixels that have data.
        anyWindow(masked, name, [&](const Page& part) {
            widest = std::max(widest, heldRangeOf(part, rules));
            return false;
        });
    return widest;
}

Page filteredInWindows(const Page& page, const Page& guide, const Treatment& treatment,
                       const cv::Ptr<cv::epgif::Filter>& filter, const std::string& name)
{
    const bool isGuided = !guide.pixels.empty();
    if (isGuided && guide.size() != page.size())
        SAMPLE_FAIL("%s: is %dx%d but the guide is %dx%d; they must have the same size", name.c_str(),
                    page.size().width, page.size().height, guide.size().width, guide.size().height);
    // Colours that each guide themselves come out the same whether they go together or apart.
    const bool mixesColors =
        isGuided || treatment.missing ||
        filter.dynamicCast<cv::epgif::LocalLinearFilter>()->getGuideMode() > cv::epgif::GUIDE_PER_CHANNEL ||
        filter.dynamicCast<cv::epgif::LocalLinearFilter>()->hasFrozenStatistics();
    const ChannelRules rules = rulesFor(page, treatment, name, mixesColors);
    const Page source = withAlphaAsMask(page, name);
    Surroundings around;
    around.cover(*filter);
    const auto filters = std::make_shared<GroupFilters>(filter, rules);
    const auto apply = [filters, rules, operation = treatment.operation](Page& part,
                                                                         const cv::Mat& guidePart) {
        filterPage(
            part,
            [&](const cv::Mat& image, size_t group) {
                return operation((*filters)[group], guidePart, image);
            },
            rules);
    };

    // Few rows of patches, since a file in strips decodes all of a row.
    constexpr int kPatchSide = 64, kPatchRows = 8, kMostPatchColumns = 32;
    const int side = cv::divUp(kPatchSide, 4 * around.step) * 4 * around.step;
    const double room =
        windowBytes() / static_cast<double>(page.lazy->windows.pixelBytes) / side / side / kPatchRows;
    const cv::Size patches(static_cast<int>(std::clamp<double>(room, 2, kMostPatchColumns)), kPatchRows);
    const Page mosaic = mosaicOf(source, patches, side);
    const cv::Mat guideMosaic = isGuided ? mosaicOf(guide, patches, side).pixels : cv::Mat();
    // This call raises any error before the long passes, and warns if the data as a whole misfits its range.
    Page trial = mosaic;
    apply(trial, guideMosaic);
    if (needsSums(filter))
    {
        guess(*filters, mosaic, guideMosaic, side);
        measure(*filters, source, guide, around, name);
    }

    const auto fill = [=](cv::Rect window, Page& part) {
        const cv::Rect area = around.of(window, source.size());
        Page result = source.part(area);
        naming(name, [&] { apply(result, partOfGuide(guide, area)); });
        result = result.part(window - area.tl());
        part.pixels = result.pixels;
        part.bands = result.bands;
    };
    return withFill(page, fill, around.margin);
}

} // namespace sample
