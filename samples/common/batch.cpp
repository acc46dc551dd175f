#include "common/batch.hpp"

#include "common/images.hpp"

#include <filesystem>
#include <iostream>
#include <set>

namespace sample {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> outputsFor(const std::vector<std::string>& inputs, const std::string& output)
{
    std::error_code error;
    if (inputs.size() == 1 && !fs::is_directory(output, error) && output.back() != '/')
        return {output};
    if (!fs::is_directory(output, error) &&
        (fs::path(output).has_extension() || !fs::create_directories(output, error)))
        SAMPLE_FAIL("%s: must be a folder for these inputs%s", output.c_str(),
                    error && error != std::errc::no_such_file_or_directory ? (": " + error.message()).c_str()
                                                                           : "");
    std::vector<std::string> outputs;
    std::set<std::string> taken;
    for (const std::string& input : inputs)
    {
        outputs.push_back((fs::path(output) / fs::path(input).filename()).string());
        if (!taken.insert(outputs.back()).second)
            SAMPLE_FAIL("%s: two inputs have this name", outputs.back().c_str());
        if (fs::equivalent(input, outputs.back(), error))
            SAMPLE_FAIL("%s: would be overwritten; choose another folder", input.c_str());
    }
    return outputs;
}

} // namespace

bool transformFiles(const Arguments& arguments, cv::epgif::Filter& filter, const Transform& transform,
                    const cv::Mat& guide)
{
    const std::vector<std::string>& inputs = arguments.inputs(1, SIZE_MAX, "one or more input files");
    const std::vector<std::string> outputs = outputsFor(inputs, arguments.required("o"));
    auto* guided = dynamic_cast<cv::epgif::LocalLinearFilter*>(&filter);
    const bool freezes = guided && !guided->hasFrozenStatistics() && !arguments.given("per-frame") &&
                         guided->getStatisticsMode() == cv::epgif::STATISTICS_MEASURED;
    bool succeeded = true;
    for (size_t i = 0; i < inputs.size(); ++i)
    {
        if (inputs.size() > 1)
            std::cout << i + 1 << " of " << inputs.size() << ": " << inputs[i] << std::endl;
        const auto transformFile = [&] {
            if (!isVideo(inputs[i]))
            {
                const cv::Mat image = readImage(inputs[i]);
                checkImageOutput(outputs[i]);
                return writeImage(outputs[i], transform(image));
            }
            if (freezes)
                guided->freezeStatistics(guide.empty() ? typicalFrame(inputs[i]) : guide);
            transformVideo(inputs[i], outputs[i], transform);
        };
        succeeded &= attempt(transformFile, inputs.size() > 1 ? inputs[i] : "");
        if (freezes)
            guided->releaseStatistics();
    }
    return succeeded;
}

} // namespace sample
