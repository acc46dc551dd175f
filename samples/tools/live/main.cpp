// epgif-live: a HighGUI window that shows an image or video before and after a filter. One loop polls the
// sliders, makes a new filter when they move, and filters the current frame. A video's statistics are frozen
// on its middle frame, so that it does not flicker.

#include "batch/batch.hpp"
#include "common/files.hpp"
#include "common/filter_options.hpp"
#include "common/pixels.hpp"
#include "common/program.hpp"
#include "common/sheet.hpp"
#include "images/images.hpp"
#include "video/video.hpp"

#include <opencv2/highgui.hpp>
#include <opencv2/imgproc.hpp>

#include <array>
#include <optional>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

using namespace sample;

const char* const kAbout =
    R"(Shows an image or a video before and after a filter, with sliders to try its parameters.
A gain of 0 shows the smoothed picture, and more enhances its detail. Drag in the picture to move the split.
Space pauses a video, and Esc or Q quits.

  epgif-live photo.jpg
  epgif-live clip.mp4)";

const OptionGroup kOptions{
    "Options", {{"size", "PIXELS", "larger pictures are shrunk to this on their longer side", "1280"}}};
const char* const kWindow = "epgif-live";

enum Slider
{
    Filter,
    Radius,
    Lambda,
    Gain
};

struct SliderSpec
{
    const char* name;
    int start, most;
};

/// In the order of Slider. Lambda goes from 1e-5 to 10, in ten steps a decade.
const SliderSpec kSliders[] = {{"filter", 0, static_cast<int>(cv::epgif::getFilterNames().size()) - 1},
                               {"radius", 8, 64},
                               {"lambda", 30, 60},
                               {"gain", 0, 10}};

using Positions = std::array<int, std::size(kSliders)>;

/// Window toolkits abort when they cannot reach a display, so a child process tries first.
void requireDisplay()
{
    const pid_t child = fork();
    if (child == 0)
    {
        const rlimit noCore{};
        setrlimit(RLIMIT_CORE, &noCore);
        const QuietLibraries quiet;
        _exit(attempt([] { cv::namedWindow(kWindow); }) ? 0 : 1);
    }
    int status = 0;
    if (waitpid(child, &status, 0) != child || status != 0)
        SAMPLE_FAIL("there is no display to open a window on; epgif-compare writes a picture instead");
}

cv::Mat shrunk(const cv::Mat& image, int size)
{
    const cv::Mat picture = displayable(image);
    const int longer = std::max(picture.cols, picture.rows);
    return longer > size ? fitted(picture, std::max(picture.cols * size / longer, 1)) : picture;
}

/// Filters frames as the sliders say.
class Processor
{
public:
    Processor(const Positions& positions, const cv::Mat& reference)
        : positions_(positions),
          filter_(cv::epgif::createFilter(cv::epgif::getFilterNames()[positions[Filter]]))
    {
        const double lambda = std::pow(10.0, positions[Lambda] / 10.0 - 5);
        title_ = shortName(*filter_) + cv::format("  lambda %.2g  gain %d", lambda, positions[Gain]);
        if (const auto guided = filter_.dynamicCast<cv::epgif::LocalLinearFilter>())
        {
            guided->setRadius(positions[Radius]);
            guided->setLambda(lambda);
            guided->freezeStatistics(reference);
            title_ += cv::format("  radius %d", positions[Radius]);
        }
        else
            filter_.dynamicCast<cv::epgif::GlobalFilter>()->setLambda(lambda);
    }

    const Positions& positions() const { return positions_; }

    /// The result under its caption. If the filter fails, the frame is shown as it is.
    cv::Mat process(const cv::Mat& frame) const
    {
        cv::Mat result = frame.clone();
        cv::TickMeter clock;
        clock.start();
        // A gain of -1 subtracts the detail, which leaves the smoothed frame.
        const bool done = attempt([&] {
            cv::epgif::enhanceDetail(frame, result, positions_[Gain] ? positions_[Gain] : -1, filter_);
        });
        clock.stop();
        return captioned(result, "before | after: " + title_ +
                                     (done ? cv::format("  %.0f ms", clock.getTimeMilli()) : "  failed"));
    }

private:
    Positions positions_;
    cv::Ptr<cv::epgif::Filter> filter_;
    std::string title_;
};

void openWindow(int& split)
{
    cv::namedWindow(kWindow, cv::WINDOW_AUTOSIZE | cv::WINDOW_GUI_NORMAL);
    for (const SliderSpec& slider : kSliders)
    {
        cv::createTrackbar(slider.name, kWindow, nullptr, slider.most);
        cv::setTrackbarPos(slider.name, kWindow, slider.start);
    }
    const auto drag = [](int event, int x, int /*y*/, int flags, void* position) {
        if (event == cv::EVENT_LBUTTONDOWN || (flags & cv::EVENT_FLAG_LBUTTON))
            *static_cast<int*>(position) = x;
    };
    cv::setMouseCallback(kWindow, drag, &split);
}

/// Returns nullopt once the window has been closed: some toolkits then throw, and others return -1.
std::optional<Positions> readSliders()
{
    Positions positions{};
    try
    {
        for (size_t i = 0; i < positions.size(); ++i)
            positions[i] = cv::getTrackbarPos(kSliders[i].name, kWindow);
    }
    catch (const cv::Exception&)
    {
        return {};
    }
    return positions[Filter] < 0 ? std::nullopt : std::optional(positions);
}

void showSplit(const cv::Mat& before, const cv::Mat& after, int split)
{
    cv::Mat view = after.clone(), picture = view.rowRange(view.rows - before.rows, view.rows);
    if (const int width = std::min(split, before.cols); width > 0)
        before.colRange(0, width).copyTo(picture.colRange(0, width));
    cv::line(picture, {split, 0}, {split, picture.rows}, cv::Scalar::all(255));
    cv::imshow(kWindow, view);
}

bool live(const Arguments& arguments)
{
    const std::string& path = arguments.inputs(1, 1, "one image or video")[0];
    const int size = arguments.integer("size", 16, 16384);
    openInput(path);
    requireDisplay();
    const Playback video = isVideo(path) ? playVideo(path) : Playback{readAsSrgb(path), 30, nullptr};
    const cv::Mat reference = shrunk(video.middle, size);
    const double frameTime = 1000 / std::max(video.framesPerSecond, 1.0);

    int split = reference.cols / 2;
    openWindow(split);
    std::optional<Processor> processor;
    cv::Mat before = reference, after;
    bool playing = video.next != nullptr;
    for (auto positions = readSliders(); positions; positions = readSliders())
    {
        cv::TickMeter clock;
        clock.start();
        const bool changed = !processor || processor->positions() != *positions;
        if (changed)
            processor.emplace(*positions, reference);
        if (playing)
            before = shrunk(video.next(), size);
        if (changed || playing)
            after = processor->process(before);
        showSplit(before, after, split);
        clock.stop();
        const int key = cv::waitKey(std::max(cvRound(frameTime - clock.getTimeMilli()), 1));
        if (key == 27 || key == 'q' || key == 'Q')
            break;
        playing = video.next && playing != (key == ' ');
    }
    return true;
}

} // namespace

int main(int argc, char** argv)
{
    return runProgram(argc, argv, kAbout, {kOptions}, live);
}
