#include "video/destination.hpp"

#include "video/writer.hpp"

#include <cstring>

#include <sys/stat.h>
#include <unistd.h>

namespace sample {

VideoDestination::VideoDestination(const Output& output)
{
    const AVOutputFormat& container = containerFor(output);
    if (!isOutputPipe(output.name) || isMp4Family(container) || isAmong(container.name, "avi asf"))
    {
        url_ = file_.emplace(output.name).path();
        return;
    }
    const int pipe = pipe_.emplace(openOutputPipe(output.name));
    struct stat status = {};
    if (pipe < 0 || fstat(pipe, &status) != 0)
        SAMPLE_FAIL("%s: cannot be written: %s", output.name.c_str(), std::strerror(errno));
    // Standard output may be a new file. If FFmpeg can seek in it, it adds the duration and an index.
    const std::string path = "/dev/fd/" + std::to_string(pipe);
    const bool canSeek = S_ISREG(status.st_mode) && status.st_size == 0 && access(path.c_str(), W_OK) == 0;
    url_ = canSeek ? path : "pipe:" + std::to_string(pipe);
}

void VideoDestination::commit(cv::Size size) const
{
    if (!file_)
        return;
    // FFmpeg cannot decode its own Theora below this width.
    if (constexpr int kNarrowest = 18; size.width >= kNarrowest)
        if (const Frame first = VideoReader(url_, false).firstFrame();
            cv::Size(first->width, first->height) != size)
            file_->fail(cv::format("it comes out as %dx%d", first->width, first->height));
    file_->commit();
}

} // namespace sample
