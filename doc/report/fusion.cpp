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

/// Runs enfuse and Hugin on files in a temporary folder, which the destructor removes.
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

    /// Hugin keeps its first frame in place, so the middle one goes first.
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

Mat ourFusion(const Frames& frames, bool deghosting = false, int method = epgif::FUSION_DEFAULT)
{
    const auto fusion = epgif::createExposureFusion(method);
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

/// The frames, with all but the middle one rotated by up to a degree and shifted by up to 2%.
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
class MovingDisc
{
public:
    MovingDisc(Size size, RNG& random)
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

    /// Pastes the disc into each frame: along the path if it `moves`, and otherwise where the middle frame
    /// has it.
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

/// PSNR, capped so that equal pictures do not dominate a mean.
double decibels(const Mat& a, const Mat& b, const Mat& mask = Mat())
{
    const double count = 3.0 * (mask.empty() ? static_cast<double>(a.total()) : countNonZero(mask));
    return std::min(10 * std::log10(255 * 255 * count / norm(a, b, NORM_L2SQR, mask)), 60.0);
}

/// The mean difference, in levels, in the middle third of a stack whose left and right two thirds are fused
/// apart.
double differenceOfCrops(const Frames& frames, const std::function<Mat(const Frames&)>& fuse)
{
    const int third = frames[0].cols / 3;
    const auto fusedFrom = [&](int left) {
        Frames crops;
        for (const Mat& frame : frames)
            crops.push_back(frame.colRange(left, left + 2 * third));
        return fuse(crops).colRange(third - left, 2 * third - left);
    };
    return norm(fusedFrom(0), fusedFrom(third), NORM_L1) / (3.0 * third * frames[0].rows);
}

/// Of three frames, the brightest is changed in a rectangle in the middle that is `share` of it. Returns the
/// PSNR there of the deghosted fusion.
double withChangedPatch(Frames three, double share, const std::function<void(Mat)>& change)
{
    const Size size = three[0].size(), part = Size2d(size) * std::sqrt(share);
    const Rect patch(Point(size - part) / 2, part);
    const Mat still = ourFusion(three);
    three[2] = three[2].clone();
    change(three[2](patch));
    return decibels(ourFusion(three, true)(patch), still(patch));
}

Frames threeOf(const Frames& frames)
{
    return {frames[frames.size() / 4], frames[frames.size() / 2], frames[frames.size() * 3 / 4]};
}

struct Column
{
    const char *title, *form;
};

/// A table with a row for each sequence, and then the means of all, of the odd rows, on which constants were
/// fitted, and of the even rows.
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
    addRow("mean, odd rows", halves[0]);
    addRow("mean, even rows", halves[1]);
    return toMarkdown(table);
}

const char* const kTonesMethod =
    R"(MEF-SSIM (Ma, Zeng and Wang, 2015) scores how much of the frames' local structure a fusion keeps: higher is better, up to 1.
A pixel is washed out if its fused luma is 245 or more, out of 255, while the darkest frame has it at 220 or less: fewer is better.

The last two rows of each table are means over every second sequence. The default method's constants were fitted on the
odd rows (the 1st, 3rd and so on), and not on the even rows.)";

const char* const kAlignmentMethod =
    R"(Each figure is the PSNR in dB, over the whole picture, against the same program's fusion of the original frames without
alignment. Higher is better, and figures are capped at 60.

- *All*: every frame of the sequence. *Three*: those at a quarter, half and three quarters of it.
- *Original*: the frames as published. A figure below 60 means that the aligner moved some of them.
- *Shaken*: all but the middle frame are rotated by up to 1° and shifted by up to 2% of a side, with cubic resampling.
- *Hugin*: align_image_stack aligns the others to the middle frame, and enfuse fuses them. The other columns are ours.)";

const char* const kGhostsMethod =
    R"(Each figure is a PSNR in dB, capped at 60.

- *Original*: the frames as published, over the whole picture, against their fusion without deghosting. A high figure means
  that deghosting changed little.
- *Moving disc*: a disc 49 pixels wide is cut from each frame and pasted further along a path in each. The PSNR is taken over
  the squares around its positions, against a fusion in which it stays where the middle frame has it. Higher is better.
- *Plain object*, *tinted patch*: of three frames, the brightest is green over 20% of it, or has (30, 0, -12) added in BGR over
  3%. The PSNR of the deghosted fusion is taken there, against the fusion of the unchanged frames.)";

const char* const kCropsMethod =
    R"(The left and the right two thirds of each stack are fused apart. Each figure is the mean difference between the two results in
the third that they share, in levels of 255. Lower is better.)";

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
        const Frames three = threeOf(frames), moved = shaken(three, random);
        const Mat steady = ourFusion(frames), steadyThree = ourFusion(three);
        return std::vector{decibels(ourAlignedFusion(frames), steady),
                           decibels(ourAlignedFusion(shaken(frames, random)), steady),
                           decibels(ourFusion(moved), steadyThree),
                           decibels(ourAlignedFusion(moved), steadyThree),
                           decibels(peers.huginAndEnfuse(moved), peers.enfuse(three))};
    };
    const auto ghosts = [&](const Frames& frames) {
        const MovingDisc disc(frames[0].size(), random);
        Mat1b path = Mat1b::zeros(frames[0].size());
        for (size_t i = 0; i < frames.size(); ++i)
            path(disc.at(i, frames.size())) = 255;
        const Frames moving = disc.pastedInto(frames, true);
        const Mat still = ourFusion(disc.pastedInto(frames, false));
        return std::vector{
            decibels(ourFusion(frames, true), ourFusion(frames)), decibels(ourFusion(moving), still, path),
            decibels(ourFusion(moving, true), still, path),
            withChangedPatch(threeOf(frames), 0.2, [](Mat patch) { patch = Scalar(90, 140, 60); }),
            withChangedPatch(threeOf(frames), 0.03, [](Mat patch) { patch += Scalar(30, 0, -12); })};
    };
    const auto crops = [&](const Frames& frames) {
        std::vector<double> row;
        for (const int method : {epgif::FUSION_DEFAULT, epgif::FUSION_MERTENS, epgif::FUSION_KOU2017,
                                 epgif::FUSION_LI2017, epgif::FUSION_WANG2019, epgif::FUSION_EPGIF_PAPER})
            row.push_back(differenceOfCrops(
                frames, [=](const Frames& some) { return ourFusion(some, false, method); }));
        row.push_back(differenceOfCrops(frames, [&](const Frames& some) { return peers.enfuse(some); }));
        return row;
    };
    // One statement each, since the sections draw from one random generator in this order.
    std::string page = section("Structure and highlights", kTonesMethod,
                               scored(folders,
                                      {{"MEF-SSIM, ours", "%.4f"},
                                       {"MEF-SSIM, enfuse", "%.4f"},
                                       {"% washed out, ours", "%.2f"},
                                       {"% washed out, enfuse", "%.2f"}},
                                      tones));
    page += section("Alignment", kAlignmentMethod,
                    scored(folders,
                           {{"all original, aligned", "%.1f"},
                            {"all shaken, aligned", "%.1f"},
                            {"three shaken, not aligned", "%.1f"},
                            {"three shaken, aligned", "%.1f"},
                            {"three shaken, Hugin", "%.1f"}},
                           alignment));
    page += section("Deghosting", kGhostsMethod,
                    scored(folders,
                           {{"original, deghosted", "%.1f"},
                            {"moving disc, not deghosted", "%.1f"},
                            {"moving disc, deghosted", "%.1f"},
                            {"plain object", "%.1f"},
                            {"tinted patch", "%.1f"}},
                           ghosts));
    std::vector<Column> methods;
    for (const char* name : {"default", "mertens", "kou2017", "li2017", "wang2019", "paper", "enfuse"})
        methods.push_back({name, "%.1f"});
    return page + section("Overlapping crops", kCropsMethod, scored(folders, methods, crops));
}

} // namespace report
