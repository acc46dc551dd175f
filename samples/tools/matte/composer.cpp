#include "matte/composer.hpp"

#include "common/pixels.hpp"
#include "image/alpha.hpp"
#include "images/color.hpp"
#include "images/images.hpp"

#include <cstdio>
#include <filesystem>
#include <utility>

namespace sample {
namespace {

/// The sRGB colour that `text` names, as BGR: by a word, as #RRGGBB, or as R,G,B from 0 to 255.
std::optional<cv::Vec3b> colorNamed(const std::string& text)
{
    const std::map<std::string, cv::Vec3b> words{{"black", {0, 0, 0}},      {"white", {255, 255, 255}},
                                                 {"grey", {128, 128, 128}}, {"gray", {128, 128, 128}},
                                                 {"red", {0, 0, 255}},      {"green", {0, 255, 0}},
                                                 {"blue", {255, 0, 0}}};
    if (const auto word = words.find(text); word != words.end())
        return word->second;
    const bool isHex = text.size() == 7 && text[0] == '#' &&
                       text.find_first_not_of("0123456789abcdef", 1) == std::string::npos;
    unsigned red = 0, green = 0, blue = 0;
    char rest = 0;
    // NOLINTNEXTLINE(cert-err34-c): the widths rule out an overflow.
    if (std::sscanf(text.c_str(), isHex ? "#%2x%2x%2x%c" : "%3u,%3u,%3u%c", &red, &green, &blue, &rest) !=
            3 ||
        std::max({red, green, blue}) > 255)
        return std::nullopt;
    return cv::Vec3b(cv::Vec3i(static_cast<int>(blue), static_cast<int>(green), static_cast<int>(red)));
}

} // namespace

OptionGroup composerOptions()
{
    return {
        "Matte",
        {{"kind", "NAME", "what the mask holds: auto, binary, probability, coverage, trimap or logits",
          "auto"},
         {"reach", "PIXELS", "how many pixels of the photo the edge of the mask may be off; 0 chooses it",
          "0"},
         {"matte", "", "write the matte alone, in grey"},
         {"background", "WHAT",
          "write the subject over this: blur, a picture, or a colour such as white, '#00b140' or 0,177,64"},
         {"sigma", "PIXELS", "how much --background blur blurs; 0 takes 1% of the longer side", "0"}}};
}

Composer::Composer(const Arguments& arguments)
    : kind_(arguments.choice("kind", {"auto", "binary", "probability", "coverage", "trimap", "logits"})),
      reach_(arguments.number("reach")), sigma_(arguments.number("sigma", 0, 1e6))
{
    cv::epgif::createMatteRefiner()->setReach(reach_); // It is refused now, and not once for each file.
    const std::string behind = arguments.text("background");
    if (arguments.given("matte") && arguments.given("background"))
        SAMPLE_FAIL("--matte writes the matte alone, so it takes no --background");
    if (arguments.given("sigma") && lowerCase(behind) != "blur")
        SAMPLE_FAIL("--sigma needs --background blur");
    if (!arguments.given("background"))
    {
        result_ = arguments.given("matte") ? Result::Matte : Result::CutOut;
        return;
    }
    result_ = lowerCase(behind) == "blur" ? Result::Blurred : Result::Replaced;
    if (result_ == Result::Blurred)
        return;
    if (const std::optional<cv::Vec3b> color = colorNamed(lowerCase(behind)))
    {
        background_.pixels = cv::Mat3b(1, 1, *color);
        background_.model = Model::Bgr;
    }
    else if (std::error_code absent; std::filesystem::exists(behind, absent))
        background_ = readPhoto(backgroundFile_ = behind).pages[0];
    else
        SAMPLE_FAIL("--background is '%s', which is neither blur, a file, nor a colour such as white, "
                    "'#00b140' or 0,177,64",
                    behind.c_str());
}

Composer Composer::startedFor(const Page& page, bool video) const
{
    Composer started = *this;
    started.refiner_ = cv::epgif::createMatteRefiner(video);
    started.refiner_->setKind(kind_);
    started.refiner_->setReach(reach_);
    if (result_ == Result::Replaced &&
        (page.profile != background_.profile || isLinear(page) != isLinear(background_)))
        convertColor(started.background_, page.transfer, page.profile);
    return started;
}

cv::Mat Composer::compose(const cv::Mat& photo, const cv::Mat& mask)
{
    cv::Mat alpha, result;
    refiner_->apply(photo, mask, alpha, photo.depth());
    const double opaque = whiteLevel(photo.depth());
    sawForeground_ = sawForeground_ || cv::countNonZero(alpha) > 0;
    sawBackground_ = sawBackground_ || cv::countNonZero(alpha < opaque) > 0;
    if (result_ == Result::Blurred)
    {
        cv::epgif::blurBackground(photo, alpha, result, sigma_);
        return result;
    }
    if (result_ == Result::CutOut)
        cv::epgif::estimateForeground(photo, alpha, result);
    // What the photo already hides stays hidden.
    if (const cv::Mat own = alphaOf(photo); !own.empty() && !cv::epgif::isPadding(own))
        cv::multiply(alpha, own, alpha, 1 / opaque);
    if (result_ == Result::Matte)
        return alpha;
    if (result_ == Result::CutOut)
    {
        cv::merge(std::vector{colorOf(result), alpha}, result);
        return result;
    }
    // Under a clear matte the background is only fitted to the photo, which a video then needs only once.
    const cv::Mat colors = colorOf(photo);
    if (cv::Mat& behind = background_.pixels;
        refiner_->getVideo() && (behind.size() != colors.size() || behind.type() != colors.type()))
        cv::epgif::replaceBackground(colors, cv::Mat1b::zeros(colors.size()), std::exchange(behind, {}),
                                     behind);
    cv::epgif::replaceBackground(colors, alpha, background_.pixels, result);
    return result;
}

void Composer::noteIfTrivial(const std::string& maskName) const
{
    if (!sawForeground_ || !sawBackground_)
        note(maskName, cv::format("no %s is left; a mask should be black and white",
                                  sawForeground_ ? "background" : "foreground"));
}

} // namespace sample
