// The file handling of epgif-smooth and epgif-enhance: applies a program's Treatment to every input.
//
// Folders on the command line are expanded to their files. Each file is recognised by its content, and goes
// through images/ (read, filter each page, write) or through video/. With several inputs the output is a
// folder, all output names are checked before any work, and a file that fails does not stop the others.

#include "batch/batch.hpp"

#include "common/filter_options.hpp"
#include "images/channels.hpp"
#include "images/images.hpp"
#include "video/video.hpp"

#include <filesystem>
#include <iostream>
#include <list>
#include <set>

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

/// The output path of each input. Throws if two would be equal, or if one would overwrite its input.
std::vector<std::string> namesInFolder(const std::vector<std::string>& inputs, const std::string& folder,
                                       const Arguments& arguments)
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
        if (!taken.insert(outputs.emplace_back(output)).second)
            SAMPLE_FAIL("%s: two inputs have this name", output.c_str());
        if (std::error_code absent; fs::equivalent(input, output, absent))
            SAMPLE_FAIL("%s: would be overwritten; choose another folder", input.c_str());
    }
    return outputs;
}

void transformImage(const std::string& input, const Output& output, const Treatment& treatment,
                    const Arguments& arguments, const PictureObserver& observer)
{
    // --missing and --range refer to the stored numbers, so those must not be stretched or converted.
    Picture picture =
        readPicture(input, treatment.missing || arguments.given("range") ? Reading::Values : Reading::Colors);
    if (observer)
        observer(picture);
    checkImageOutput(output);
    cv::Ptr<cv::epgif::Filter> filter = treatment.filter;
    // The frames of an animation (delay >= 0) share the middle frame's statistics, or they would flicker.
    if (const Page& middle = picture.pages[picture.pages.size() / 2];
        middle.delay >= 0 && !arguments.given("per-frame"))
        filter = frozenOn(filter, treatment.guide.empty() ? middle.pixels : treatment.guide);
    for (Page& page : picture.pages)
        filterPage(page,
                   [&](const cv::Mat& image) { return treatment.operation(filter, treatment.guide, image); },
                   {treatment.lumaOnly, treatment.missing});
    writePicture(output, std::move(picture));
}

void transformFile(const std::string& input, const std::string& output, const Treatment& treatment,
                   const Arguments& arguments, const PictureObserver& observer)
{
    if (isVideo(input))
        transformVideo(input, {output, arguments, videoExtensionLike(input)}, treatment,
                       {arguments.text("codec"), arguments.given("per-frame")});
    else
        transformImage(input, {output, arguments, extensionLike(input)}, treatment, arguments, observer);
}

} // namespace

OptionGroup batchOptions()
{
    OptionGroup group = outputOptions(
        "the result; for several inputs or a folder of them, a folder where each keeps its name");
    group.options.push_back({"codec", "NAME",
                             "for video: h264, hevc, vp9, av1, prores, ffv1, mjpeg or mpeg4; by default one "
                             "that browsers play"});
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

bool transformFiles(const Arguments& arguments, const Treatment& treatment, const PictureObserver& observer)
{
    const std::vector<std::string>& given = arguments.inputs(1, SIZE_MAX, "one or more input files");
    const std::vector<std::string> inputs = withFoldersListed(given, [](const std::string& extension) {
        return formatWithExtension(extension) || isAmong(extension, kVideoExtensions);
    });
    const std::string output = arguments.required("o");
    std::error_code absent;
    if (inputs.size() == 1 && inputs == given && !fs::is_directory(output, absent) && output.back() != '/')
    {
        transformFile(inputs[0], output, treatment, arguments, observer);
        return true;
    }
    const std::vector<std::string> outputs = namesInFolder(inputs, output, arguments);
    std::list<TemporaryPath> madeFolders;
    makeFolder(output, madeFolders);
    bool succeeded = true;
    for (size_t i = 0; i < inputs.size(); ++i)
    {
        if (inputs.size() > 1)
            std::cout << i + 1 << " of " << inputs.size() << ": " << inputs[i] << std::endl;
        succeeded &=
            attempt([&] { transformFile(inputs[i], outputs[i], treatment, arguments, observer); }, inputs[i]);
    }
    return succeeded;
}

} // namespace sample
