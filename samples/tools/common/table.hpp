#pragma once

#include <algorithm>
#include <iomanip>
#include <sstream>
#include <string>
#include <vector>

namespace sample {

/// Rows of cells; the first is the header.
using Table = std::vector<std::vector<std::string>>;

/// Markdown, padded so that it also reads well in a terminal.
inline std::string toMarkdown(Table table)
{
    std::vector<size_t> widths(table[0].size(), 3);
    for (const auto& row : table)
        for (size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], row[i].size());
    table.emplace(table.begin() + 1, widths.size());
    std::string text;
    for (size_t y = 0; y < table.size(); ++y)
    {
        for (size_t i = 0; i < table[y].size(); ++i)
            text +=
                "| " + table[y][i] + std::string(widths[i] - table[y][i].size(), y == 1 ? '-' : ' ') + " ";
        text += "|\n";
    }
    return text;
}

/// A cell with a comma, a quote or a line break is quoted, as in RFC 4180.
inline std::string toCsv(const Table& table)
{
    std::ostringstream text;
    for (const auto& row : table)
        for (size_t i = 0; i < row.size(); ++i)
        {
            if (row[i].find_first_of(",\"\r\n") == std::string::npos)
                text << row[i];
            else
                text << std::quoted(row[i], '"', '"');
            text << (i + 1 < row.size() ? ',' : '\n');
        }
    return text.str();
}

} // namespace sample
