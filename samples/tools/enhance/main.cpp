// epgif-enhance: cv::epgif::enhancePhoto, enhanceDetail or enhanceLumaDetail on images and videos. This file
// defines the operation on one image, and batch/ applies it to the files.

#include "batch/batch.hpp"
#include "common/filter_options.hpp"
#include "common/pixels.hpp"
#include "common/program.hpp"
#include "common/tones.hpp"
#include "images/images.hpp"

namespace {

using namespace sample;

const char* const kAbout =
    R"(Brings out the detail of images or videos. Use --photo, which leaves noise and edges alone.
Without it you get the paper's method, which boosts everything; its radius is 16 unless it is given.
Colour profiles, metadata, pages, georeferencing and sound are kept where the output can hold them,
and otherwise get a note.

  epgif-enhance in.jpg -o out.jpg --photo
  epgif-enhance in.jpg -o out.jpg --photo --amount 0.5 --shadows 0.5 --highlights 0.5
  epgif-enhance clip.mp4 -o crisp.mp4 --photo
  epgif-enhance in.jpg -o out.jpg --gain 2 --luma --detail detail.png)";

const OptionGroup kPhotoOptions{"Photos",
                                {{"photo", "", "bring out texture, but not noise, without halos or clipping"},
                                 {"amount", "NUMBER", "at 1 texture about doubles, and at 0 it stays", "1"},
                                 {"shadows", "NUMBER", "from 0 to 1: brighten the dark areas", "0"},
                                 {"highlights", "NUMBER", "from 0 to 1: darken the bright areas", "0"}}};

const OptionGroup kPaperOptions{
    "The paper's method",
    {{"gain", "NUMBER", "how many times the detail is added", "5"},
     {"luma", "", "enhance the luma alone, so that colours keep their hue"},
     {"detail", "FILE", "also write the detail layer of a single image here, around mid-grey", "", true}}};

constexpr int kRadius = 16;

/// Checks --detail at once, and returns the step that writes the detail layer of the decoded input.
PictureObserver detailWriter(const Arguments& arguments)
{
    const std::string& input = arguments.inputs(1, 1, "one image with --detail")[0];
    if (isVideo(input))
        SAMPLE_FAIL("--detail needs an image, not a video");
    const Output output = arguments.text("detail");
    checkImageOutput(output);
    return [input, output, luma = arguments.given("luma")](const Picture& picture, const auto& filter) {
        const cv::Mat photo = firstPageAsPhoto(picture, input).pixels;
        cv::Mat detail;
        cv::epgif::extractDetail(photo, detail, filter, luma);
        detail.convertTo(detail, CV_32F, 1 / whiteLevel(photo.depth()), 0.5);
        writeImage(output, detail);
    };
}

void refuseOptions(const Arguments& arguments, const OptionGroup& group, const char* reason)
{
    for (const Option& option : group.options)
        if (arguments.given(option.names))
            SAMPLE_FAIL("--%s %s", option.names.c_str(), reason);
}

Treatment forPhotos(const Arguments& arguments)
{
    for (const OptionGroup& group : {kPaperOptions, filterOptions()})
        refuseOptions(arguments.without("range"), group,
                      "belongs to the paper's method; --photo takes --amount, --shadows and --highlights");
    if (wantsAutoRange(arguments) || (arguments.given("range") && arguments.number("range") <= 0))
        SAMPLE_FAIL("with --photo, --range must be the value of white, such as 4095 for 12 bits in 16");
    const double white = arguments.given("range") ? arguments.number("range") : 0;
    const auto enhanced = [amount = arguments.number("amount", 0, 100),
                           shadows = arguments.number("shadows", 0, 1),
                           highlights = arguments.number("highlights", 0, 1)](const cv::Mat& image) {
        cv::Mat result;
        cv::epgif::enhancePhoto(image, result, amount, shadows, highlights);
        return result;
    };
    Treatment treatment{
        nullptr, [=](const auto& /*filter*/, const cv::Mat& /*guide*/, const cv::Mat& image) {
            return white > 0 ? asDisplayed(image, {0, white, false}, enhanced) : enhanced(image);
        }};
    treatment.lumaOnly = true;
    treatment.forDisplay = white == 0;
    treatment.rangeRemedy = ", or give its white with --range";
    return treatment;
}

Treatment asInThePaper(const Arguments& arguments)
{
    refuseOptions(arguments, kPhotoOptions, "needs --photo");
    const double gain = arguments.number("gain");
    const bool luma = arguments.given("luma");
    Treatment treatment{filterFrom(arguments, kRadius),
                        [=](const auto& filter, const cv::Mat& /*guide*/, const cv::Mat& image) {
                            cv::Mat result;
                            (luma ? cv::epgif::enhanceLumaDetail : cv::epgif::enhanceDetail)(image, result,
                                                                                             gain, filter);
                            return result;
                        }};
    treatment.lumaOnly = luma;
    return treatment;
}

bool enhance(const Arguments& arguments)
{
    const Batch batch(arguments);
    const Treatment treatment = arguments.given("photo") ? forPhotos(arguments) : asInThePaper(arguments);
    return batch.transform(treatment, arguments.given("detail") ? detailWriter(arguments) : nullptr);
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {batchOptions(), kPhotoOptions, kPaperOptions, filterOptions()},
                      enhance);
}
