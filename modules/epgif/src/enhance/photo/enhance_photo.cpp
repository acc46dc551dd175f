// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Enhancement for photos. The paper's (enhance.cpp) adds all of each channel's detail, so it amplifies noise
// more than texture, and it clips. Here only the luma's clean detail is added, within the room that each
// pixel has left. Shadows and highlights go by the luma without that detail, the *ground*. It is flat within
// a surface and sharp at its edge, so texture keeps its contrast and edges get no halo.
//
// This file holds the call and the tones. Then read:
//   detail.cpp      the clean detail
//   noise.cpp       the measurement of noise
//   photo_rows.cpp  depths, alpha and missing values
//   constants.hpp   every tuned number

#include "opencv2/epgif/enhance.hpp"

#include "core/parameters.hpp"
#include "enhance/photo/constants.hpp"
#include "enhance/photo/detail.hpp"
#include "image/arrays.hpp"
#include "image/channels.hpp"
#include "image/output.hpp"
#include "image/span.hpp"

namespace cv::epgif {
namespace photo {
namespace {

constexpr Parameter kDetail{"detail", Parameter::Real, 0, 100};
constexpr Parameter kShadows{"shadows", Parameter::Real, 0, 1};
constexpr Parameter kHighlights{"highlights", Parameter::Real, 0, 1};
constexpr Parameter kNoise{"noise", Parameter::Real, -1e30, 1e30};

/// Added to divisors. Its square is still a normal float.
constexpr float kTiny = 1e-9f;

struct Strengths
{
    float detail, shadows, highlights;
};

/// `change` while it is small, but never more than kRoom of the way from `luma` to 0 or to `ceiling`, and
/// never more than `most`.
float limited(float change, float luma, float ceiling, float most)
{
    const float up = ceiling - luma, way = change > 0 ? up : luma;
    const float room = bounded(kRoom * way, kTiny, most), size = std::abs(change),
                near = room * (room + size);
    // Equal to `change` up to second order at 0, and approaching `room` without reaching it.
    return change * near / (near + size * size);
}

float fifthPower(float x)
{
    return x * x * x * x * x;
}

/// The fraction by which each pixel of the rows is to be brightened.
Strip changeOf(const Layer& colors, const Strip& detail, Strengths strengths)
{
    const Range rows = detail.range();
    const Strip luma = colors.luma(rows);
    const std::vector<Strip>& bgr = colors.colors;
    // The luma at which the pixel's largest channel would clip.
    const auto ceilingOf = [](float own, float b, float g, float r) {
        return (own + kTiny) / (bounded(b, bounded(g, r, INFINITY), INFINITY) + kTiny);
    };
    const Strip ceiling = mapped(rows, ceilingOf, luma, bgr.front(), bgr[bgr.size() / 2], bgr.back());

    const auto toned = [shadows = kShadowGain * strengths.shadows,
                        highlights = kHighlightGain * strengths.highlights](float own, float texture,
                                                                            float top) {
        const float ground = own - texture;
        const float change =
            shadows * fifthPower(1 - ground) * own - highlights * fifthPower(ground) * (1 - own);
        return own + limited(change, own, top, 1);
    };
    const Strip relit =
        strengths.shadows > 0 || strengths.highlights > 0 ? mapped(rows, toned, luma, detail, ceiling) : luma;

    // Texture has been brightened with its surface, so the detail that is added is too.
    const auto fraction = [gain = kDetailGain * strengths.detail](float own, float lit, float texture,
                                                                  float top) {
        const float perLuma = 1 / (own + kTiny);
        return (lit - own + limited(gain * texture * lit * perLuma, lit, top, kMostDetail)) * perLuma;
    };
    return mapped(rows, fraction, luma, relit, detail, ceiling);
}

Mat enhanced(const Mat& image, Strengths strengths, double noise)
{
    if (strengths.detail == 0 && strengths.shadows == 0 && strengths.highlights == 0)
        return image.clone();
    const double range = nominalRange(image.depth());
    if (image.depth() != CV_8U)
        warnIfMisfit(Signal(image, range, visiblePixels(image)), "the image",
                     "its tones are misjudged; scale it to that range");
    const PhotoRows photo(image);
    const CleanDetail detail(photo, noise < 0 ? -1 : static_cast<float>(std::min(noise / range, 1.0)));
    Mat result = newPlane(image.size(), image.type());
    forEachBand(image.rows, kBandHeight, [&](Range rows) {
        photo.writeScaled(changeOf(photo.read(rows), detail.rows(rows), strengths), result);
    });
    return result;
}

} // namespace
} // namespace photo

void enhancePhoto(InputArray src, OutputArray dst, double detail, double shadows, double highlights,
                  double noise)
{
    using namespace photo;
    guardMemory([&] {
        const Strengths strengths{static_cast<float>(kDetail.check(detail)),
                                  static_cast<float>(kShadows.check(shadows)),
                                  static_cast<float>(kHighlights.check(highlights))};
        kNoise.check(noise);
        const Mat image = acceptImage(src, "src");
        if (image.channels() > 4)
            EPGIF_REFUSE("src has %d channels; a photo has 1 to 4", image.channels());
        requireRoom(dst, image.size(), image.type());
        deliver(enhanced(image, strengths, noise), dst);
    });
}

} // namespace cv::epgif
