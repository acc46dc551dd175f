// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/registration.hpp"

#include "core/errors.hpp"
#include "refine/depth/constants.hpp"
#include "refine/depth/sampling.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

constexpr int kMostJumpRows = 64, kMostJumpSamples = 1000;

/// Three measurements in a line across a jump. `middle` is on the surface of `same`, and not on that of
/// `other`. In a well registered photo, its colour is then nearer to that of `same`.
struct JumpSample
{
    Point middle, same, other;
    float weight;
};

/// The first measurement of each square cell in one row of them; x is -1 where there is none.
std::vector<Point> firstOfEachCell(const Mat1f& weights, int cell, int row)
{
    std::vector<Point> firsts(weights.cols / cell, Point(-1, -1));
    for (int i = 0; i < static_cast<int>(firsts.size()); ++i)
        for (int y = row * cell; y < (row + 1) * cell && firsts[i].x < 0; ++y)
            for (int x = (i + 1) * cell - 1; x >= i * cell; --x)
                if (weights(y, x) > 0)
                    firsts[i] = {x, y};
    return firsts;
}

/// At most kMostJumpSamples of the map's jumps, between the first measurements of cells of `cell` pixels.
std::vector<JumpSample> jumpSamplesOf(const Measurements& depth, int cell)
{
    const int rows = depth.values.rows / cell, columns = depth.values.cols / cell;
    const float leastJump = kLeastJump + kRegistrationJumpNoise * depth.noise.typical;
    std::vector<JumpSample> all;
    const auto addIfJump = [&](Point before, Point middle, Point after) {
        if (before.x < 0 || middle.x < 0 || after.x < 0)
            return;
        const float value = depth.values(middle),
                    jump = std::abs(depth.values(after) - value) - std::abs(depth.values(before) - value);
        if (std::abs(jump) > leastJump)
            all.push_back({middle, jump > 0 ? before : after, jump > 0 ? after : before,
                           std::min(std::abs(jump), kRegistrationHeaviestJump)});
    };
    std::vector<std::vector<Point>> firsts(rows); // Each row of cells is searched when it is first needed.
    const auto firstsIn = [&](int y) -> const std::vector<Point>& {
        EPGIF_ASSERT(y >= 0 && y < rows);
        if (firsts[y].empty())
            firsts[y] = firstOfEachCell(depth.weights, cell, y);
        return firsts[y];
    };
    for (int y = 1; y + 1 < rows; y += divUp(rows, kMostJumpRows))
    {
        const std::vector<Point>&above = firstsIn(y - 1), &row = firstsIn(y), &below = firstsIn(y + 1);
        for (int x = 1; x + 1 < columns; ++x)
        {
            addIfJump(row[x - 1], row[x], row[x + 1]);
            for (int shift = -1; shift <= 1; ++shift)
                addIfJump(above[x - shift], row[x], below[x + shift]);
        }
    }
    std::vector<JumpSample> sample;
    for (size_t i = 0; i < all.size(); i += all.size() / kMostJumpSamples + 1)
        sample.push_back(all[i]);
    return sample;
}

/// From -1 to 1, how often the middle of a sample has the colour of its own surface rather than that of the
/// other. Each sample counts by the size of its jump, and by how clearly the colours decide.
double agreementOf(const Colors& photo, const std::vector<JumpSample>& samples, const Lattice& lattice)
{
    std::vector<Point> pixels;
    for (const JumpSample& sample : samples)
        for (const Point at : {sample.middle, sample.same, sample.other})
            pixels.emplace_back(lattice.columns[at.x], lattice.rows[at.y]);
    const Colors::Planes colors = photo.at(pixels);
    const auto distance = [&](int a, int b) {
        const auto change = [&](int c) { return std::abs(colors[c](a) - colors[c](b)); };
        return change(0) + kPathChromaCost * (change(1) + change(2));
    };
    double balance = kRegistrationPrior, total = kRegistrationPrior;
    for (int i = 0; i < static_cast<int>(samples.size()); ++i)
    {
        const double toSame = distance(3 * i, 3 * i + 1), toOther = distance(3 * i, 3 * i + 2);
        const double vote =
            samples[i].weight * (toOther - toSame) / (toOther + toSame + kRegistrationLikeColors);
        balance += vote;
        total += std::abs(vote);
    }
    return balance / total;
}

/// Registration::contrast. `gap` is the distance between measurements in the photo's pixels, and 1 for a
/// full-size map with holes.
double contrastFor(double agreement, double gap)
{
    const double distrust = std::clamp((kRegistrationFullAgreement - agreement) /
                                           (kRegistrationFullAgreement - kRegistrationNoAgreement),
                                       0.0, 1.0);
    return std::pow(gap == 1 ? kRegistrationLeastContrastInHoles : kRegistrationLeastContrast,
                    distrust * std::min(std::pow(kRegistrationWideGap / gap, 2), 1.0));
}

} // namespace

Registration registrationOf(const Colors& photo, const Measurements& depth, bool holdsPoints)
{
    const Size size = depth.values.size();
    const bool fullSize = size == photo.size();
    // Most cells of this size hold a measurement. A full-size map takes at least 2 pixels, as the photo's
    // pixel right at a jump often mixes both surfaces.
    const int cell = std::max(cvRound(kRegistrationCell * depth.spacing), fullSize ? 2 : 1);
    const std::vector<JumpSample> samples = jumpSamplesOf(depth, cell);
    Lattice lattice(size, photo.size(), 0.5);
    if (samples.empty())
        return {lattice, 1};
    double agreement = agreementOf(photo, samples, lattice);
    if (holdsPoints && !fullSize)
    {
        const double convincing = (kRegistrationFullAgreement + kRegistrationNoAgreement) / 2;
        const Lattice corners(size, photo.size(), 0);
        if (const double atCorners = agreementOf(photo, samples, corners);
            atCorners > std::max(agreement + kRegistrationCornerMargin, convincing))
        {
            lattice = corners;
            agreement = atCorners;
        }
    }
    return {lattice, contrastFor(agreement, depth.spacing * factorBetween(photo.size(), size))};
}

} // namespace cv::epgif::refine
