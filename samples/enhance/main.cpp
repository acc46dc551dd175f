#include "common/batch.hpp"
#include "common/images.hpp"
#include "common/program.hpp"

namespace {

using namespace sample;

const char* const kAbout =
    R"(Boosts the fine detail of images or videos. Depth and alpha are kept; sound is not.
The radius is 16 unless it is given.

  epgif-enhance in.jpg -o out.jpg
  epgif-enhance in.jpg -o out.jpg --gain=2 --luma --detail=detail.png
  epgif-enhance clip.mp4 -o crisp.mp4)";

const OptionGroup kOptions{
    "Enhancing",
    {{"gain", "NUMBER", "how many times the detail is added", "5"},
     {"luma", "", "enhance the luma alone, so that colours keep their hue"},
     {"detail", "FILE", "also write the detail layer of a single image here, around mid-grey"}}};

constexpr int kRadius = 16;

bool enhance(const Arguments& arguments)
{
    const cv::Ptr<cv::epgif::Filter> filter = filterFrom(arguments, kRadius);
    const double gain = arguments.number("gain");
    const bool luma = arguments.given("luma");
    if (arguments.given("detail"))
    {
        if (isVideo(arguments.inputs(1, 1, "one image with --detail")[0]))
            SAMPLE_FAIL("--detail needs an image, not a video");
        checkImageOutput(arguments.text("detail"));
    }
    return transformFiles(arguments, *filter, [&](const cv::Mat& image) {
        cv::Mat result, detail;
        (luma ? cv::epgif::enhanceLumaDetail : cv::epgif::enhanceDetail)(image, result, gain, filter);
        if (arguments.given("detail"))
        {
            cv::epgif::extractDetail(image, detail, filter, luma);
            detail.convertTo(detail, CV_32F, 1 / whiteLevel(image.depth()), 0.5);
            writeImage(arguments.text("detail"), detail);
        }
        return result;
    });
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kBatchOptions, kOptions, filterOptions()}, enhance);
}
