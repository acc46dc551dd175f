#include "common/side_names.hpp"

#include "common/files.hpp"
#include "common/text.hpp"

#include <opencv2/core.hpp>

#include <algorithm>
#include <iterator>

#include <unistd.h>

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

/// Finds a file beside `path`, whose name is `path`, with or without its extension, plus one of `suffixes` in
/// lower or upper case. Empty if there is none.
std::string companionOf(const std::string& path, const std::vector<std::string>& suffixes)
{
    for (const std::string& stem : {path, fs::path(path).replace_extension().string()})
        for (const std::string& suffix : suffixes)
            for (const std::string& candidate : {stem + suffix, stem + cv::toUpperCase(suffix)})
                if (std::error_code absent; candidate != path && fs::is_regular_file(candidate, absent))
                    return candidate;
    return "";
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

std::string plainEnviHeader(const std::string& path)
{
    constexpr size_t kLongestHeader = 1 << 20;
    std::string text = readBytes(path, kLongestHeader), plain;
    // Keys and numbers are ASCII, so dropping zero bytes undoes UTF-16. Any byte-order mark is stripped next.
    text.erase(std::remove(text.begin(), text.end(), '\0'), text.end());
    text.erase(0, text.find_first_not_of("\xEF\xBB\xBF\xFF\xFE \t\r\n"));
    if (lowerCase(text.substr(0, 4)) != "envi")
        return "";
    std::replace(text.begin(), text.end(), '\r', '\n');
    for (const std::string& line : splitAt("ENVI" + text.substr(4), '\n'))
    {
        std::istringstream words(line);
        const std::string spaced = joined({std::istream_iterator<std::string>(words), {}}, " ");
        if (!spaced.empty() && spaced[0] != ';')
            plain += spaced + "\n";
    }
    return plain;
}

EnviFiles enviFilesOf(const std::string& path)
{
    const bool isHeader = extensionOf(path) == ".hdr";
    const std::string header = isHeader ? path : companionOf(path, {".hdr"});
    if (std::error_code absent; !fs::is_regular_file(header, absent) || access(header.c_str(), R_OK) != 0 ||
                                plainEnviHeader(header).empty())
        return {};
    return {header, isHeader ? companionOf(path, {"", ".img", ".dat", ".raw", ".bsq", ".bil", ".bip", ".bin"})
                             : path};
}

} // namespace sample
