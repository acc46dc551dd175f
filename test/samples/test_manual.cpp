// The manual's code is the examples' code, and its links lead somewhere.

#include "support/programs.hpp"

#include <algorithm>

namespace {

using namespace support;
namespace fs = std::filesystem;

std::string withoutSpaces(std::string text)
{
    text.erase(std::remove_if(text.begin(), text.end(), [](unsigned char c) { return std::isspace(c); }),
               text.end());
    return text;
}

/// Every stretch of `text` from `open` to the next `close`.
std::vector<std::string> stretches(const std::string& text, const std::string& open, const std::string& close)
{
    std::vector<std::string> found;
    for (size_t at = text.find(open); at != std::string::npos; at = text.find(open, at))
    {
        at += open.size();
        found.push_back(text.substr(at, text.find(close, at) - at));
    }
    return found;
}

std::vector<fs::path> pages()
{
    std::vector<fs::path> paths{sourcePath("README.md")};
    for (const auto& entry : fs::directory_iterator(sourcePath("doc")))
        if (entry.path().extension() == ".md")
            paths.push_back(entry.path());
    return paths;
}

TEST(Manual, ShowsOnlyCodeFromTheExamples)
{
    std::string examples;
    for (const char* folder : {"doc/snippets", "samples/python"})
        for (const auto& entry : fs::directory_iterator(sourcePath(folder)))
            examples += withoutSpaces(readFile(entry.path()));
    int blocks = 0;
    for (const fs::path& page : pages())
        for (const char* fence : {"```cpp\n", "```python\n"})
            for (const std::string& code : stretches(readFile(page), fence, "```"))
            {
                EXPECT_NE(examples.find(withoutSpaces(code)), std::string::npos) << page << '\n' << code;
                ++blocks;
            }
    EXPECT_GT(blocks, 0);
}

TEST(Manual, LinksOnlyToFilesThatExist)
{
    for (const fs::path& page : pages())
        for (const std::string& link : stretches(readFile(page), "](", ")"))
            EXPECT_TRUE(fs::exists(page.parent_path() / link.substr(0, link.find('#'))))
                << page << ": " << link;
}

TEST_F(Programs, TheManualsCutOutTakesAMaskOfAnyDepth)
{
    const cv::Mat mask = put("bytes.png", photo("camera.png", CV_8U, {60, 40}) > 100);
    put("floats.pfm", atDepth(mask, CV_32F));
    put("photo.png", photo("coffee.png", CV_8UC3, mask.size()));
    shell("masks_and_depth photo.png bytes.png a.png; masks_and_depth photo.png floats.pfm b.png");
    EXPECT_EQ(get("b.png").type(), CV_8UC4);
    EXPECT_EQ(maxDifference(get("b.png"), get("a.png")), 0);
}

} // namespace
