#pragma once

#include "images/picture.hpp"

/// Colour management, through Little CMS.
namespace sample {

/// The x and y of white, red, green and blue.
using Primaries = std::array<cv::Vec2d, 4>;

inline const Primaries kSrgbPrimaries{{{0.3127, 0.3290}, {0.64, 0.33}, {0.30, 0.60}, {0.15, 0.06}}};

/// In place of a gamma.
constexpr double kSrgbCurve = 0;

bool areSrgb(const Primaries& primaries);

/// An ICC profile for grey or BGR whose numbers, raised to `gamma`, are light. Empty if there can be none.
std::string makeProfile(Model model, const Primaries& primaries, double gamma);

/// The profile that ITU-T H.273's codes stand for: empty for sRGB, and nothing if a profile cannot say it.
std::optional<std::string> profileOfCodePoints(Model model, int primaries, int transfer);

/// Whether it is a valid profile, and of that model.
bool describes(const std::string& profile, Model model);

bool isLinear(const std::string& profile);

/// Converts the page to floats that look the same under `profile`, or as sRGB if that is empty: grey if they
/// were, and otherwise BGR.
void convertColor(Page& page, Transfer transfer, const std::string& profile = "");

/// The same, and back to the depth that it had.
void convertColorAtDepth(Page& page, Transfer transfer, const std::string& profile = "");

/// Multiplies alpha into the colours, or takes it out. Where it is 0 they stay, since they may be a glow.
void multiplyByAlpha(cv::Mat& pixels, bool inverse);

/// Swaps the first and third of three or four channels, into new memory.
cv::Mat withRedAndBlueSwapped(const cv::Mat& pixels);

} // namespace sample
