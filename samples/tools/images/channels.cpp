#include "images/channels.hpp"

#include "common/pixels.hpp"
#include "common/tones.hpp"
#include "image/alpha.hpp"
#include "images/color.hpp"

namespace sample {
namespace {

/// The one or three planes that are filtered together.
using Group = std::vector<cv::Mat*>;

/// A mask of the nodata and masked pixels of a plane.
cv::Mat absentIn(const cv::Mat& plane, const Georeference& geo, const ChannelRules& rules)
{
    cv::Mat absent = geo.masked.empty() ? cv::Mat::zeros(plane.size(), CV_8U) : geo.masked.clone();
    if (geo.nodata && geo.nodata != rules.fillValue)
        absent |= equalToNodata(plane, *geo.nodata);
    return absent;
}

/// Whether the page is one group as it stands.
bool isPlain(const Page& page)
{
    return page.model <= Model::Bgr && page.bands.empty() && !page.geo.nodata && page.geo.masked.empty();
}

/// A page's channels as planes, in groups.
struct GroupedPlanes
{
    GroupedPlanes(const Page& page, const ChannelRules& rules) : bands(page.bands)
    {
        cv::split(page.pixels, colors);
        if (page.hasAlpha() && !cv::epgif::isPadding(colors.back()))
            alpha = colors.back();
        cv::Mat* const color = colors.data();
        if (page.model == Model::Gray || (page.model == Model::Lab && rules.lumaOnly))
            groups = {{color}};
        else if (page.model ==
                 Model::Cmyk) // Cyan, magenta and yellow take the places of red, green and blue.
            groups = {{color + 2, color + 1, color}, {color + 3}};
        else if (page.model == Model::Lab ||
                 (!rules.lumaOnly && (rules.colorsApart || holesDiffer(page, rules))))
            groups = {{color}, {color + 1}, {color + 2}};
        else
            groups = {{color, color + 1, color + 2}};
        for (cv::Mat& band : bands)
            groups.push_back({&band});
    }
    GroupedPlanes(const GroupedPlanes&) = delete;

    std::vector<cv::Mat> colors; ///< With any alpha.
    std::vector<cv::Mat> bands;
    cv::Mat alpha; ///< Empty if there is none, or it is padding.
    std::vector<Group> groups;
};

/// The pixels that are `absent` in any plane of the group are hidden from the filter by an alpha of 0.
GroupImage imageOf(const Group& group, const cv::Mat& alpha, const Georeference& geo,
                   const ChannelRules& rules, cv::Mat& absent)
{
    std::vector<cv::Mat> planes;
    absent.release();
    for (const cv::Mat* plane : group)
    {
        planes.push_back(*plane);
        absent = absent.empty() ? absentIn(*plane, geo, rules) : absent | absentIn(*plane, geo, rules);
    }
    GroupImage result{planes[0], false};
    if (!alpha.empty() || cv::countNonZero(absent) > 0)
    {
        cv::Mat visible =
            alpha.empty() ? cv::Mat(absent.size(), planes[0].depth(), cv::Scalar(1)) : alpha.clone();
        planes.push_back(visible.setTo(0, absent));
        result.isBlank = cv::epgif::isPadding(visible);
    }
    if (planes.size() > 1)
        cv::merge(planes, result.image);
    return result;
}

/// Keeps a valid pixel from becoming nodata: an integer moves one level towards its original, and a float
/// gets its original back. If the filter is `filling` nodata, the holes that it missed stay nodata.
void keepNodata(cv::Mat& result, const cv::Mat& original, double nodata, bool filling)
{
    const cv::Mat wasNodata = equalToNodata(original, nodata), isNodata = equalToNodata(result, nodata);
    // The filter returns 0 or NaN for a hole with no valid pixel in reach.
    if (filling)
        original.copyTo(result, wasNodata & equalToNodata(result, result.depth() < CV_32F ? 0 : NAN));
    if (result.depth() >= CV_32F)
        return original.copyTo(result, isNodata & ~wasNodata);
    result.setTo(nodata + 1, isNodata & (original > nodata));
    result.setTo(nodata - 1, isNodata & (original < nodata));
}

} // namespace

bool holesDiffer(const Page& page, const ChannelRules& rules)
{
    if (page.model != Model::Bgr || !page.geo.nodata)
        return false;
    std::vector<cv::Mat> planes;
    cv::split(page.pixels, planes);
    const cv::Mat first = absentIn(planes[0], page.geo, rules);
    return std::any_of(planes.begin() + 1, planes.begin() + 3, [&](const cv::Mat& plane) {
        return cv::countNonZero(absentIn(plane, page.geo, rules) != first) > 0;
    });
}

void forEachGroup(const Page& page, const ChannelRules& rules,
                  const std::function<void(const GroupImage&, size_t group)>& visit)
{
    if (isPlain(page))
        return visit({page.pixels, false}, 0);
    const GroupedPlanes planes(page, rules);
    cv::Mat absent;
    for (size_t i = 0; i < planes.groups.size(); ++i)
        visit(imageOf(planes.groups[i], planes.alpha, page.geo, rules, absent), i);
}

void filterPage(Page& page, const ImageFilter& filter, const ChannelRules& rules)
{
    if (const bool ink = page.model == Model::Cmyk; rules.forDisplay && (ink || isLinear(page)))
    {
        const double full = whiteLevel(page.pixels.depth());
        const Tones tones = ink ? Tones{full, 0, false} : Tones{0, full, true};
        const auto displayed = [&](const cv::Mat& image, size_t group) {
            return asDisplayed(image, tones, [&](const cv::Mat& shown) { return filter(shown, group); });
        };
        return filterPage(page, displayed, {rules.lumaOnly, rules.fillValue});
    }
    if (isPlain(page))
    {
        page.pixels = filter(page.pixels, 0);
        return;
    }
    GroupedPlanes planes(page, rules);
    page.pixels.release();
    page.bands.clear();
    cv::Mat absent;
    for (size_t i = 0; i < planes.groups.size(); ++i)
    {
        const Group& group = planes.groups[i];
        const auto [image, isBlank] = imageOf(group, planes.alpha, page.geo, rules, absent);
        if (isBlank)
            continue;
        std::vector<cv::Mat> results;
        cv::split(filter(image, i), results);
        for (size_t c = 0; c < group.size(); ++c)
        {
            group[c]->copyTo(results[c], absent);
            if (page.geo.nodata)
                keepNodata(results[c], *group[c], *page.geo.nodata, page.geo.nodata == rules.fillValue);
            *group[c] = results[c];
        }
    }
    cv::merge(planes.colors, page.pixels);
    page.bands = planes.bands;
}

} // namespace sample
