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
void runStages(VideoReader& reader, const FrameFilter& filter, const std::function<void(Item)>& write,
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
                filter.apply(*item->frame);
                progress.show(++frames);
            }
            if (!filtered.push(std::move(*item)))
                break;
        }
    }
    writing.get();
    reading.get();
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
    keepFreedMemory();
    const bool autorotate = !isMp4Family(containerFor(output));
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
    Progress progress(input, "frame", reader.frameCount());
    naming(input, [&] {
        runStages(
            reader, filter, [&](Item item) { naming(output.name, [&] { writer.write(std::move(item)); }); },
            progress);
    });
    naming(output.name, [&] { writer.finish(); });
    if (decodingHadErrors())
        note(input, "some of its frames are damaged, and are patched or left out");
    naming(output.name, [&] { destination.commit({exampleFrame->width, exampleFrame->height}); });
}

Playback playVideo(const std::string& name)
{
    return naming(name, [&] {
        localFile(name); // It is read more than once.
        const cv::Mat middle = Planes(*VideoReader::middleFrame(name, true)).image();
        auto reader = std::make_shared<VideoReader>(name, true);
        const auto next = [name, reader]() mutable {
            Frame frame = reader->nextFrame();
            if (!frame)
                frame = (reader = std::make_shared<VideoReader>(name, true))->nextFrame();
            return Planes(*frame).image();
        };
        return Playback{middle, av_q2d(reader->frameRate()), next};
    });
}

} // namespace sample
