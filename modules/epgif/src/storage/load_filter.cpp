// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Loads a filter of any kind from a saved file. cv::Algorithm::load needs the class in advance; here the
// file's "name" key chooses it, through registry.cpp.
//
// People edit these files and pass them around, and cv::FileStorage misreads some ordinary spellings and can
// overflow the stack on deep nesting. So the file is read with a size limit (small_file.cpp), unpacked if it
// is gzipped (inflate.cpp), and checked and normalised before cv::FileStorage parses it from memory.

#include "core/errors.hpp"
#include "storage/small_file.hpp"

#include "opencv2/epgif/filter.hpp"

#include <cctype>
#include <cstring>
#include <regex>
#include <stdexcept>

namespace cv::epgif {
namespace {

/// cv::FileStorage recurses without a depth limit. This bounds the depth by counting the characters that can
/// open a level, of which a saved filter has a few dozen.
void requireShallow(const String& text)
{
    int marks = 0;
    for (size_t i = 0; i < text.size(); ++i)
        marks += std::strchr("[{<:", text[i]) ||
                 (text[i] == '-' && !std::isdigit(static_cast<uchar>(text[i + 1])));
    if (marks > 1000)
        EPGIF_REFUSE("the file has too many keys or brackets to be a saved filter");
}

/// Rewrites what people type and cv::FileStorage misreads: it wraps integers beyond 32 bits, takes 010 as
/// octal, refuses 4E-2, and wants a directive before YAML.
String respelled(const String& text)
{
    static const std::regex oddInteger(R"(([\s:>\[,][-+]?)(\d{10,200}|0\d{1,8})(?=[\s<,\]}]))");
    static const std::regex bareExponent(R"(([\s:>\[,][-+]?\d{1,200})E)");
    const String directive = std::strchr("%<{", text[0]) ? "" : "%YAML:1.0\n";
    return directive +
           std::regex_replace(std::regex_replace(text, oddInteger, "$1$2.0"), bareExponent, "$1.0e");
}

FileStorage parseStorage(const String& text)
{
    try
    {
        return {text, FileStorage::READ | FileStorage::MEMORY};
    }
    catch (const std::logic_error&)
    {
        EPGIF_REFUSE("this is not YAML, XML or JSON as save() writes it: a key is empty");
    }
    catch (const Exception& error)
    {
        // OpenCV's parsers put "file(line): cause" in Exception::func.
        const size_t line = error.func.rfind('(', error.func.rfind("): "));
        const bool located = error.code == Error::StsParseError && line != String::npos;
        EPGIF_REFUSE("this is not YAML, XML or JSON as save() writes it: %s",
                     located ? ("line " + error.func.substr(line)).c_str() : error.err.c_str());
    }
}

Ptr<Filter> parseFilter(const String& bytes)
{
    const String text = plainText(bytes);
    requireShallow(text);
    const FileStorage storage = parseStorage(respelled(text));
    // write() on a fresh storage leaves the values at the root; save() puts them under one key.
    FileNode node = storage.root();
    if (node.isMap() && node["name"].empty())
        node = storage.getFirstTopLevelNode();
    if (!node.isMap() || !node["name"].isString())
        EPGIF_REFUSE("the file names no filter");
    Ptr<Filter> filter = createFilter(node["name"].string());
    filter->read(node);
    return filter;
}

} // namespace

Ptr<Filter> loadFilter(const String& filename)
{
    return guardMemory([&] { return parseFile(filename, parseFilter); });
}

} // namespace cv::epgif
