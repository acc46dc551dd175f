// read, write, save and load.

#include "support/files.hpp"
#include "support/filters.hpp"

namespace {

using namespace cv;
using namespace support;

/// Format version 1. Every later release must read this text to the same effect.
const std::string kVersion1 = R"(%YAML:1.0
---
opencv_epgif_EPGIF:
   format_version: 1
   name: EPGIF
   radius: 3
   lambda: 0.04
   guideRange: 0.
   sourceRange: 200.
   windowBorder: 1
   guideMode: 2
   scale: 1.
   c: 0.25
   beta: 0.02
   edgeSlope: 1
   weighting: 0
   weightingSigma: 1.5
   statistics:
      settings: [ 3., 1., 1., 0., 0. ]
      channels: [ 900., 250000., 40000., -1. ]
)";

std::string savedText(const Algorithm& algorithm)
{
    FileStorage storage(".yml", FileStorage::WRITE | FileStorage::MEMORY);
    algorithm.write(storage);
    return storage.releaseAndGetString();
}

TEST(Storage, EveryFilterComesBackFromEveryFormat)
{
    const TempFolder folder;
    const Mat image = photo("coffee.png", CV_32FC3, {40, 30});
    for (const String& name : epgif::getFilterNames())
        for (const std::string extension : {".yml", ".xml", ".json", ".yml.gz", ".xml.gz", ".json.gz"})
        {
            const Ptr<epgif::Filter> filter = epgif::createFilter(name);
            if (const auto local = filter.dynamicCast<epgif::LocalLinearFilter>())
            {
                local->setRadius(3);
                local->setLambda(1.0 / 3);
                local->setSourceRange(2);
                local->freezeStatistics(noise({50, 50}, CV_8UC4, 1));
            }
            else
                filter.dynamicCast<epgif::GlobalFilter>()->setLambda(1.0 / 300);
            filter->save(folder / (name + extension));
            const Ptr<epgif::Filter> loaded = epgif::loadFilter(folder / (name + extension));
            EXPECT_EQ(savedText(*loaded), savedText(*filter));
            EXPECT_EQ(maxDifference(filtered(*loaded, noArray(), image), filtered(*filter, noArray(), image)),
                      0)
                << name;
        }
    EXPECT_EQ(Algorithm::load<epgif::WGIF>(folder / "wgif.xml")->getRadius(), 3);
}

TEST(Storage, Version1OpensWholeHoweverAnEditorSavedIt)
{
    const TempFolder folder;
    std::string wide = "\xFF\xFE";
    for (const char letter : kVersion1)
        wide += {letter, '\0'};
    for (const std::string& text : {kVersion1, "\xEF\xBB\xBF" + replaced(kVersion1, "\n", "\r\n"),
                                    "\n" + kVersion1, wide, kVersion1.substr(kVersion1.find("opencv")),
                                    replaced(replaced(kVersion1, "0.04", "4E-2"), "200.", "0200")})
    {
        const auto filter = epgif::loadFilter(folder.write("saved.yml", text)).dynamicCast<epgif::EPGIF>();
        EXPECT_EQ(std::tuple(filter->getRadius(), filter->getLambda(), filter->getGuideRange(),
                             filter->getSourceRange(), filter->getWindowBorder(), filter->getGuideMode(),
                             filter->getScale()),
                  std::tuple(3, 0.04, 0.0, 200.0, 1, 2, 1.0));
        EXPECT_EQ(std::tuple(filter->getC(), filter->getBeta(), filter->getEdgeSlope(),
                             filter->getWeighting(), filter->getWeightingSigma()),
                  std::tuple(0.25, 0.02, 1, 0, 1.5));
        EXPECT_NE(savedText(*filter).find("[ 900., 250000., 40000., -1. ]"), std::string::npos);
        EXPECT_TRUE(checkRange(filtered(*filter, drawing({30, 20}), noise({30, 20}, CV_8U, 1), CV_32F)));
    }
}

TEST(Storage, StatisticsStayUnlessTheFileMentionsThem)
{
    const auto filter = epgif::createWGIF();
    const auto read = [&](const std::string& text) {
        filter->read(FileStorage(text, FileStorage::READ | FileStorage::MEMORY).root());
    };
    filter->freezeStatistics(drawing({20, 20}));
    read(R"({"format_version": 1, "name": "WGIF", "lambda": 0.5})");
    EXPECT_TRUE(filter->hasFrozenStatistics());
    read(savedText(*epgif::createWGIF()));
    EXPECT_FALSE(filter->hasFrozenStatistics());
}

TEST(Storage, ABadFileIsRefusedByNameAndChangesNothing)
{
    const TempFolder folder;
    const std::string edits[][3] = {{"radius: 3", "radius: -3", "radius is -3"},
                                    {"radius: 3", "radius: 3.5", "radius is 3.5"},
                                    {"radius: 3", "raduis: 3", "'raduis'"},
                                    {"c: 0.25", "c: .Nan", "c is "},
                                    {"c: 0.25", "c: high", "c is 'high'"},
                                    {"version: 1", "version: 2", "format_version is 2"},
                                    {"   format_version: 1\n", "", "format_version is missing"},
                                    {", -1. ]", " ]", "3 numbers"},
                                    {"900.", "-900.", "not positive"}};
    for (const auto& edit : edits)
    {
        const std::string path = folder.write("bad.yml", replaced(kVersion1, edit[0], edit[1]));
        EXPECT_TRUE(refuses([&] { epgif::loadFilter(path); }, {"bad.yml", edit[2]}));
        const auto filter = epgif::createEPGIF();
        EXPECT_TRUE(refuses(
            [&] { filter->read(FileStorage(path, FileStorage::READ).getFirstTopLevelNode()); }, {edit[2]}));
        EXPECT_EQ(savedText(*filter), savedText(*epgif::createEPGIF()));
    }
    EXPECT_TRUE(
        refuses([&] { epgif::loadFilter(folder.write("comma.yml", replaced(kVersion1, "0.04", "0,04"))); },
                {"comma.yml"}));
    EXPECT_TRUE(refuses(
        [&] {
            epgif::loadFilter(
                folder.write("wraps.yml", replaced(kVersion1, "radius: 3", "radius: 4294967299")));
        },
        {"wraps.yml", "4294967299"}));
    EXPECT_TRUE(
        refuses([&] { epgif::loadFilter(folder.write("empty.yml", "")); }, {"empty.yml", "is empty"}));
    EXPECT_TRUE(refuses([&] { epgif::loadFilter(folder.write("keyless.yml", "f:\n a: 1\n :\n  b: 2")); },
                        {"keyless.yml"}));
    EXPECT_TRUE(
        refuses([&] { epgif::loadFilter(folder.write("deep.yml", "a: " + std::string(500000, '['))); },
                {"brackets"}));
    EXPECT_TRUE(refuses([&] { epgif::loadFilter(folder / "none.yml"); }, {"none.yml", "No such file"}));
    EXPECT_TRUE(refuses([&] { Algorithm::load<epgif::GIF>(folder.write("other.yml", kVersion1)); },
                        {"'EPGIF'", "of GIF"}));
}

TEST(Storage, GzipIsReadAsItsToolsWriteItAndRefusedWhenDamaged)
{
#ifdef _WIN32
    GTEST_SKIP() << "Windows has no gzip program";
#endif
    const TempFolder folder;
    const auto packed = [&](const std::string& text) {
        // With the file's name in the header, which cv::FileStorage leaves out.
        EXPECT_EQ(std::system(("gzip -f '" + folder.write("part", text) + "'").c_str()), 0);
        return readFile(folder / "part.gz");
    };
    const std::string members = packed(kVersion1.substr(0, 100)) + packed(kVersion1.substr(100));
    EXPECT_EQ(savedText(*epgif::loadFilter(folder.write("p.yml.gz", members))),
              savedText(*epgif::loadFilter(folder.write("p.yml", kVersion1))));
    std::string flipped = members;
    flipped[flipped.size() - 6] ^= 1;
    for (const std::string& bytes : {flipped, members.substr(0, members.size() - 20)})
        EXPECT_TRUE(
            refuses([&] { epgif::loadFilter(folder.write("bad.gz", bytes)); }, {"bad.gz", "damaged"}));
    EXPECT_TRUE(
        refuses([&] { epgif::loadFilter(folder.write("large.gz", packed(std::string(2 << 20, ' ')))); },
                {"expands to more"}));
}

TEST(Storage, AMistypedParameterIsRefusedByName)
{
    const TempFolder folder;
    const std::string start = "%YAML:1.0\n---\nopencv_epgif_GIF:\n   format_version: 1\n   name: GIF\n";
    const auto loading = [&](const std::string& text) {
        return [&, text] { epgif::loadFilter(folder.write("f.yml", text)); };
    };
    EXPECT_TRUE(refuses(loading(start + "lambda: 0.5\n"), {"lambda stands outside", "indent"}));
    EXPECT_TRUE(refuses(loading(start + "   lambda: 0.01\nlambda: 0.5\n"), {"lambda stands outside"}));
    EXPECT_TRUE(refuses(loading(start + "lambda: 0.5\n   radius: 3\n"), {"lambda: 0.5", "indentation"}));
    for (const std::string& text :
         {start + "   lambda: 0,05\n   radius: 3\n", start + "   lambda: 0,05",
          std::string(R"({"format_version": 1, "name": "GIF", "lambda": 0,05})"),
          std::string("<?xml version=\"1.0\"?><opencv_storage><lambda>0,05</lambda></opencv_storage>")})
        EXPECT_TRUE(refuses(loading(text), {"lambda is 0,05", "point"}));
    EXPECT_NO_THROW(loading(start + "   lambda: 0.05 # was: 0,01\ncamera: 3\n")());
    EXPECT_NO_THROW(loading("mine:\n   format_version: 1\n   name: GIF\n   scale: 1.\nscale: 4\n")());
}

} // namespace
