#include "images/channels.hpp"

#include "common/pixels.hpp"
#include "common/tones.hpp"
#include "image/alpha.hpp"
#include "images/color.hpp"

namespace sample {
namespace {

struct Channel
{
    cv::Mat* values;
    cv::Mat absent; ///< A mask of the nodata and masked pixels.
};

/// The one or three channels that are filtered together.
using Group = std::vector<Channel>;

Channel channelOf(cv::Mat& values, const Georeference& geo, const ChannelRules& rules)
{
    cv::Mat absent = geo.masked.empty() ? cv::Mat::zeros(values.size(), CV_8U) : geo.masked.clone();
    if (geo.nodata && geo.nodata != rules.fillValue)
        absent |= equalToNodata(values, *geo.nodata);
    return {&values, absent};
}

/// Grey and BGR go through the filter as one image. Lab's channels go one by one, as do BGR channels whose
/// nodata pixels differ, since an image has only one alpha to hide them with.
std::vector<Group> groupsOf(Model model, const Group& colors, bool lumaOnly)
{
    if (model == Model::Lab && lumaOnly)
        return {{colors[0]}};
    // Cyan, magenta and yellow take the places of red, green and blue.
    if (model == Model::Cmyk)
        return {{colors[2], colors[1], colors[0]}, {colors[3]}};
    const bool sameHoles = std::all_of(colors.begin(), colors.end(), [&](const Channel& channel) {
        return cv::countNonZero(channel.absent != colors[0].absent) == 0;
    });
    if (model != Model::Lab && (sameHoles || lumaOnly))
        return {colors};
    return {{colors[0]}, {colors[1]}, {colors[2]}};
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

/// Absent pixels are hidden from the filter by an alpha of 0, and get their values back afterwards.
void filterGroup(const Group& group, const cv::Mat& alpha, const ImageFilter& filter, const Georeference& geo,
                 const ChannelRules& rules)
{
    std::vector<cv::Mat> planes;
    cv::Mat absent = group[0].absent.clone(), image;
    for (const Channel& channel : group)
    {
        planes.push_back(*channel.values);
        absent |= channel.absent;
    }
    if (!alpha.empty() || cv::countNonZero(absent) > 0)
    {
        cv::Mat visible =
            alpha.empty() ? cv::Mat(absent.size(), planes[0].depth(), cv::Scalar(1)) : alpha.clone();
        planes.push_back(visible.setTo(0, absent));
    }
    if (cv::countNonZero(~absent) == 0)
        return;
    cv::merge(planes, image);
    planes.clear();
    cv::split(filter(image), planes);
    for (size_t i = 0; i < group.size(); ++i)
    {
        group[i].values->copyTo(planes[i], absent);
        if (geo.nodata)
            keepNodata(planes[i], *group[i].values, *geo.nodata, geo.nodata == rules.fillValue);
        *group[i].values = planes[i];
    }
}

} // namespace

void filterPage(Page& page, const ImageFilter& filter, const ChannelRules& rules)
{
    if (const bool ink = page.model == Model::Cmyk; rules.forDisplay && (ink || isLinear(page)))
    {
        const double full = whiteLevel(page.pixels.depth());
        const Tones tones = ink ? Tones{full, 0, false} : Tones{0, full, true};
        const auto displayed = [&](const cv::Mat& image) { return asDisplayed(image, tones, filter); };
        return filterPage(page, displayed, {rules.lumaOnly, rules.fillValue});
    }
    if (page.model <= Model::Bgr && page.bands.empty() && !page.geo.nodata && page.geo.masked.empty())
    {
        page.pixels = filter(page.pixels);
        return;
    }
    std::vector<cv::Mat> planes;
    cv::split(page.pixels, planes);
    const cv::Mat alpha = page.hasAlpha() && !cv::epgif::isPadding(planes.back()) ? planes.back() : cv::Mat();
    Group colors;
    for (int i = 0; i < colorChannels(page.model); ++i)
        colors.push_back(channelOf(planes[i], page.geo, rules));
    for (const Group& group : groupsOf(page.model, colors, rules.lumaOnly))
        filterGroup(group, alpha, filter, page.geo, rules);
    for (cv::Mat& band : page.bands)
        filterGroup({channelOf(band, page.geo, rules)}, alpha, filter, page.geo, rules);
    page.pixels.release();
    cv::merge(planes, page.pixels);
}

} // namespace sample
