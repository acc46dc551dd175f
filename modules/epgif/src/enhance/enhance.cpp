// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Detail enhancement, the first application in the EPGIF paper (Li 2023). A filter splits the image into a
// smooth base and the detail, src - base, and the result is src + gain * detail. An unsharp mask does this
// with a Gaussian, which blurs edges into the base and so draws halos along them; an edge-preserving filter
// keeps edges out of the detail.

#include "opencv2/epgif/enhance.hpp"

#include "core/errors.hpp"
#include "core/observer.hpp"
#include "core/pages.hpp"
#include "core/parallel.hpp"
#include "core/parameters.hpp"
#include "enhance/picture.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/filtered_by.hpp"
#include "image/output.hpp"
#include "image/signal.hpp"

#include "opencv2/epgif/guided.hpp"

#include <optional>

namespace cv::epgif {
namespace {

constexpr Parameter kGain{"gain", Parameter::Real, -1e6, 1e6};

Mat detailOf(const Mat& image, const Ptr<Filter>& given, bool lumaOnly)
{
    const Ptr<Filter> filter = given ? given : Ptr<Filter>(createEPGIF(16, 0.01));
    const Picture picture(image, *filter, lumaOnly);
    const int depth = exactDepth(image.depth());
    Mat detail = filteredBy(*filter, Mat(), picture.color, depth, picture.visible);
    // The subtraction is done in place, since the page faults of a second float image would take as long as
    // the filter. But a user's filter may have returned its input, or a buffer that it keeps, so a shared
    // result is copied first.
    if (!detail.u || detail.u->refcount > 1)
        detail = detail.clone();
    forEachBand(image.rows, 16, [&](Range rows) {
        Mat band = detail.rowRange(rows);
        subtract(floatsOf(picture.color.rowRange(rows), depth), band, band);
        band *= picture.unit;
    });
    if (!picture.visible.empty())
        detail.setTo(0, picture.visible == 0);
    return detail;
}

void enhance(InputArray src, OutputArray dst, double gain, const Ptr<Filter>& filter, bool lumaOnly)
{
    kGain.check(gain);
    std::optional<NoWarnings> quiet; // Without a gain, the filter's range changes nothing.
    if (gain == 0)
        quiet.emplace();
    const Mat image = acceptImage(src, "src"), detail = detailOf(image, filter, lumaOnly);
    // For cv::mixChannels: the channel of the detail that goes to each colour channel. Alpha gets none.
    std::vector<int> pairs;
    for (int c = 0; c < colorChannels(image); ++c)
        pairs.insert(pairs.end(), {lumaOnly ? 0 : c, c});

    requireRoom(dst, image.size(), image.type());
    const Mat result = newPlane(image.size(), image.type());
    forEachBand(image.rows, 16, [&](Range rows) {
        Mat added = Mat::zeros(rows.size(), image.cols, CV_MAKETYPE(detail.depth(), image.channels()));
        Mat band = detail.rowRange(rows);
        mixChannels(&band, 1, &added, 1, pairs.data(), pairs.size() / 2);
        Mat values = floatsOf(image.rowRange(rows), detail.depth());
        scaleAdd(added, gain, values, values);
        band = result.rowRange(rows);
        storeSaturated(values, band);
    });
    deliver(result, dst);
}

} // namespace

void enhanceDetail(InputArray src, OutputArray dst, double gain, const Ptr<Filter>& filter)
{
    guardMemory([&] { enhance(src, dst, gain, filter, false); });
}

void enhanceLumaDetail(InputArray src, OutputArray dst, double gain, const Ptr<Filter>& filter)
{
    guardMemory([&] { enhance(src, dst, gain, filter, true); });
}

void extractDetail(InputArray src, OutputArray detail, const Ptr<Filter>& filter, bool lumaOnly)
{
    guardMemory([&] { deliver(detailOf(acceptImage(src, "src"), filter, lumaOnly), detail); });
}

} // namespace cv::epgif
