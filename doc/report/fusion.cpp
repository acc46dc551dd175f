// Exposure fusion beside enfuse, and its alignment beside Hugin's.

#include "common/errors.hpp"
#include "report/sections.hpp"
#include "report/tools.hpp"

#include <opencv2/imgcodecs.hpp>

#include <cstdlib>
#include <filesystem>

namespace report {
namespace {

using namespace cv;
using Frames = std::vector<Mat>;

/// The peers' command lines, on files in a folder that lasts as long as this.
class Peers
{
public:
    Peers() { std::filesystem::create_directory(folder_); }
    Peers(const Peers&) = delete;
    ~Peers()
    {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    Mat enfuse(const Frames& frames) const { return run(frames, "enfuse -o fused.tif frame*.tif"); }

    /// Hugin keeps its first frame in place.
    Mat huginAndEnfuse(const Frames& three) const
    {
        return run({three[1], three[0], three[2]}, "align_image_stack --use-given-order --align-to-first -a "
                                                   "moved frame*.tif && enfuse -o fused.tif moved*.tif");
    }

private:
    Mat run(const Frames& frames, const std::string& command) const
    {
        for (size_t i = 0; i < frames.size(); ++i)
            CV_Assert(imwrite(folder_ + format("/frame%02zu.tif", i), frames[i]));
        const std::string script = "cd '" + folder_ + "' && (" + command + ") >log 2>&1 && rm frame*";
        if (std::system(script.c_str()) != 0)
            SAMPLE_FAIL("this failed: %s", command.c_str());
        return sample::colorOf(sample::readImage(folder_ + "/fused.tif"));
    }

    std::string folder_ = tempfile();
};

Mat ourFusion(const Frames& frames, bool deghosting = false)
{
    const auto fusion = epgif::createExposureFusion();
    fusion->setDeghosting(deghosting);
    Mat fused;
    fusion->process(frames, fused);
    return sample::rescaled(sample::colorOf(fused), CV_8U);
}

Mat ourAlignedFusion(Frames frames)
{
    epgif::createExposureAligner()->process(frames, frames);
    return ourFusion(frames);
}

double percentWashedOut(const Mat& fused, const Mat& darkest)
{
    return mean((greyOf(fused) >= 245) & (greyOf(darkest) <= 220))[0] * 100 / 255;
}

/// All but the middle frame, turned by up to a degree and shifted by up to 2%.
Frames shaken(Frames frames, RNG& random)
{
    const Size size = frames[0].size();
    const Vec2d centre(size.width / 2.0, size.height / 2.0);
    for (size_t i = 0; i < frames.size(); ++i)
    {
        const double turn = random.uniform(-1.0, 1.0) * CV_PI / 180,
                     x = random.uniform(-0.02, 0.02) * size.width,
                     y = random.uniform(-0.02, 0.02) * size.height, c = std::cos(turn), s = std::sin(turn);
        const Vec2d shift = centre + Vec2d(x, y) - Matx22d(c, -s, s, c) * centre;
        Mat moved;
        warpAffine(frames[i], moved, Matx23d(c, -s, shift[0], s, c, shift[1]), size, INTER_CUBIC,
                   BORDER_REFLECT);
        if (i != frames.size() / 2)
            frames[i] = moved;
    }
    return frames;
}

/// A disc of the scene that travels along a path, from frame to frame.
class Traveller
{
public:
    Traveller(Size size, RNG& random)
    {
        const auto anywhere = [&](int from, int to) {
            const int x = random.uniform(from, to);
            return Point(x, random.uniform(0, size.height - kSide));
        };
        source_ = anywhere(0, size.width - kSide);
        start_ = anywhere(0, size.width / 4);
        end_ = anywhere(size.width / 2, size.width - kSide);
        circle(disc_, {kSide / 2, kSide / 2}, kSide / 2, 255, FILLED);
    }

    Rect at(size_t index, size_t count) const
    {
        return {start_ + (end_ - start_) * (static_cast<double>(index) / static_cast<double>(count - 1)),
                disc_.size()};
    }

    /// It stays where the middle frame has it, unless it `moves`.
    Frames pastedInto(Frames frames, bool moves) const
    {
        for (size_t i = 0; i < frames.size(); ++i)
        {
            const Mat piece = frames[i](Rect(source_, disc_.size()));
            frames[i] = frames[i].clone();
            piece.copyTo(frames[i](at(moves ? i : frames.size() / 2, frames.size())), disc_);
        }
        return frames;
    }

private:
    static constexpr int kSide = 49;
    Mat1b disc_ = Mat1b::zeros(kSide, kSide);
    Point source_, start_, end_;
};

/// Capped, so that equal pictures do not rule a mean.
double decibels(const Mat& a, const Mat& b, const Mat& mask = Mat())
{
    const double count = 3.0 * (mask.empty() ? static_cast<double>(a.total()) : countNonZero(mask));
    return std::min(10 * std::log10(255 * 255 * count / norm(a, b, NORM_L2SQR, mask)), 60.0);
}

struct Column
{
    const char *title, *form;
};

/// A row for each sequence, and the means of all, of those that constants were chosen on, and of the others.
std::string scored(const Folders& folders, const std::vector<Column>& columns,
                   const std::function<std::vector<double>(const Frames&)>& score)
{
    Table table{{"sequence"}};
    for (const Column& column : columns)
        table[0].emplace_back(column.title);
    const auto addRow = [&](const std::string& name, const Mat1d& rows) {
        table.push_back({name});
        for (int c = 0; c < rows.cols; ++c)
            table.back().push_back(format(columns[c].form, mean(rows.col(c))[0]));
    };
    Mat1d all, halves[2];
    for (const std::string& sequence : sortedEntries(folders.data + "/mef/sources", ""))
    {
        const Mat1d row = Mat1d(score(readSequence(sequence)), true).reshape(1, 1);
        addRow(std::filesystem::path(sequence).filename().string(), row);
        halves[all.rows % 2].push_back(row);
        all.push_back(row);
    }
    addRow("**mean**", all);
    addRow("1st, 3rd, ...", halves[0]);
    addRow("2nd, 4th, ...", halves[1]);
    return toMarkdown(table);
}

} // namespace

std::string fusionScores(const Folders& folders)
{
    const Peers peers;
    RNG random(1);
    const auto tones = [&](const Frames& frames) {
        const Mat ours = ourFusion(frames), theirs = peers.enfuse(frames);
        return std::vector{epgif::mefSsim(frames, ours), epgif::mefSsim(frames, theirs),
                           percentWashedOut(ours, frames[0]), percentWashedOut(theirs, frames[0])};
    };
    const auto alignment = [&](const Frames& frames) {
        const size_t count = frames.size();
        const Frames three{frames[count / 4], frames[count / 2], frames[count * 3 / 4]},
            moved = shaken(three, random);
        const Mat steady = ourFusion(frames), steadyThree = ourFusion(three);
        return std::vector{decibels(ourAlignedFusion(frames), steady),
                           decibels(ourAlignedFusion(shaken(frames, random)), steady),
                           decibels(ourFusion(moved), steadyThree),
                           decibels(ourAlignedFusion(moved), steadyThree),
                           decibels(peers.huginAndEnfuse(moved), peers.enfuse(three))};
    };
    const auto ghosts = [&](const Frames& frames) {
        const Traveller traveller(frames[0].size(), random);
        Mat1b path = Mat1b::zeros(frames[0].size());
        for (size_t i = 0; i < frames.size(); ++i)
            path(traveller.at(i, frames.size())) = 255;
        const Frames moving = traveller.pastedInto(frames, true);
        const Mat still = ourFusion(traveller.pastedInto(frames, false));
        return std::vector{decibels(ourFusion(frames, true), ourFusion(frames)),
                           decibels(ourFusion(moving), still, path),
                           decibels(ourFusion(moving, true), still, path)};
    };
    std::string page = section(
        "Structure and highlights",
        "A pixel is washed out if its fused luma is 245 or more while the darkest frame has it at 220 or "
        "less.",
        scored(folders,
               {{"MEF-SSIM", "%.4f"}, {"enfuse's", "%.4f"}, {"washed out, %", "%.2f"}, {"enfuse's", "%.2f"}},
               tones));
    page += section("Alignment",
                    "PSNR of the whole picture against the same program's fusion of the steady frames, up to "
                    "60 dB. Shaking "
                    "turns all but the\nmiddle frame by up to 1° and shifts them by up to 2%, with cubic "
                    "resampling. Three "
                    "frames are those at a quarter, half and\nthree quarters of a sequence; Hugin's "
                    "align_image_stack gets "
                    "the middle one first, and aligns the others to it.",
                    scored(folders,
                           {{"as they are", "%.1f"},
                            {"shaken", "%.1f"},
                            {"three shaken, not aligned", "%.1f"},
                            {"aligned", "%.1f"},
                            {"Hugin and enfuse", "%.1f"}},
                           alignment));
    return page +
           section("Deghosting",
                   "First, the PSNR of the deghosted fusion against the plain one. Then a disc of 49 pixels, "
                   "cut from each "
                   "frame, travels\nacross the scene; the PSNR is taken along its path, against the fusion "
                   "in which it stays "
                   "where the middle frame has it.",
                   scored(folders,
                          {{"as they are", "%.1f"}, {"with the disc, plain", "%.1f"}, {"deghosted", "%.1f"}},
                          ghosts));
}

} // namespace report
