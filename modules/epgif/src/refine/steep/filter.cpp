// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/steep/filter.hpp"

#include "core/errors.hpp"
#include "core/pages.hpp"
#include "core/planes.hpp"
#include "core/workers.hpp"
#include "refine/kernels/kernels.hpp"

#include <cstring>

namespace cv::epgif::refine {
namespace {

/// In pixels. A tile's planes stay in the L2 cache, and most tiles of a matte are constant and so skipped.
constexpr int kSteepTileWidth = 120, kSteepTileHeight = 64;

struct SteepTask
{
    const Colors& colors;
    const Mat1f &source, &weights;
    const SteepRecipe& recipe;
    const Colors* finer; ///< Null, unless the result has twice the size.
    Mat1f& dst;
};

Rect grownBy(Rect area, int margin)
{
    return {area.x - margin, area.y - margin, area.width + 2 * margin, area.height + 2 * margin};
}

bool isConstant(const Mat1f& plane)
{
    // A row is constant if it equals itself shifted by one pixel.
    const size_t bytes = plane.cols * sizeof(float);
    bool constant = std::memcmp(plane[0], plane[0] + 1, bytes - sizeof(float)) == 0;
    for (int y = 1; y < plane.rows && constant; ++y)
        constant = std::memcmp(plane[0], plane[y], bytes) == 0;
    return constant;
}

/// The bounding box of the pixels that differ from their neighbour to the right or below.
Rect changesIn(const Mat1f& plane)
{
    if (isConstant(plane))
        return {};
    std::array<int, kSteepTileWidth + 4 * kMaxSteepRadius + 2> columns{};
    int top = plane.rows, bottom = 0;
    for (int y = 0; y < plane.rows; ++y)
    {
        const float *row = plane[y], *below = plane[std::min(y + 1, plane.rows - 1)];
        const int last = plane.cols - 1;
        int any = row[last] != below[last];
        columns[last] |= any;
        for (int x = 0; x < last; ++x)
        {
            const int differs = (row[x] != row[x + 1]) | (row[x] != below[x]);
            columns[x] |= differs;
            any |= differs;
        }
        top = any ? std::min(top, y) : top;
        bottom = any ? y + 1 : bottom;
    }
    const auto left = static_cast<int>(std::find(columns.begin(), columns.end(), 1) - columns.begin());
    const auto right = static_cast<int>(columns.rend() - std::find(columns.rbegin(), columns.rend(), 1));
    return top < bottom ? Rect(left, top, right - left, bottom - top) : Rect();
}

/// `plane` covers `area`. Fills its pixels outside the image by mirroring those inside.
void mirrorOutside(float* plane, int stride, Rect area, Size image)
{
    const Rect inside = (area & Rect({}, image)) - area.tl();
    for (int x = 0; x < area.width; ++x)
        if (x < inside.x || x >= inside.br().x)
        {
            const int from = borderInterpolate(area.x + x, image.width, BORDER_REFLECT) - area.x;
            for (int y = inside.y; y < inside.br().y; ++y)
                plane[y * stride + x] = plane[y * stride + from];
        }
    for (int y = 0; y < area.height; ++y)
        if (y < inside.y || y >= inside.br().y)
        {
            const int from = borderInterpolate(area.y + y, image.height, BORDER_REFLECT) - area.y;
            std::copy_n(plane + from * stride, area.width, plane + y * stride);
        }
}

/// Filters tiles a row at a time: fits the windows, averages their coefficients, and draws the result.
class SteepPipeline
{
public:
    SteepPipeline(const SteepTask& task, Arena& arena)
        : task_(task), kernels_(kernels().steep), radius_(task.recipe.radius), apron_(task.finer ? 1 : 0),
          margin_(2 * radius_ + apron_),
          stride_(alignSize(kSteepTileWidth + 2 * margin_, 16) + kVectorSlack + 16),
          columns_(arena.zeros<float>(kSteepMoments * stride_)), out_(arena.zeros<float>(2 * stride_)),
          votes_(arena, 2 * radius_ + 1, (kSteepCoefficients + 1) * stride_),
          means_(arena, 2, kSteepCoefficients * stride_), window_(2 * radius_ + 1)
    {
        const auto plane = [&] { return arena.zeros<float>((kSteepTileHeight + 2 * margin_) * stride_); };
        source_ = plane();
        weights_ = task.weights.empty() ? nullptr : plane();
        for (int c = 0; c < kColors; ++c)
        {
            colors_[c] = plane();
            finer_[c] = task.finer ? arena.zeros<float>(4 * stride_) : nullptr;
        }
    }

    /// Where the source is constant all around a pixel, every window fits that constant. So only the part of
    /// the tile that is near a change is filtered.
    void run(Rect tile)
    {
        const Rect seen = grownBy(tile, margin_) & Rect({}, task_.source.size());
        const Rect changes = changesIn(task_.source(seen)) + seen.tl();
        const Rect busy = changes.empty() ? Rect() : grownBy(changes, margin_) & tile;
        if (busy != tile)
            drawUnfiltered(targetOf(tile), busy.empty());
        if (!busy.empty())
            filter(busy, busy.br().x == tile.br().x);
    }

private:
    int zoom() const { return task_.finer ? 2 : 1; }

    Rect targetOf(Rect tile) const
    {
        return Rect(tile.tl() * zoom(), tile.size() * zoom()) & Rect({}, task_.dst.size());
    }

    void drawUnfiltered(Rect target, bool constant)
    {
        const auto drawn = [recipe = task_.recipe](float value) {
            return bounded(value + recipe.contrast * (value - 0.5f), recipe.lowest, recipe.highest);
        };
        for (int y = target.y; y < target.br().y; ++y)
        {
            const float* in = task_.source[y / zoom()] + target.x / zoom();
            float* out = task_.dst[y] + target.x;
            if (constant)
                std::fill_n(out, target.width, drawn(in[0]));
            else if (!task_.finer)
                mapRow(target.width, out, drawn, in);
            else
            {
                for (int x = 0; x < divUp(target.width, 2); ++x)
                    out_[2 * x] = out_[2 * x + 1] = drawn(in[x]);
                std::copy_n(out_, target.width, out);
            }
        }
    }

    /// `atTilesEnd` says that what lies to the right of `tile` has yet to be drawn.
    void filter(Rect tile, bool atTilesEnd)
    {
        const Rect area = grownBy(tile, margin_), inside = area & Rect({}, task_.source.size());
        const Rect target = targetOf(tile);
        // The kernel's slack may overwrite the tiles to the right, which this thread fills later.
        direct_ = atTilesEnd && target.br().x + kVectorSlack <= task_.dst.cols;
        load(area, inside);
        const int width = tile.width + 2 * apron_, span = 2 * radius_ + 1;
        for (int y = 0; y + span <= area.height; ++y)
        {
            kernels_.fit({inputsAt(y, 0), width + span - 1, columns_, votes_.claim(y)}, task_.recipe);
            const int done = y + 1 - span; // The row of coefficients whose windows are all fitted.
            if (done < 0)
                continue;
            for (int k = 0; k < span; ++k)
                window_[k] = votes_[done + k];
            kernels_.average({window_.data(), radius_, width, stride_, columns_, means_.claim(done)});
            if (task_.finer)
                drawBetween(done, target);
            else
                draw(means_[done], nullptr, inputsAt(done + margin_, margin_).colors, target, done);
        }
    }

    void load(Rect area, Rect inside)
    {
        const int start = (inside.y - area.y) * stride_ + inside.x - area.x;
        const auto copy = [&](const Mat1f& from, float* to) {
            from(inside).copyTo(Mat1f(inside.height, inside.width, to + start, stride_ * sizeof(float)));
        };
        copy(task_.source, source_);
        if (weights_)
            copy(task_.weights, weights_);
        task_.colors.read(inside, {colors_[0] + start, colors_[1] + start, colors_[2] + start}, stride_,
                          scratch_);
        for (float* plane : {colors_[0], colors_[1], colors_[2], source_, weights_})
            if (plane && inside != area)
                mirrorOutside(plane, stride_, area, task_.source.size());
    }

    SteepInputs inputsAt(int y, int x) const
    {
        EPGIF_ASSERT(y >= 0 && y < kSteepTileHeight + 2 * margin_);
        const int at = y * stride_ + x;
        return {{colors_[0] + at, colors_[1] + at, colors_[2] + at},
                source_ + at,
                weights_ ? weights_ + at : nullptr,
                stride_};
    }

    /// Draws the two finer rows that lie between row `below` of the coefficients and the row above it.
    void drawBetween(int below, Rect target)
    {
        const int first = std::max(2 * below - 3, 0), end = std::min(2 * below - 1, target.height);
        if (first >= end)
            return;
        task_.finer->read(Rect(target.x, target.y + first, target.width, end - first), finer_, 2 * stride_,
                          scratch_);
        for (int y = first; y < end; ++y)
        {
            const int at = (y - first) * 2 * stride_, nearer = y / 2 + 1;
            const float* const colors[kColors] = {finer_[0] + at, finer_[1] + at, finer_[2] + at};
            draw(means_[nearer], means_[y % 2 ? nearer + 1 : nearer - 1], colors, target, y);
        }
    }

    /// Applies coefficients to row y of `target`. See SteepDrawRow.
    void draw(const float* nearer, const float* farther, const float* const* colors, Rect target, int y)
    {
        EPGIF_ASSERT(y >= 0 && y < target.height);
        const SteepRecipe& recipe = task_.recipe;
        float* const dst = task_.dst[target.y + y] + target.x;
        kernels_.draw({nearer,
                       farther,
                       {colors[0], colors[1], colors[2]},
                       target.width,
                       stride_,
                       recipe.contrast,
                       recipe.lowest,
                       recipe.highest,
                       direct_ ? dst : out_});
        if (!direct_)
            std::copy_n(out_, target.width, dst);
    }

    const SteepTask& task_;
    const SteepKernels& kernels_;
    int radius_;
    int apron_; ///< How many coefficients beyond each side of a tile are needed for interpolation.
    int margin_, stride_;
    bool direct_ = false; ///< Whether the kernel draws straight into the result.
    float *columns_, *out_, *source_, *weights_;
    Colors::Rows colors_{}, finer_{};
    RowRing votes_, means_;
    std::vector<const float*> window_;
    std::vector<float> scratch_;
};

void runSteep(const SteepTask& task)
{
    const Size size = task.source.size();
    EPGIF_ASSERT(task.recipe.radius >= 1 && task.recipe.radius <= kMaxSteepRadius);
    EPGIF_ASSERT(task.colors.size() == size && (task.weights.empty() || task.weights.size() == size));
    createPlane(task.dst, task.finer ? task.finer->size() : size);
    Workers(divUp(size.height, kSteepTileHeight)).run([&](size_t band, Arena& arena) {
        arena.reset();
        SteepPipeline pipeline(task, arena);
        for (int x = 0; x < size.width; x += kSteepTileWidth)
            pipeline.run(
                Rect(x, static_cast<int>(band) * kSteepTileHeight, kSteepTileWidth, kSteepTileHeight) &
                Rect({}, size));
    });
}

} // namespace

void filterSteeply(const Colors& colors, const Mat1f& source, const Mat1f& weights, const SteepRecipe& recipe,
                   Mat1f& dst)
{
    runSteep({colors, source, weights, recipe, nullptr, dst});
}

void doubleSteeply(const Colors& colors, const Mat1f& source, const SteepRecipe& recipe, const Colors& finer,
                   Mat1f& dst)
{
    runSteep({colors, source, Mat1f(), recipe, &finer, dst});
}

} // namespace cv::epgif::refine
