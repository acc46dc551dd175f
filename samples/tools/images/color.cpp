#include "images/color.hpp"

#include "common/errors.hpp"
#include "common/pixels.hpp"

#include <opencv2/imgproc.hpp>

#include <lcms2.h>

namespace sample {
namespace {

using Profile = std::unique_ptr<void, decltype(&cmsCloseProfile)>;
using ToneCurve = std::unique_ptr<cmsToneCurve, decltype(&cmsFreeToneCurve)>;

Profile opened(const std::string& profile)
{
    return {cmsOpenProfileFromMem(profile.data(), profile.size()), cmsCloseProfile};
}

/// The profile that is assumed for a page without one: sRGB's primaries, with its curve or in linear light.
std::string standardProfile(Model model, Transfer transfer)
{
    return makeProfile(model, kSrgbPrimaries, transfer == Transfer::Linear ? 1 : kSrgbCurve);
}

/// Converts to sRGB the colours that Little CMS does not handle for us: CMYK without a profile, and Lab with
/// a D65 white. Returns whether it did. Any Lab is scaled to its usual units first (L from 0 to 100).
bool convertByFormula(const Page& page, cv::Mat& color)
{
    if (page.model == Model::Lab)
    {
        const double white = whiteLevel(page.pixels.depth()), chroma = 256 * white / (white + 1);
        cv::multiply(color, cv::Scalar(100, chroma, chroma), color);
        color -= cv::Scalar(0, 128, 128);
        // ImageMagick writes Lab relative to D65, sRGB's white, and tags it so. Other Lab is relative to
        // ICC's D50.
        const bool daylight = cv::norm(cv::Vec2d(page.tiff.whitePoint) - kSrgbPrimaries[0]) < 0.005;
        if (daylight)
            cv::cvtColor(color, color, cv::COLOR_Lab2BGR);
        return daylight;
    }
    if (page.model != Model::Cmyk || !page.profile.empty())
        return false;
    std::vector<cv::Mat> inks;
    cv::split(cv::Scalar::all(1) - color, inks);
    cv::merge(std::vector<cv::Mat>{inks[2].mul(inks[3]), inks[1].mul(inks[3]), inks[0].mul(inks[3])}, color);
    return true;
}

/// Converts float colours from the ICC profile `from` to `to`.
cv::Mat transformed(const cv::Mat& color, Model model, const std::string& from, const std::string& to)
{
    const cmsUInt32Number layouts[] = {TYPE_GRAY_FLT, TYPE_BGR_FLT, TYPE_CMYK_FLT, TYPE_Lab_FLT};
    const Profile source =
        model == Model::Lab ? Profile(cmsCreateLab4Profile(nullptr), cmsCloseProfile) : opened(from);
    const bool gray = profileMatches(to, Model::Gray);
    const std::unique_ptr<void, decltype(&cmsDeleteTransform)> transform(
        cmsCreateTransform(source.get(), layouts[static_cast<int>(model)], opened(to).get(),
                           gray ? TYPE_GRAY_FLT : TYPE_BGR_FLT,
                           model == Model::Lab ? INTENT_RELATIVE_COLORIMETRIC : INTENT_PERCEPTUAL,
                           cmsFLAGS_NOCACHE),
        cmsDeleteTransform);
    if (!transform)
        SAMPLE_FAIL("its colour profile cannot be converted; TIFF would keep it");
    const cv::Mat input = model == Model::Cmyk ? color * 100 : color; // Inks are in percent.
    cv::Mat result(color.size(), gray ? CV_32FC1 : CV_32FC3);
    cv::parallel_for_({0, color.rows}, [&](const cv::Range& rows) {
        for (int y = rows.start; y < rows.end; ++y)
            cmsDoTransform(transform.get(), input.ptr(y), result.ptr(y), color.cols);
    });
    return result;
}

} // namespace

bool areSrgbPrimaries(const Primaries& primaries)
{
    return std::equal(primaries.begin(), primaries.end(), kSrgbPrimaries.begin(),
                      [](const cv::Vec2d& a, const cv::Vec2d& b) { return cv::norm(a - b) < 1e-3; });
}

std::string makeProfile(Model model, const Primaries& primaries, double gamma)
{
    const double srgb[] = {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045};
    const ToneCurve curve(gamma == kSrgbCurve ? cmsBuildParametricToneCurve(nullptr, 4, srgb)
                                              : cmsBuildGamma(nullptr, gamma),
                          cmsFreeToneCurve);
    const auto at = [&](int i) { return cmsCIExyY{primaries[i][0], primaries[i][1], 1}; };
    const cmsCIExyY white = at(0);
    const cmsCIExyYTRIPLE colors{at(1), at(2), at(3)};
    cmsToneCurve* curves[] = {curve.get(), curve.get(), curve.get()};
    const Profile profile(model == Model::Gray ? cmsCreateGrayProfile(cmsD50_xyY(), curves[0])
                                               : cmsCreateRGBProfile(&white, &colors, curves),
                          cmsCloseProfile);
    cmsUInt32Number size = 0;
    if (!profile || !cmsSaveProfileToMem(profile.get(), nullptr, &size))
        return "";
    std::string bytes(size, '\0');
    cmsSaveProfileToMem(profile.get(), bytes.data(), &size);
    // Fix the header's creation date, so that equal profiles have equal bytes.
    constexpr size_t kDateAt = 24;
    const std::string date("\x07\xD0\0\1\0\1\0\0\0\0\0\0", 12);
    return bytes.replace(kDateAt, date.size(), date);
}

std::optional<std::string> profileOfCodePoints(Model model, int primaries, int transfer)
{
    const cv::Vec2d& white = kSrgbPrimaries[0];
    const std::map<int, Primaries> gamuts = {{1, kSrgbPrimaries},
                                             {2, kSrgbPrimaries},
                                             {5, {white, {0.64, 0.33}, {0.29, 0.60}, {0.15, 0.06}}},
                                             {6, {white, {0.630, 0.340}, {0.310, 0.595}, {0.155, 0.070}}},
                                             {9, {white, {0.708, 0.292}, {0.170, 0.797}, {0.131, 0.046}}},
                                             {12, {white, {0.680, 0.320}, {0.265, 0.690}, {0.150, 0.060}}}};
    // Viewers show the video curves (BT.709, 601 and 2020: codes 1, 6, 14 and 15) as sRGB's. 2 is
    // unspecified.
    const std::map<int, double> gammas = {{1, kSrgbCurve},  {2, kSrgbCurve},  {4, 2.2},
                                          {5, 2.8},         {6, kSrgbCurve},  {8, 1},
                                          {13, kSrgbCurve}, {14, kSrgbCurve}, {15, kSrgbCurve}};
    if (!gamuts.count(primaries) || !gammas.count(transfer))
        return std::nullopt;
    const bool srgb = areSrgbPrimaries(gamuts.at(primaries)) && gammas.at(transfer) == kSrgbCurve;
    return srgb ? "" : makeProfile(model, gamuts.at(primaries), gammas.at(transfer));
}

bool profileMatches(const std::string& profile, Model model)
{
    const cmsColorSpaceSignature spaces[] = {cmsSigGrayData, cmsSigRgbData, cmsSigCmykData, cmsSigLabData};
    const Profile open = opened(profile);
    return open && cmsGetColorSpace(open.get()) == spaces[static_cast<int>(model)];
}

bool isLinear(const std::string& profile)
{
    const Profile open = opened(profile);
    for (const cmsTagSignature tag : {cmsSigGreenTRCTag, cmsSigGrayTRCTag})
        if (const void* curve = open ? cmsReadTag(open.get(), tag) : nullptr)
            return cmsIsToneCurveLinear(static_cast<const cmsToneCurve*>(curve));
    return false;
}

void convertColor(Page& page, Transfer transfer, const std::string& profile)
{
    std::vector<cv::Mat> planes;
    cv::split(rescaled(page.pixels, CV_32F), planes);
    cv::Mat color;
    cv::merge(planes.data(), colorChannels(page.model), color);
    planes.erase(planes.begin(), planes.begin() + color.channels());
    if (convertByFormula(page, color))
    {
        page.model = Model::Bgr;
        page.profile.clear();
    }
    const Model model = page.model == Model::Gray ? Model::Gray : Model::Bgr;
    const std::string from = page.profile.empty() ? standardProfile(model, page.transfer) : page.profile,
                      to = profile.empty() ? standardProfile(model, transfer) : profile;
    if (from != to || page.model != model)
        color = transformed(color, page.model, from, to);
    planes.insert(planes.begin(), color);
    page.pixels.release();
    cv::merge(planes, page.pixels);
    page.model = color.channels() == 1 ? Model::Gray : Model::Bgr;
    page.transfer = transfer;
    page.profile = profile;
}

void convertColorAtDepth(Page& page, Transfer transfer, const std::string& profile)
{
    const int depth = page.pixels.depth();
    convertColor(page, transfer, profile);
    page.pixels = rescaled(page.pixels, depth);
}

void multiplyByAlpha(cv::Mat& pixels, bool inverse)
{
    std::vector<cv::Mat> planes;
    cv::split(pixels, planes);
    const double white = whiteLevel(pixels.depth());
    cv::Mat alpha = planes.back().clone();
    alpha.setTo(white, ~(alpha > 0));
    for (size_t i = 0; i + 1 < planes.size(); ++i)
        if (inverse)
            cv::divide(planes[i], alpha, planes[i], white);
        else
            cv::multiply(planes[i], alpha, planes[i], 1 / white);
    pixels.release();
    cv::merge(planes, pixels);
}

void makeZeroBlack(Page& page)
{
    const double black = std::exchange(page.tiff.black, 0);
    if (black == 0)
        return;
    cv::Mat gray;
    cv::extractChannel(page.pixels, gray, 0);
    page.pixels = page.pixels.clone();
    cv::insertChannel(black - gray, page.pixels, 0);
    if (page.geo.nodata)
        page.geo.nodata = black - *page.geo.nodata;
}

cv::Mat withRedAndBlueSwapped(const cv::Mat& pixels)
{
    const int pairs[] = {0, 2, 1, 1, 2, 0, 3, 3};
    cv::Mat swapped(pixels.size(), pixels.type());
    cv::mixChannels(&pixels, 1, &swapped, 1, pairs, pixels.channels());
    return swapped;
}

} // namespace sample
