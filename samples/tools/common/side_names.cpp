#include "common/side_names.hpp"

#include "common/text.hpp"

#include <algorithm>

namespace sample {

namespace fs = std::filesystem;

std::vector<fs::path> worldFilesOf(const fs::path& image)
{
    const std::string extension = image.extension();
    if (extension.size() < 3)
        return {};
    const std::string shortened{'.', extension[1], extension.back()};
    std::vector<fs::path> files;
    for (const std::string& stem : {shortened, extension})
        for (const std::string& spelled : {lowerCase(stem) + 'w', stem + 'W'})
            files.push_back(fs::path(image).replace_extension(spelled));
    return files;
}

std::vector<fs::path> sharedWorldFilesOf(const fs::path& image)
{
    return {fs::path(image).replace_extension(".wld"), fs::path(image).replace_extension(".WLD")};
}

namespace {

std::vector<fs::path> existingWorldFilesOf(const fs::path& image)
{
    std::vector<fs::path> files;
    std::error_code absent;
    for (const auto& names : {worldFilesOf(image), sharedWorldFilesOf(image)})
        std::copy_if(names.begin(), names.end(), std::back_inserter(files),
                     [&](const fs::path& file) { return fs::exists(file, absent); });
    return files;
}

} // namespace

std::vector<fs::path> sideFilesOf(const fs::path& image)
{
    std::vector<fs::path> files = existingWorldFilesOf(image);
    std::error_code absent;
    if (const fs::path auxiliary = image.string() + ".aux.xml"; fs::exists(auxiliary, absent))
        files.push_back(auxiliary);
    return files;
}

bool hasWorldFile(const fs::path& image)
{
    return !existingWorldFilesOf(image).empty();
}

} // namespace sample
