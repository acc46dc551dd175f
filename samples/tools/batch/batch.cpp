// The file handling of the programs that take many files: applies a program's Treatment to every input.
//
// Folders on the command line are expanded to their files. Each file is recognised by its content, and goes
// through images/ (read, filter each page, write) or through video/. With several inputs the output is a
// folder, all output names are checked before any work, and a file that fails does not stop the others.

#include "batch/batch.hpp"

#include "common/filter_options.hpp"
#include "common/overwrites.hpp"
#include "common/pixels.hpp"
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
        if (!taken.insert(outputs.emplace_back(output)).second)
            SAMPLE_FAIL("%s: two inputs have this name", output.c_str());
    }
    return outputs;
}

/// The widest estimated range of the images that the filter will be given, so that all are filtered alike.
double rangeOf(const Picture& picture, const Treatment& treatment)
{
    double widest = 0;
    const auto measure = [&](const cv::Mat& image) {
        const cv::Mat valid = validPixels(image, treatment.missing);
        double least = 0, greatest = 0;
        cv::minMaxIdx(colorOf(image).reshape(1), &least, &greatest);
        if (least != greatest) // A blank page has no range of its own.
            widest = std::max(widest, cv::epgif::estimateRange(image, valid));
        return image;
    };
    for (Page page : picture.pages)
        filterPage(page, measure, {treatment.lumaOnly, treatment.missing});
    return widest > 0 ? widest : 1;
}

void transformImage(const std::string& input, const Output& output, const Treatment& treatment,
                    const Arguments& arguments, const PictureObserver& observer)
{
    // --missing and --range refer to the stored numbers, so those must not be stretched or converted.
    Picture picture =
        readPicture(input, treatment.missing || arguments.given("range") ? Reading::Values : Reading::Colors);
    checkImageOutput(output);
    cv::Ptr<cv::epgif::Filter> filter =
        treatment.withRange ? treatment.withRange(rangeOf(picture, treatment)) : treatment.filter;
    {
        const Activity activity(input, "filtering");
        const RangeNotes notes(input, treatment.rangeRemedy);
        if (observer)
            observer(picture, filter);
        // The frames of an animation (delay >= 0) share the middle frame's statistics, or they would flicker.
        if (const Page& middle = picture.pages[picture.pages.size() / 2];
            middle.delay >= 0 && !arguments.given("per-frame"))
            filter = frozenOn(filter, treatment.guide.empty() ? middle.pixels : treatment.guide);
        const auto apply = [&](const cv::Mat& image) {
            return treatment.operation(filter, treatment.guide, image);
        };
        for (Page& page : picture.pages)
            filterPage(page, apply, {treatment.lumaOnly, treatment.missing, treatment.forDisplay});
    }
    writePicture(output, std::move(picture));
}

void transformFile(const std::string& input, const std::string& output, Treatment treatment,
                   const Arguments& arguments, const PictureObserver& observer)
{
    if (wantsAutoRange(arguments))
        treatment.withRange = [&](double range) {
            return withAutoRange(*treatment.filter, arguments, input, range, treatment.guide);
        };
    if (isVideo(input))
        transformVideo(input, {output, arguments, videoExtensionLike(input)}, treatment,
                       {arguments.text("codec"), arguments.given("per-frame")});
    else
        transformImage(input, {output, arguments, extensionLike(input)}, treatment, arguments, observer);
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
           (isAmong(extension, kVideoExtensions) || !videoExtensionLike(name).empty());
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

bool Batch::transform(const Treatment& treatment, const PictureObserver& observer) const
{
    return forEach([&](const std::string& input, const std::string& output) {
        transformFile(input, output, treatment, arguments_, observer);
    });
}

} // namespace sample
