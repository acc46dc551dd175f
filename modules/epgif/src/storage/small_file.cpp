// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "storage/small_file.hpp"

#include "core/errors.hpp"
#include "storage/inflate.hpp"

#include <cerrno>
#include <cstring>
#include <fstream>

namespace cv::epgif {
namespace {

constexpr size_t kLargestSmallFile = 1 << 20;

/// Converts UTF-16 with a byte-order mark to bytes. Our formats are ASCII, so a wider character can only be
/// in a comment, and becomes '?'.
String narrowedText(const String& wide)
{
    const size_t low = wide[0] == '\xFF' ? 0 : 1;
    String text;
    for (size_t i = 2; i + 1 < wide.size(); i += 2)
        text += wide[i + 1 - low] == 0 ? wide[i + low] : '?';
    return text;
}

} // namespace

String readSmallFile(const String& filename)
{
    String bytes(kLargestSmallFile + 1, '\0');
    std::ifstream file(filename, std::ios::binary);
    file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    if (!file.is_open() || file.bad())
        EPGIF_REFUSE("the file cannot be read: %s", std::strerror(errno));
    bytes.resize(file.gcount());
    if (bytes.size() > kLargestSmallFile)
        EPGIF_REFUSE("the file exceeds %zu bytes, so it holds neither parameters nor a model",
                     kLargestSmallFile);
    return isGzip(bytes) ? inflateGzip(bytes, kLargestSmallFile) : bytes;
}

String plainText(String bytes)
{
    if (bytes.rfind("\xFF\xFE", 0) == 0 || bytes.rfind("\xFE\xFF", 0) == 0)
        bytes = narrowedText(bytes);
    else if (bytes.rfind("\xEF\xBB\xBF", 0) == 0)
        bytes.erase(0, 3);
    if (bytes.find('\0') != String::npos)
        EPGIF_REFUSE("the file is not text in UTF-8, or in UTF-16 with a byte-order mark");

    String text;
    for (size_t i = bytes.find_first_not_of(" \t\r\n"); i < bytes.size(); ++i)
        if (bytes[i] != '\r' || bytes[i + 1] != '\n')
            text += bytes[i] == '\r' ? '\n' : bytes[i];
    if (text.empty())
        EPGIF_REFUSE("the file is empty");
    return text + '\n';
}

} // namespace cv::epgif
