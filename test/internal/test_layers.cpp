// Includes go one way through the library's folders.

#include "support/files.hpp"
#include "support/images.hpp"

#include <gtest/gtest.h>

#include <map>
#include <set>
#include <sstream>

namespace {

namespace fs = std::filesystem;

/// What each layer may include beside itself and the public headers.
const std::map<std::string, std::set<std::string>> kLayers{
    {"core", {}},
    {"image", {"core"}},
    {"pyramid", {"core"}},
    {"storage", {"core"}},
    {"guided/model", {"core", "image"}},
    {"guided/box", {"core", "image", "guided/model"}},
    {"guided/streaming", {"core", "image", "guided/model"}},
    {"guided/resample", {"core", "image", "guided/model"}},
    {"guided/filters",
     {"core", "image", "guided/model", "guided/box", "guided/streaming", "guided/resample"}},
    {"global", {"core", "image"}},
    {"refine", {"core", "image"}},
    {"enhance", {"core", "image", "pyramid"}},
    {"labels", {"core", "image"}},
    {"align", {"core", "image"}},
    // Li's fusion has a fit of its own, made of window means.
    {"fusion", {"core", "image", "pyramid", "guided/box"}},
    {"metrics", {"core", "image", "storage"}}};

std::string layerOf(const std::string& path)
{
    return path.substr(0, path.find('/', path.rfind("guided/", 0) == 0 ? 7 : 0));
}

TEST(Layers, IncludeOnlyThoseBelowThem)
{
    const fs::path root = support::sourcePath("modules/epgif/src");
    const std::string directive = "#include \"";
    int includes = 0;
    for (const auto& entry : fs::recursive_directory_iterator(root))
    {
        if (!entry.is_regular_file())
            continue;
        const std::string layer = layerOf(entry.path().lexically_relative(root).generic_string());
        ASSERT_EQ(kLayers.count(layer), 1u) << entry.path();
        std::istringstream text(support::readFile(entry.path()));
        for (std::string line; std::getline(text, line);)
            if (line.rfind(directive, 0) == 0)
            {
                const std::string used = layerOf(line.substr(directive.size()));
                EXPECT_TRUE(used == layer || used == "opencv2" || kLayers.at(layer).count(used))
                    << entry.path() << ": " << line;
                ++includes;
            }
    }
    EXPECT_GT(includes, 100);
}

} // namespace
