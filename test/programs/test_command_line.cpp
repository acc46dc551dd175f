// The spellings of options, folders, pipes, and what a failure or a signal leaves behind.

#include "support/programs.hpp"

namespace {

using namespace cv;
using namespace support;

class CommandLine : public Programs
{
protected:
    const Mat image = put("in.png", photo("coffee.png", CV_8UC3, {60, 40}));
};

TEST_F(CommandLine, TakesEverySpelling)
{
    const auto filter = epgif::createEPGIF(3, 0.1);
    filter->setC(0.5);
    const Mat expected = filtered(*filter, noArray(), image);
    put("-dash.png", image);
    for (const char* words : {"in.png -o=out.png --radius=3 --lambda=0.1 --c=0.5",
                              "-o out.png --radius 3 in.png --lambda .1 -c 0.5",
                              "--o=out.png -radius=3 -lambda=1e-1 -c=0.5 in.png",
                              "-output=out.png --radius 9 --radius 3 --lambda 0.1 --c 0.5 -- -dash.png"})
    {
        ASSERT_EQ(run(std::string("smooth ") + words, "rm -f out.png; export POSIXLY_CORRECT=1"), 0) << err;
        EXPECT_EQ(maxDifference(get("out.png"), expected), 0) << words;
    }
    EXPECT_TRUE(fails("smooth in.png -o out.png --rad 3", {"unknown option --rad"}));
    EXPECT_TRUE(fails("smooth in.png -o out.png --per-frame=yes", {"--per-frame takes no value"}));
    EXPECT_TRUE(fails("smooth in.png -o= --radius 3", {"-o needs a value"}));
    EXPECT_TRUE(fails("smooth in.png -o out.jpg --quality 101", {"--quality is 101", "1 to 100"}));
}

TEST_F(CommandLine, TellsItsVersionAndListsTheOutputFirst)
{
    const std::string project = readFile(sourcePath("CMakeLists.txt"));
    ASSERT_TRUE(succeeds("fuse --version"));
    EXPECT_TRUE(contains(project, "Epgif VERSION " +
                                      replaced(out.substr(0, out.find('\n')), "epgif-fuse ", "") + " "));
    ASSERT_TRUE(succeeds("smooth -h"));
    size_t at = 0;
    for (const char* option : {"  -o, --output FILE", "  --guide FILE", "  --filter NAME", "  --radius",
                               "  --params", "  -h, --help"})
        EXPECT_NE(at = out.find(option, at), std::string::npos) << option;
    EXPECT_TRUE(fails("smooth --help >/dev/full", {"standard output cannot be written"}));
}

TEST_F(CommandLine, TakesFoldersAndATilde)
{
    shell("mkdir -p roll/older empty; cp in.png roll/a.png; convert in.png roll/B.JPG; touch roll/notes.txt "
          "roll/._a.png");
    ASSERT_TRUE(succeeds("smooth roll -o=~/smoothed/today/"));
    EXPECT_TRUE(contains(err, "2 folders or other files in it are skipped, such as notes.txt"));
    EXPECT_EQ(shell("test ! -e '~'; LC_ALL=C ls -A smoothed/today"), "B.JPG\na.png");
    ASSERT_TRUE(succeeds("enhance roll/ -o converted --format TIF"));
    EXPECT_EQ(shell("identify -format '%m ' converted/B.tif converted/a.tif"), "TIFF TIFF ");
    ASSERT_TRUE(succeeds("fuse roll -o=~/fused.png"));
    EXPECT_EQ(get("fused.png").size(), image.size());

    EXPECT_TRUE(fails("fuse converted -o converted/a.tif", {"a.tif", "both the result and"}));
    EXPECT_TRUE(fails("smooth empty -o out", {"empty", "no file"}));
    EXPECT_TRUE(fails("smooth converted -o converted", {"would be overwritten"}));
    EXPECT_EQ(run("smooth absent.png gone.png -o new/folder"), 1);
    shell("test ! -e new");
}

TEST_F(CommandLine, ReadsAndWritesPipes)
{
    shell("epgif-smooth in.png -o once.png; epgif-enhance once.png -o expected.png\n"
          "cat in.png | epgif-smooth - -o - | epgif-enhance /dev/stdin -o=- >out.png");
    EXPECT_EQ(maxDifference(get("out.png"), get("expected.png")), 0);
    EXPECT_EQ(shell("convert in.png jpg:- | epgif-smooth - -o - | identify -format %m -"), "JPEG");
    EXPECT_EQ(shell("epgif-smooth in.png -o - --format webp | identify -format %m -"), "WEBP");
    // Fusion reads each frame several times, and prints its progress.
    shell("epgif-fuse in.png once.png -o expected.png; epgif-fuse - <(cat once.png) -o - <in.png >out.png");
    EXPECT_EQ(maxDifference(get("out.png"), get("expected.png")), 0);
    EXPECT_EQ(shell("epgif-compare in.png --filters gif -o sheet.png --csv - | cut -d, -f1"), "filter\nGIF");

    EXPECT_TRUE(fails("smooth - -o out.png", {"-: is empty"}));
    EXPECT_TRUE(fails("smooth in.png -o - >/dev/full", {"No space left"}));
    EXPECT_TRUE(fails("smooth in.png once.png -o -", {"must be a folder"}));
    EXPECT_EQ(shell("find . -name '.epgif*'"), "");
}

TEST_F(CommandLine, TheLibrariesDoNotInterpretFileNames)
{
    for (const std::string name : {"a[0].png", "png:b.bmp", "%d.tga", "@c.tif", "http:d.jpg", "e [Q=1].webp"})
    {
        shell("convert in.png -orient TopLeft 'plain" + name.substr(name.rfind('.')) + "'; mv plain.* '" +
              name + "'");
        ASSERT_TRUE(succeeds(concat(kKeep, "'", name, "' -o '", name, "'")));
        ASSERT_TRUE(succeeds(concat(kKeep, "'", name, "' -o out.png")));
        EXPECT_GT(PSNR(get("out.png"), image), 30) << name;
    }
}

TEST_F(CommandLine, AFailedWriteIsAnErrorInEveryFormatAndKeepsTheOldFile)
{
    put("noise.png", noise({120, 120}, CV_8UC3, 1));
    for (const std::string extension :
         {"png", "jpg", "tif", "webp", "gif", "jp2", "exr", "hdr", "pfm", "ppm", "pam", "bmp", "ras", "tga"})
    {
        const std::string name = "k." + extension;
        folder.write(name, "precious");
        EXPECT_EQ(run(concat(kKeep, "noise.png -o ", name), "ulimit -f 10"), 1) << name;
        EXPECT_TRUE(contains(err, name + ": cannot be written: File too large"));
        EXPECT_EQ(readFile(folder / name), "precious");
    }
    EXPECT_EQ(shell("find . -name '.epgif*'"), "");
}

TEST_F(CommandLine, ASignalLeavesNothingBehind)
{
    // The pipe stays open, so the program waits in the middle of copying it to a temporary file.
    for (const auto& [signal, status] : {std::pair("INT", 130), {"TERM", 143}, {"HUP", 129}})
    {
        EXPECT_EQ(execute(format("mkfifo pipe; exec 3<>pipe; head -c 999 in.png >&3\n"
                                 "env --default-signal epgif-smooth pipe in.png -o new/folder & program=$!\n"
                                 "until compgen -G '.epgif*' || ! kill -0 $program; do sleep 0.02; done\n"
                                 "rm pipe; kill -%s $program; wait $program",
                                 signal)),
                  status);
        EXPECT_EQ(shell("ls -A"), "in.png");
    }
}

} // namespace
