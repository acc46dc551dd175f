// epgif-enhance: cv::epgif::enhanceDetail or enhanceLumaDetail on images and videos. This file defines the
// operation on one image, and batch/ applies it to the files.

#include "batch/batch.hpp"
#include "common/filter_options.hpp"
#include "common/pixels.hpp"
#include "common/program.hpp"
#include "images/images.hpp"

namespace {

using namespace sample;

const char* const kAbout =
    R"(Boosts the fine detail of images or videos. Colour profiles, metadata, pages, georeferencing
and sound are kept where the output can hold them, and otherwise get a note.
The radius is 16 unless it is given.

  epgif-enhance in.jpg -o out.jpg
  epgif-enhance in.jpg -o out.jpg --gain 2 --luma --detail detail.png
  epgif-enhance clip.mp4 -o crisp.mp4)";

const OptionGroup kOptions{
    "Enhancing",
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

bool enhance(const Arguments& arguments)
{
    const Batch batch(arguments);
    const double gain = arguments.number("gain");
    const bool luma = arguments.given("luma");
    Treatment treatment{filterFrom(arguments, kRadius),
                        [&](const auto& filter, const cv::Mat& /*guide*/, const cv::Mat& image) {
                            cv::Mat result;
                            (luma ? cv::epgif::enhanceLumaDetail : cv::epgif::enhanceDetail)(image, result,
                                                                                             gain, filter);
                            return result;
                        }};
    treatment.lumaOnly = luma;
    return batch.transform(treatment, arguments.given("detail") ? detailWriter(arguments) : nullptr);
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {batchOptions(), kOptions, filterOptions()}, enhance);
}
