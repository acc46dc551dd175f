#include "common/filter_options.hpp"
#include "common/pixels.hpp"
#include "common/program.hpp"
#include "common/progress.hpp"
#include "fuse/align.hpp"
#include "images/color.hpp"
#include "images/images.hpp"

#include <filesystem>

namespace {

using namespace sample;

const char* const kAbout =
    R"(Fuses exposures of one scene into one well-exposed image, holding one frame at a time.
The result has the depth, profile and metadata of the middle frame.
Any filter option replaces the method's own filter.

  epgif-fuse dark.jpg normal.jpg bright.jpg -o fused.jpg
  epgif-fuse stack/ -o fused.tif --align)";

const OptionGroup kOutput = outputOptions("the result");
const OptionGroup kOptions{
    "Fusion",
    {{"method", "NAME", "default, mertens, kou2017, li2017, li2017-detail, wang2019 or paper", "default"},
     {"align", "", "shift hand-held frames onto the middle one first"}}};

std::string shapeOf(cv::Size size, int type)
{
    return cv::format("%dx%d %s", size.width, size.height, cv::typeToString(type).c_str());
}

/// Reads the frames of a stack, each as often as it is needed.
class Frames
{
public:
    Frames(const std::vector<std::string>& paths, bool align)
        : paths_(paths), shifts_(paths.size()), middle_(readPhoto(paths[paths.size() / 2]))
    {
        size_ = middle_.pages[0].pixels.size();
        type_ = middle_.pages[0].pixels.type();
        middle_.pages[0].pixels.release();
        // Reading them all now finds a bad frame before the long work begins.
        cv::Mat previous;
        for (size_t i = 0; i < paths.size(); ++i)
        {
            const cv::Mat frame = read(i), grey = align ? alignmentView(frame) : cv::Mat();
            // Neighbouring exposures look most alike, so the shifts are chained.
            if (align && i > 0)
                shifts_[i] = shifts_[i - 1] + shiftBetween(previous, grey);
            previous = grey;
        }
        const cv::Point middle = shifts_[paths.size() / 2];
        for (cv::Point& shift : shifts_)
            shift -= middle;
    }

    cv::Mat read(size_t index) const
    {
        const Page& model = middle_.pages[0];
        Page page = readPhoto(paths_[index]).pages[0];
        if (page.pixels.size() != size_ || page.pixels.type() != type_)
            SAMPLE_FAIL("%s: is %s but %s is %s; frames must have the same size and type",
                        paths_[index].c_str(), shapeOf(page.pixels.size(), page.pixels.type()).c_str(),
                        paths_[paths_.size() / 2].c_str(), shapeOf(size_, type_).c_str());
        if (page.profile != model.profile)
        {
            convertColor(page, model.transfer, model.profile);
            page.pixels = rescaled(page.pixels, CV_MAT_DEPTH(type_));
        }
        return shifted(page.pixels, shifts_[index]);
    }

    /// The middle frame, with its profile and metadata, around the fused pixels.
    Picture pictureOf(const cv::Mat& fused) const
    {
        Picture picture = middle_;
        picture.pages[0].pixels = rescaled(fused, CV_MAT_DEPTH(type_));
        return picture;
    }

private:
    const std::vector<std::string>& paths_;
    std::vector<cv::Point> shifts_;
    Picture middle_; ///< Without its pixels.
    cv::Size size_;
    int type_;
};

std::vector<std::string> framePaths(const Arguments& arguments)
{
    const std::vector<std::string>& given = arguments.inputs(1, SIZE_MAX, "two or more frames");
    std::vector<std::string> paths = withFoldersListed(given, formatWithExtension);
    if (paths.size() < 2)
        SAMPLE_FAIL("expected two or more frames, but got 1; see --help");
    // It may be the result of an earlier run, or a frame that would be lost.
    for (const std::string& path : paths)
        if (std::error_code absent;
            paths != given && std::filesystem::equivalent(path, arguments.required("o"), absent))
            SAMPLE_FAIL("%s: is both the result and one of the folder's frames; write elsewhere",
                        path.c_str());
    return paths;
}

bool fuse(const Arguments& arguments)
{
    const std::vector<std::string> paths = framePaths(arguments);
    const int method = arguments.choice(
        "method", {"default", "mertens", "kou2017", "li2017", "li2017-detail", "wang2019", "paper"});
    const auto fusion =
        cv::epgif::createExposureFusion(method, choosesFilter(arguments) ? filterFrom(arguments) : nullptr);
    const Output output(arguments.required("o"), arguments, extensionLike(paths[0]));
    checkImageOutput(output);
    const Frames frames(paths, arguments.given("align"));

    for (const bool blending : {false, true})
    {
        Progress progress(blending ? "blending" : "weighing", "frame", static_cast<int>(paths.size()));
        for (size_t i = 0; i < paths.size(); ++i)
        {
            if (!attempt([&] { blending ? fusion->blend(frames.read(i)) : fusion->survey(frames.read(i)); },
                         paths[i]))
                return false;
            progress.show(static_cast<int>(i) + 1);
        }
    }
    cv::Mat fused;
    fusion->finish(fused);
    writePicture(output, frames.pictureOf(fused));
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOutput, kOptions, filterOptions()}, fuse);
}
