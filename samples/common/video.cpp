#include "common/video.hpp"

#include "common/errors.hpp"
#include "common/files.hpp"
#include "common/progress.hpp"

#include <set>

namespace sample {
namespace {

/// Some containers only estimate their length, so a video is truncated only if it falls short by more.
constexpr double kLeastShareOfFrames = 0.9;

int codecFor(const std::string& extension)
{
    const char* code = extension == ".avi" ? "MJPG" : (extension == ".webm" ? "VP90" : "mp4v");
    return cv::VideoWriter::fourcc(code[0], code[1], code[2], code[3]);
}

int countFrames(const std::string& path)
{
    const QuietLibraries quiet;
    int count = 0;
    for (cv::VideoCapture video(path); video.grab();)
        ++count;
    return count;
}

} // namespace

bool isVideo(const std::string& path)
{
    return std::set<std::string>{".avi",  ".m4v", ".mkv", ".mov",  ".mp4",
                                 ".mpeg", ".mpg", ".mts", ".webm", ".wmv"}
        .count(extensionOf(path));
}

cv::VideoCapture openVideo(const std::string& path)
{
    openInput(path);
    const QuietLibraries quiet;
    cv::VideoCapture video(path);
    if (!video.isOpened())
        SAMPLE_FAIL("%s: is not a video in a known format, or is truncated", path.c_str());
    return video;
}

cv::Mat nextFrame(cv::VideoCapture& video)
{
    const QuietLibraries quiet;
    cv::Mat frame;
    video.read(frame);
    return frame;
}

cv::Mat typicalFrame(const std::string& path)
{
    cv::VideoCapture video = openVideo(path);
    const cv::Mat first = nextFrame(video);
    if (first.empty())
        SAMPLE_FAIL("%s: the video has no frames", path.c_str());
    const QuietLibraries quiet;
    video.set(cv::CAP_PROP_POS_FRAMES, std::floor(video.get(cv::CAP_PROP_FRAME_COUNT) / 2));
    const cv::Mat middle = nextFrame(video);
    return middle.empty() ? first : middle;
}

void transformVideo(const std::string& input, const std::string& output, const Transform& transform)
{
    if (!isVideo(output))
        SAMPLE_FAIL("%s: the input is a video, so this must be .mp4, .avi, .mkv, .mov or .webm",
                    output.c_str());
    PendingFile file(output);
    cv::VideoCapture video = openVideo(input);
    const double rate = video.get(cv::CAP_PROP_FPS), declared = video.get(cv::CAP_PROP_FRAME_COUNT);
    cv::VideoWriter writer;
    Progress progress(input, "frame", static_cast<int>(declared));
    int count = 0;
    for (cv::Mat frame = nextFrame(video); !frame.empty(); frame = nextFrame(video))
    {
        const cv::Mat result = transform(frame);
        {
            const QuietLibraries quiet;
            if (count == 0 &&
                !writer.open(file.path(), codecFor(extensionOf(output)), rate > 0 ? rate : 25, result.size()))
                SAMPLE_FAIL("%s: there is no encoder for this format; try .mp4 or .avi", output.c_str());
            writer.write(result);
        }
        progress.show(++count);
    }
    {
        const QuietLibraries quiet;
        writer.release();
    }
    if (count == 0 || count < kLeastShareOfFrames * declared)
        SAMPLE_FAIL("%s: the video is truncated: %d of %.0f frames could be read", input.c_str(), count,
                    declared);
    // cv::VideoWriter reports no errors.
    if (countFrames(file.path()) != count)
        SAMPLE_FAIL("%s: cannot be written: frames are missing from it; is the disk full?", output.c_str());
    file.commit();
}

} // namespace sample
