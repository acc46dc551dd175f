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
#include "images/lazy.hpp"

#include <opencv2/imgproc.hpp>

#include <utility>

namespace sample {
namespace {

using GuidedFilter = cv::Ptr<cv::epgif::LocalLinearFilter>;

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
        cv::Mat color = colorOf(image);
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
    rule.unit = {around.step, around.step};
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
    Page stored = openFirstPage(name);
    stored.geo = {};
    const auto asGuide = [name](const Page& part) {
        Page photo = firstPageAsPhoto(Picture(part), name);
        photo.pixels = visibleColorOf(photo.pixels);
        if (!photo.geo.masked.empty()) // From withAlphaAsMask().
            photo.pixels.setTo(0, std::exchange(photo.geo.masked, {}));
        return photo;
    };
    if (!stored.lazy)
        return asGuide(stored);
    stored = withAlphaAsMask(stored, name);
    Page guide = asGuide(stored.part({0, 0, 1, 1}));
    guide.lazy = stored.lazy;
    return withFill(guide,
                    [=](cv::Rect area, Page& part) { part.pixels = asGuide(stored.part(area)).pixels; });
}

ChannelRules rulesFor(const Page& page, const Treatment& treatment, const std::string& name,
                      bool groupingMatters)
{
    ChannelRules rules{treatment.lumaOnly, treatment.missing, treatment.forDisplay};
    if (page.lazy && page.model == Model::Bgr && page.geo.nodata && page.geo.nodata != rules.fillValue &&
        !rules.lumaOnly)
        rules.colorsApart = !groupingMatters ||
                            anyWindow(page, name, [&](const Page& part) { return holesDiffer(part, rules); });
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
    const auto& guided = dynamic_cast<const cv::epgif::LocalLinearFilter&>(*filter);
    const bool mixesColors = isGuided || treatment.missing ||
                             guided.getGuideMode() > cv::epgif::GUIDE_PER_CHANNEL ||
                             guided.hasFrozenStatistics();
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
