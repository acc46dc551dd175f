#pragma once

#include <algorithm>
#include <sstream>
#include <string>
#include <vector>

namespace sample {

inline std::string lowerCase(std::string text)
{
    std::transform(text.begin(), text.end(), text.begin(), [](unsigned char c) { return std::tolower(c); });
    return text;
}

inline std::vector<std::string> splitAt(const std::string& text, char separator)
{
    std::vector<std::string> items;
    std::istringstream stream(text);
    for (std::string item; std::getline(stream, item, separator);)
        items.push_back(item);
    return items;
}

inline std::string joined(const std::vector<std::string>& items, const std::string& separator = ", ")
{
    std::string text;
    for (size_t i = 0; i < items.size(); ++i)
        text += (i ? separator : "") + items[i];
    return text;
}

/// Whether `word` is in `words`, a list separated by spaces.
inline bool isAmong(const std::string& word, const std::string& words)
{
    return !word.empty() && (" " + words + " ").find(" " + word + " ") != std::string::npos;
}

inline bool startsWith(std::string_view text, std::string_view start)
{
    return text.substr(0, start.size()) == start;
}

} // namespace sample
