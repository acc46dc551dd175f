#pragma once

#include "images/picture.hpp"

/// Colour management, through Little CMS.
namespace sample {

/// The CIE xy chromaticities of white, red, green and blue.
using Primaries = std::array<cv::Vec2d, 4>;

inline const Primaries kSrgbPrimaries{{{0.3127, 0.3290}, {0.64, 0.33}, {0.30, 0.60}, {0.15, 0.06}}};

/// A value of `gamma` that stands for sRGB's piecewise curve.
constexpr double kSrgbCurve = 0;

bool areSrgbPrimaries(const Primaries& primaries);

/// An ICC profile for grey or BGR in which linear light is value^gamma. Empty if the arguments are invalid.
std::string makeProfile(Model model, const Primaries& primaries, double gamma);

/// The ICC profile for ITU-T H.273's code points, as HEIF and PNG store them. An empty string for sRGB, and
/// nullopt for codes that we cannot express, such as HDR's PQ and HLG.
std::optional<std::string> profileOfCodePoints(Model model, int primaries, int transfer);

/// Whether `profile` is a valid ICC profile for that colour model.
bool profileMatches(const std::string& profile, Model model);

bool isLinear(const std::string& profile);

/// Whether the page holds linear light, by its format or by its profile.
inline bool isLinear(const Page& page)
{
    return page.transfer == Transfer::Linear || isLinear(page.profile);
}

/// Converts the page to floats that look the same under `profile`. An empty profile means sRGB's primaries,
/// encoded or linear as `transfer` says. The result is grey or BGR.
void convertColor(Page& page, Transfer transfer, const std::string& profile = "");

/// As convertColor(), but the page keeps its depth.
void convertColorAtDepth(Page& page, Transfer transfer, const std::string& profile = "");

/// Premultiplies the colours by alpha, or undoes that if `inverse`. Colours under an alpha of 0 stay
/// unchanged: in a premultiplied image they are emitted light, such as a glow.
void multiplyByAlpha(cv::Mat& pixels, bool inverse);

/// Inverts the grey of a page whose min-is-white numbers were kept (TiffLayout::black), and its nodata value.
void makeZeroBlack(Page& page);

/// Swaps the first and third of three or four channels, into new memory.
cv::Mat withRedAndBlueSwapped(const cv::Mat& pixels);

} // namespace sample
