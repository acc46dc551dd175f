// ENVI's header: the word ENVI, then lines of "key = value". Braces may carry a value over several lines.

#include "classify/cubes/raw.hpp"
#include "common/errors.hpp"
#include "common/text.hpp"

#include <algorithm>
#include <map>
#include <sstream>

namespace sample {
namespace {

/// In lower case, with single spaces between words.
std::string normalisedWords(const std::string& text)
{
    std::istringstream words(lowerCase(text));
    std::string result;
    for (std::string word; words >> word;)
        result += (result.empty() ? "" : " ") + word;
    return result;
}

std::map<std::string, std::string> enviFields(std::string text)
{
    // Keys and numbers are ASCII, so this undoes UTF-16, and a byte-order mark is then whatever leads.
    text.erase(std::remove(text.begin(), text.end(), '\0'), text.end());
    text.erase(0, text.find_first_not_of("\xEF\xBB\xBF\xFF\xFE \t\r\n"));
    std::replace(text.begin(), text.end(), '\r', '\n');
    if (lowerCase(text.substr(0, 4)) != "envi")
        SAMPLE_FAIL("the header does not start with ENVI");

    std::map<std::string, std::string> fields;
    std::istringstream lines(text);
    for (std::string line, rest; std::getline(lines, line);)
    {
        const size_t equals = line.find('=');
        const std::string key = normalisedWords(line.substr(0, equals));
        if (equals == std::string::npos || key[0] == ';')
            continue;
        const std::string value = normalisedWords(line.substr(equals + 1));
        if (value[0] == '{' && value.find('}') == std::string::npos)
            std::getline(lines, rest, '}');
        fields[key] = value;
    }
    return fields;
}

} // namespace

RawLayout parseEnviHeader(const std::string& bytes)
{
    std::map<std::string, std::string> fields = enviFields(bytes);
    fields.emplace("header offset", "0");
    const auto text = [&](const char* key) {
        if (!fields.count(key))
            SAMPLE_FAIL("the header has no '%s'", key);
        return fields[key];
    };
    const auto count = [&](const char* key) { return parseCount(text(key), key); };
    if (fields["file compression"] == "1")
        SAMPLE_FAIL("the data is compressed; gunzip it and remove 'file compression'");

    RawLayout layout;
    layout.extent = {count("lines"), count("samples"), count("bands")};
    layout.offset = count("header offset");

    const std::map<uint64_t, std::pair<char, int>> types = {{1, {'u', 1}},  {2, {'i', 2}},  {3, {'i', 4}},
                                                            {4, {'f', 4}},  {5, {'f', 8}},  {12, {'u', 2}},
                                                            {13, {'u', 4}}, {14, {'i', 8}}, {15, {'u', 8}}};
    if (!types.count(count("data type")))
        SAMPLE_FAIL("data type is %s; it must be 1 to 5, or 12 to 15", text("data type").c_str());
    std::tie(layout.kind, layout.bytes) = types.at(count("data type"));

    // Neither is guessed where it makes a difference.
    if (layout.bytes > 1 && count("byte order") > 1)
        SAMPLE_FAIL("byte order is %s; it must be 0 or 1", text("byte order").c_str());
    layout.bigEndian = layout.bytes > 1 && count("byte order") == 1;
    const std::map<std::string, std::array<Axis, 3>> orders = {
        {"bsq", {Bands, Rows, Columns}}, {"bil", {Rows, Bands, Columns}}, {"bip", {Rows, Columns, Bands}}};
    const std::string interleave = layout.extent[Bands] == 1 ? "bsq" : text("interleave");
    if (!orders.count(interleave))
        SAMPLE_FAIL("interleave is '%.20s'; it must be bsq, bil or bip", interleave.c_str());
    layout.order = orders.at(interleave);
    return layout;
}

} // namespace sample
