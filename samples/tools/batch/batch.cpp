// The file handling of the programs that take many files: applies a program's Treatment to every input.
//
// Folders on the command line are expanded to their files. Each file is recognised by its content, and goes
// through images/ (read, filter each page, write) or through video/. With several inputs the output is a
// folder, all output names are checked before any work, and a file that fails does not stop the others.
// A large raster is not held whole, but filtered as it is written: see in_windows.cpp.

#include "batch/batch.hpp"

#include "batch/in_windows.hpp"
#include "common/filter_options.hpp"
#include "common/overwrites.hpp"
#include "common/progress.hpp"
#include "images/channels.hpp"
#include "images/images.hpp"
#include "video/video.hpp"

#include <filesystem>
#include <iostream>
#include <list>
#include <set>

#include <unistd.h>

namespace sample {
namespace {

namespace fs = std::filesystem;

/// Creates the folder and any missing parents. Each new one is added to `made`, deepest first, so that it is
/// removed again if it stays empty.
void makeFolder(const std::string& name, std::list<TemporaryPath>& made)
{
    std::error_code error;
    if (fs::is_directory(name, error))
        return;
    if (isStandardOutput(name) || fs::path(name).has_extension())
        SAMPLE_FAIL("%s: must be a folder for these inputs", name.c_str());
    fs::path folder;
    for (const fs::path& part : fs::path(name))
        if (folder /= part; fs::create_directory(folder, error))
            made.emplace_front(folder.string());
        else if (error)
            SAMPLE_FAIL("%s: must be a folder for these inputs: %s", name.c_str(), error.message().c_str());
}

/// The output path of each input. Throws if two would be equal.
std::vector<std::string> namesInFolder(const std::vector<std::string>& inputs, const std::string& folder,
                                       const Arguments& arguments, const Batch::Renaming& extensionFor)
{
    std::vector<std::string> outputs;
    std::set<std::string> taken;
    for (const std::string& input : inputs)
    {
        if (input == "-")
            SAMPLE_FAIL("standard input has no name, so -o must be a file and not a folder");
        fs::path output = fs::path(folder) / fs::path(input).filename();
        if (arguments.given("format"))
            output.replace_extension(Output(output, arguments, "").extension);
        else if (extensionFor)
            output.replace_extension(extensionFor(input));
        else if (access(input.c_str(), R_OK) == 0 && fs::is_regular_file(input) && isGdalRaster(input))
            output.replace_extension(".tif"); // Its own format is not written.
        if (!taken.insert(outputs.emplace_back(output)).second)
            SAMPLE_FAIL("%s: two inputs have this name", output.c_str());
    }
    return outputs;
}

/// The widest estimated range of the images that the filter will be given, so that all are filtered alike.
double rangeOf(const Picture& picture, const Treatment& treatment, const std::string& input)
{
    double widest = 0;
    for (const Page& page : picture.pages)
        widest = std::max(widest, estimateRangeOf(page, rulesFor(page, treatment, input, true), input));
    return widest > 0 ? widest : 1;
}

/// Makes a lazy page hold its pixels, unless it can be filtered and written in windows.
void holdIfNeeded(Page& page, const Treatment& treatment, const std::string& input, const Output& output)
{
    if (!page.lazy)
        return;
    const std::string reason = formatOf(output).holds(kAnyRaster)
                                   ? obstacleToWindows(treatment.filter, page.size())
                                   : "only TIFF is written in windows";
    if (reason.empty())
        return;
    noteHeldWhole(input, reason);
    const Activity activity(input, "reading");
    page = naming(input, [&] { return page.whole(); });
}

void transformImage(const std::string& input, const Output& output, const Treatment& treatment,
                    const Page& guide, const Arguments& arguments, const PictureObserver& observer)
{
    // --missing and --range refer to the stored numbers, so those must not be stretched or converted.
    Picture picture =
        openPicture(input, treatment.missing || arguments.given("range") ? Reading::Values : Reading::Colors);
    checkImageOutput(output);
    holdIfNeeded(picture.pages[0], treatment, input, output);
    cv::Ptr<cv::epgif::Filter> filter =
        treatment.withRange ? treatment.withRange(rangeOf(picture, treatment, input)) : treatment.filter;
    {
        const RangeNotes notes(input, treatment.rangeRemedy);
        if (observer)
            observer(picture, filter);
        const bool isLazy = picture.pages[0].lazy != nullptr;
        if (isLazy)
            picture.pages[0] = filteredInWindows(picture.pages[0], guide, treatment, filter, input);
        const Activity activity(input, "filtering");
        const cv::Mat wholeGuide = isLazy && picture.pages.size() == 1 ? cv::Mat() : guide.whole().pixels;
        // The frames of an animation (delay >= 0) share the middle frame's statistics, or they would flicker.
        if (const Page& middle = picture.pages[picture.pages.size() / 2];
            middle.delay >= 0 && !arguments.given("per-frame"))
            filter = frozenOn(filter, wholeGuide.empty() ? middle.pixels : wholeGuide);
        const auto apply = [&](const cv::Mat& image, size_t /*group*/) {
            return treatment.operation(filter, wholeGuide, image);
        };
        for (Page& page : picture.pages)
            if (!page.lazy)
                filterPage(page, apply, rulesFor(page, treatment, input, false));
    }
    writePicture(output, std::move(picture));
}

void transformFile(const std::string& input, const std::string& output, Treatment treatment,
                   const Page& guide, const Arguments& arguments, const PictureObserver& observer)
{
    if (wantsAutoRange(arguments))
        treatment.withRange = [&](double range) {
            return withAutoRange(*treatment.filter, arguments, input, range, rangeSampleOf(guide).pixels);
        };
    if (!isVideo(input))
        return transformImage(input, {output, arguments, extensionLike(input)}, treatment, guide, arguments,
                              observer);
    treatment.guide = guide.whole().pixels;
    transformVideo(input, {output, arguments, videoExtensionLike(input)}, treatment,
                   {arguments.text("codec"), arguments.given("per-frame")});
}

} // namespace

Option codecOption()
{
    return {
        "codec", "NAME",
        "for video: h264, hevc, vp9, av1, prores, ffv1, mjpeg or mpeg4; by default one that browsers play"};
}

OptionGroup batchOptions()
{
    OptionGroup group = outputOptions("the result; for several inputs or a folder of them, a folder where "
                                      "each keeps its name; for standard input, standard output by default");
    group.options.push_back(codecOption());
    group.options.push_back(
        {"per-frame", "",
         "measure the filter's statistics on each frame, not once for the video; this can flicker"});
    return group;
}

bool isVideo(const std::string& name)
{
    const std::string extension = extensionOf(name);
    return !formatOfFile(name) && !isAmong(extension, kRawExtensions) &&
           (isAmong(extension, kVideoExtensions) ||
            (!videoExtensionLike(name).empty() && !isGdalRaster(name)));
}

std::vector<std::string> picturesAmong(const std::vector<std::string>& names)
{
    return withFoldersListed(names, [](const std::string& extension) {
        return formatWithExtension(extension) || isAmong(extension, kVideoExtensions);
    });
}

Batch::Batch(const Arguments& arguments)
    : Batch(arguments, arguments.inputs(1, SIZE_MAX, "one or more input files"), {}, {})
{
}

Batch::Batch(const Arguments& arguments, const std::vector<std::string>& given,
             std::vector<std::string> others, const Renaming& extensionFor)
    : arguments_(arguments), inputs_(picturesAmong(given))
{
    const bool piped =
        given == std::vector<std::string>{"-"} && !arguments.given("o") && !isatty(STDOUT_FILENO);
    const std::string output = piped ? "-" : arguments.required("o");
    std::error_code absent;
    if (inputs_.size() > 1 || inputs_ != given || fs::is_directory(output, absent) || output.back() == '/')
        folder_ = output;
    outputs_ =
        folder_.empty() ? std::vector{output} : namesInFolder(inputs_, folder_, arguments, extensionFor);
    // The one result that -o names may replace its input, its mask, or the guide, as in rolling guidance.
    others.insert(others.end(), inputs_.begin(), inputs_.end());
    std::vector<std::string> replaceable = others;
    if (arguments.given("guide"))
        replaceable.push_back(arguments.text("guide"));
    refuseOverwrites(arguments, others, outputs_, folder_.empty() ? replaceable : std::vector<std::string>());
    if (inputs_.size() > 1 && wantsAutoRange(arguments) && arguments.given("save-params"))
        SAMPLE_FAIL("--range auto gives each file its own range, so --save-params needs a single input");
}

bool Batch::forEach(
    const std::function<void(const std::string& input, const std::string& output)>& work) const
{
    if (folder_.empty())
    {
        work(inputs_[0], outputs_[0]);
        return true;
    }
    std::list<TemporaryPath> madeFolders;
    makeFolder(folder_, madeFolders);
    bool succeeded = true;
    for (size_t i = 0; i < inputs_.size(); ++i)
    {
        if (inputs_.size() > 1)
            std::cout << i + 1 << " of " << inputs_.size() << ": " << inputs_[i] << std::endl;
        succeeded &= attempt([&] { work(inputs_[i], outputs_[i]); }, inputs_[i]);
    }
    return succeeded;
}

bool Batch::transform(const Treatment& treatment, const PictureObserver& observer, const Page& guide) const
{
    return forEach([&](const std::string& input, const std::string& output) {
        transformFile(input, output, treatment, guide, arguments_, observer);
    });
}

} // namespace sample
