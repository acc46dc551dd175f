#include "video/video.hpp"

#include "common/filter_options.hpp"
#include "common/pixels.hpp"
#include "common/progress.hpp"
#include "video/destination.hpp"
#include "video/frame_filter.hpp"
#include "video/queue.hpp"
#include "video/writer.hpp"

#include <future>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace sample {
namespace {

using Items = Queue<Item>;
/// Changes a frame in place.
using FrameStep = std::function<void(AVFrame&)>;

/// Each frame allocates the same large buffers. By default glibc returns them to the system after each frame,
/// and the page faults of getting them back take longer than the filter.
void keepFreedMemory()
{
#ifdef __GLIBC__
    constexpr int kLargestKept = 32 << 20, kMostKept = 512 << 20;
    mallopt(M_MMAP_THRESHOLD, kLargestKept);
    mallopt(M_TRIM_THRESHOLD, kMostKept);
#endif
}

/// Decodes, filters and encodes on three threads. A stage that ends or throws closes its queues, which ends
/// the others. Rethrows the failure of any stage.
void runStages(VideoReader& reader, const FrameStep& step, const std::function<void(Item)>& write,
               Progress& progress)
{
    Items decoded, filtered;
    std::future<void> reading, writing;
    {
        const Items::Closer stopsReading(decoded), endsWriting(filtered);
        reading = std::async(std::launch::async, [&] {
            const Items::Closer closer(decoded);
            for (auto item = reader.next(); item && decoded.push(std::move(*item));)
                item = reader.next();
        });
        writing = std::async(std::launch::async, [&] {
            const Items::Closer closer(filtered);
            while (auto item = filtered.pop())
                write(std::move(*item));
        });
        int frames = 0;
        while (auto item = decoded.pop())
        {
            if (item->frame)
            {
                checked(av_frame_make_writable(item->frame.get()), "cannot be filtered");
                step(*item->frame);
                progress.show(++frames);
            }
            if (!filtered.push(std::move(*item)))
                break;
        }
    }
    writing.get();
    reading.get();
}

/// Passes all of `input` from the reader to the writer, and each frame through `step`.
void rewrite(const std::string& input, VideoReader& reader, const FrameStep& step, const Output& output,
             VideoWriter& writer)
{
    keepFreedMemory();
    Progress progress(input, "frame", reader.frameCount());
    naming(input, [&] {
        runStages(
            reader, step, [&](Item item) { naming(output.name, [&] { writer.write(std::move(item)); }); },
            progress);
    });
    naming(output.name, [&] { writer.finish(); });
    if (decodingHadErrors())
        note(input, "some of its frames are damaged, and are patched or left out");
}

/// Whether frames must be turned upright, as the output cannot say how to turn them.
bool autorotatesFor(const Output& output)
{
    return !isMp4Family(containerFor(output));
}

cv::Ptr<cv::epgif::Filter> withTypicalStatistics(const cv::epgif::Filter& filter)
{
    const auto copy = copyOf(filter).dynamicCast<cv::epgif::LocalLinearFilter>();
    copy->setStatisticsMode(cv::epgif::STATISTICS_TYPICAL);
    return copy;
}

} // namespace

void transformVideo(const std::string& input, const Output& output, Treatment treatment,
                    const VideoOptions& options)
{
    const bool autorotate = autorotatesFor(output);
    const VideoDestination destination(output);
    VideoReader reader = naming(input, [&] { return VideoReader(input, autorotate); });
    // The filter and the encoder are set up from one frame. Unless something is measured on it, only its
    // format matters.
    bool freezing = !options.perFrame && measuresStatistics(treatment.filter);
    const Frame exampleFrame =
        (freezing || treatment.withRange) && !reader.isStreaming()
            ? naming(input, [&] { return VideoReader::middleFrame(input, autorotate); })
            : reader.firstFrame();
    if (treatment.withRange)
    {
        const cv::Mat image = Planes(*exampleFrame).image();
        const double range = cv::epgif::estimateRange(image, validPixels(image, treatment.missing));
        treatment.filter =
            treatment.withRange(range > 1 ? range : whiteLevel(image.depth())); // A frame may be blank.
    }
    // Deep grey video is often data, such as depth or heat. One trial call shows whether it fits its range.
    if (const AVPixFmtDescriptor& format = describe(exampleFrame->format);
        format.nb_components == 1 && format.comp[0].depth > 8 && treatment.guide.empty())
    {
        const RangeNotes notes(input, treatment.rangeRemedy);
        treatment.operation(treatment.filter, {}, Planes(*exampleFrame).image());
    }
    if (freezing && reader.isStreaming() && treatment.guide.empty())
    {
        if (!isAmong(shortName(*treatment.filter), "GIF WAGIF")) // Those have no statistics.
            note(input, "a stream has no middle frame to measure, so the filter uses typical statistics");
        treatment.filter = withTypicalStatistics(*treatment.filter);
        freezing = false;
    }
    if (reader.isInterlaced() && !canSplitFields(*exampleFrame))
        note(input, "its fields differ in height, so they are filtered together");
    const FrameFilter filter(treatment, *exampleFrame, reader.orientation(), reader.isInterlaced(), freezing);
    VideoWriter writer = naming(output.name, [&] {
        return VideoWriter(reader, *exampleFrame, output, options.codec, destination.url());
    });
    rewrite(
        input, reader, [&](AVFrame& frame) { filter.apply(frame); }, output, writer);
    naming(output.name, [&] { destination.commit({exampleFrame->width, exampleFrame->height}); });
}

void repaintVideo(const std::string& input, const Output& output, const Repainting& repainting)
{
    const VideoDestination destination(output);
    VideoReader reader =
        naming(input, [&] { return VideoReader(input, autorotatesFor(output), repainting.addsAlpha); });
    const Frame first = reader.firstFrame();
    VideoWriter writer = naming(output.name, [&] {
        return VideoWriter(reader, *first, output, repainting.codec, destination.url());
    });
    if (repainting.addsAlpha && !writer.keepsAlpha())
        SAMPLE_FAIL("%s: this format or codec has no alpha; try .webm or .mov", output.name.c_str());
    const auto repaint = [&, orientation = reader.orientation()](AVFrame& frame) {
        Planes planes(frame);
        planes.replace(asStored(repainting.paint(upright(planes.image(), orientation)), orientation));
    };
    rewrite(input, reader, repaint, output, writer);
    naming(output.name, [&] { destination.commit({first->width, first->height}); });
}

std::function<cv::Mat()> framesOf(const std::string& name)
{
    const auto reader = naming(name, [&] { return std::make_shared<VideoReader>(name, true); });
    return [name, reader] {
        const Frame frame = naming(name, [&] { return reader->nextFrame(); });
        return frame ? Planes(*frame).image() : cv::Mat();
    };
}

Playback playVideo(const std::string& name)
{
    return naming(name, [&] {
        localFile(name); // It is read more than once.
        const cv::Mat middle = Planes(*VideoReader::middleFrame(name, true)).image();
        const auto next = [name, frames = framesOf(name)]() mutable {
            const cv::Mat frame = frames();
            return frame.empty() ? (frames = framesOf(name))() : frame;
        };
        return Playback{middle, av_q2d(VideoReader(name, true).frameRate()), next};
    });
}

} // namespace sample
