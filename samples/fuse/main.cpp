#include "common/filter_options.hpp"
#include "common/images.hpp"
#include "common/program.hpp"
#include "common/progress.hpp"
#include "fuse/align.hpp"

namespace {

using namespace sample;

const char* const kAbout =
    R"(Fuses exposures of one scene into one well-exposed image, holding one frame at a time.
The result has the depth of the frames. Any filter option replaces the method's own filter.

  epgif-fuse dark.jpg normal.jpg bright.jpg -o fused.jpg
  epgif-fuse stack/*.tif -o fused.tif --align)";

const OptionGroup kOptions{
    "Options",
    {{"o output", "FILE", "the result"},
     {"method", "NAME", "default, mertens, kou2017, li2017, li2017-detail, wang2019 or paper", "default"},
     {"align", "", "shift hand-held frames onto the middle one first"}}};

/// Reads the frames of a stack, each as often as it is needed.
class Frames
{
public:
    Frames(const std::vector<std::string>& paths, bool align) : paths_(paths), shifts_(paths.size())
    {
        const cv::Mat first = readImage(paths[0]);
        size_ = first.size();
        type_ = first.type();
        // Reading them all now finds a bad frame before the long work begins.
        cv::Mat previous;
        for (size_t i = 0; i < paths.size(); ++i)
        {
            const cv::Mat frame = i ? read(i) : first, grey = align ? alignmentView(frame) : cv::Mat();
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
        cv::Mat frame = readImage(paths_[index]);
        if (frame.size() != size_ || frame.type() != type_)
            SAMPLE_FAIL("%s: is %dx%d %s but %s is %dx%d %s; frames must have the same size and type",
                        paths_[index].c_str(), frame.cols, frame.rows, cv::typeToString(frame.type()).c_str(),
                        paths_[0].c_str(), size_.width, size_.height, cv::typeToString(type_).c_str());
        return shifted(frame, shifts_[index]);
    }

    int depth() const { return CV_MAT_DEPTH(type_); }

private:
    const std::vector<std::string>& paths_;
    std::vector<cv::Point> shifts_;
    cv::Size size_;
    int type_;
};

bool fuse(const Arguments& arguments)
{
    const std::vector<std::string>& paths = arguments.inputs(2, SIZE_MAX, "two or more frames");
    const int method = arguments.choice(
        "method", {"default", "mertens", "kou2017", "li2017", "li2017-detail", "wang2019", "paper"});
    const auto fusion =
        cv::epgif::createExposureFusion(method, choosesFilter(arguments) ? filterFrom(arguments) : nullptr);
    checkImageOutput(arguments.required("o"));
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
    writeImage(arguments.text("o"), rescaled(fused, frames.depth()));
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOptions, filterOptions()}, fuse);
}
