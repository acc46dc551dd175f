// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Filters by name.

#include "core/errors.hpp"

#include "opencv2/epgif.hpp"

#include <algorithm>
#include <cctype>

namespace cv::epgif {
namespace {

struct NamedFactory
{
    const char* name;
    Ptr<Filter> (*create)();
};

template <class T>
Ptr<Filter> createDefault()
{
    return T::create();
}

constexpr NamedFactory kFactories[] = {
    {"epgif", createDefault<EPGIF>},   {"gif", createDefault<GIF>},       {"wgif", createDefault<WGIF>},
    {"ggif", createDefault<GGIF>},     {"wagif", createDefault<WAGIF>},   {"iwgif", createDefault<IWGIF>},
    {"skwgif", createDefault<SKWGIF>}, {"anisgf", createDefault<AnisGF>}, {"rog", createDefault<ROG>},
    {"gsf", createDefault<GSF>},
};

} // namespace

std::vector<String> getFilterNames()
{
    std::vector<String> names;
    for (const NamedFactory& factory : kFactories)
        names.emplace_back(factory.name);
    return names;
}

Ptr<Filter> createFilter(const String& name)
{
    String lower = name, known;
    std::transform(lower.begin(), lower.end(), lower.begin(), [](uchar c) { return std::tolower(c); });
    for (const NamedFactory& factory : kFactories)
    {
        if (lower == factory.name)
            return factory.create();
        known += (known.empty() ? "" : ", ") + String(factory.name);
    }
    EPGIF_REFUSE("filter name is '%s'; it must be one of %s", name.c_str(), known.c_str());
}

} // namespace cv::epgif
