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
#include <sstream>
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

/// cv::FileStorage would blame the indentation, or on the last line read only the digits before the comma.
void refuseDecimalCommas(const String& text)
{
    static const std::regex comma(
        R"re((?:^|[\s{,"<])(\w{1,40})"?[ \t]{0,40}[:>][ \t]{0,40}([-+]?\d{1,40},\d{1,40}))re");
    std::istringstream lines(text);
    std::smatch found;
    for (String line; std::getline(lines, line);)
        if (line = line.substr(0, line.find('#')); std::regex_search(line, found, comma))
            EPGIF_REFUSE("%s is %s; a number must have a point for decimals, and no comma",
                         found.str(1).c_str(), found.str(2).c_str());
}

/// Throws if a parameter of the filter stands beside its `node` instead of within it, where it would have no
/// effect. Under a key of the user's own, a value that the filter has too may be the user's own setting.
void refuseStrayParameters(const FileNode& root, const FileNode& node, const Filter& filter)
{
    FileStorage saved(".yml", FileStorage::WRITE | FileStorage::MEMORY);
    filter.write(saved);
    const FileStorage known(saved.releaseAndGetString(), FileStorage::READ | FileStorage::MEMORY);
    for (const String& key : root.keys())
        if (key != node.name() && !known[key].empty() &&
            (node.name() == filter.getDefaultName() || node[key].empty()))
            EPGIF_REFUSE("%s stands outside %s, where it has no effect; indent it like the other parameters",
                         key.c_str(), node.name().c_str());
}

/// The line of `text` with this number, counted from 1, without its indentation.
String lineOf(const String& text, int number)
{
    std::istringstream lines(text);
    String line;
    while (number-- > 0 && std::getline(lines, line))
        continue;
    return line.substr(std::min(line.find_first_not_of(" \t"), line.size()), 60);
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
        if (error.code != Error::StsParseError || line == String::npos)
            EPGIF_REFUSE("this is not YAML, XML or JSON as save() writes it: %s", error.err.c_str());
        // The line before is quoted too: an error of indentation shows only on the line after it.
        const int number = std::atoi(error.func.c_str() + line + 1);
        EPGIF_REFUSE("this is not YAML, XML or JSON as save() writes it: line %s, at '%s' after '%s'",
                     error.func.substr(line).c_str(), lineOf(text, number).c_str(),
                     lineOf(text, number - 1).c_str());
    }
}

Ptr<Filter> parseFilter(const String& bytes)
{
    const String text = plainText(bytes);
    requireShallow(text);
    refuseDecimalCommas(text);
    const FileStorage storage = parseStorage(respelled(text));
    // write() on a fresh storage leaves the values at the root; save() puts them under one key.
    FileNode node = storage.root();
    const bool nested = node.isMap() && node["name"].empty();
    if (nested)
        node = storage.getFirstTopLevelNode();
    if (!node.isMap() || !node["name"].isString())
        EPGIF_REFUSE("the file names no filter");
    Ptr<Filter> filter = createFilter(node["name"].string());
    filter->read(node);
    if (nested)
        refuseStrayParameters(storage.root(), node, *filter);
    return filter;
}

} // namespace

Ptr<Filter> loadFilter(const String& filename)
{
    return guardMemory([&] { return parseFile(filename, parseFilter); });
}

} // namespace cv::epgif
