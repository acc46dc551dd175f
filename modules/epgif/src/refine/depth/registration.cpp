// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "refine/depth/registration.hpp"

#include "refine/depth/sampling.hpp"
#include "refine/kernels/path_rows.hpp"

#include <cmath>

namespace cv::epgif::refine {
namespace {

constexpr int kMostWitnessRows = 64, kMostWitnesses = 1000;
/// The most that one jump weighs.
constexpr float kHeaviestJump = 0.2f;
/// Registered maps have an agreement of 0.45 to 0.9. Edges that are 3 pixels off leave -0.3 to 0.5.
constexpr double kTrustedAgreement = 0.4, kNoAgreement = 0.1;

/// A measurement between two others, which is on the surface of the first and not on that of the second.
struct Witness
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

/// A sample of the map's witnesses, from cells of `cell` of its pixels.
std::vector<Witness> witnessesOf(const Measurements& depth, int cell)
{
    const int rows = depth.values.rows / cell, columns = depth.values.cols / cell;
    const float leastJump = kLeastJump + 5 * depth.noise;
    std::vector<Witness> all;
    const auto hear = [&](Point before, Point middle, Point after) {
        if (before.x < 0 || middle.x < 0 || after.x < 0)
            return;
        const float value = depth.values(middle),
                    jump = std::abs(depth.values(after) - value) - std::abs(depth.values(before) - value);
        if (std::abs(jump) > leastJump)
            all.push_back({middle, jump > 0 ? before : after, jump > 0 ? after : before,
                           std::min(std::abs(jump), kHeaviestJump)});
    };
    for (int y = 1; y + 1 < rows; y += divUp(rows, kMostWitnessRows))
    {
        const std::vector<Point> above = firstOfEachCell(depth.weights, cell, y - 1),
                                 row = firstOfEachCell(depth.weights, cell, y),
                                 below = firstOfEachCell(depth.weights, cell, y + 1);
        for (int x = 1; x + 1 < columns; ++x)
        {
            hear(row[x - 1], row[x], row[x + 1]);
            for (int shift = -1; shift <= 1; ++shift)
                hear(above[x - shift], row[x], below[x + shift]);
        }
    }
    std::vector<Witness> sample;
    for (size_t i = 0; i < all.size(); i += all.size() / kMostWitnesses + 1)
        sample.push_back(all[i]);
    return sample;
}

/// From -1 to 1, how often the witnesses have the colour of their own surface rather than that of the other.
/// Each counts by its jump and by how clear its colour is.
double agreementOf(const Colors& photo, const std::vector<Witness>& witnesses, const Lattice& lattice)
{
    // A few witnesses cannot outweigh this trust, and colours that differ less than this say little.
    constexpr double kPresumption = 0.2, kLikeColors = 0.016;
    std::vector<Point> pixels;
    for (const Witness& witness : witnesses)
        for (const Point at : {witness.middle, witness.same, witness.other})
            pixels.emplace_back(lattice.columns[at.x], lattice.rows[at.y]);
    const Colors::Planes colors = photo.at(pixels);
    const auto distance = [&](int a, int b) {
        const auto change = [&](int c) { return std::abs(colors[c](a) - colors[c](b)); };
        return change(0) + kChromaCost * (change(1) + change(2));
    };
    double balance = kPresumption, total = kPresumption;
    for (int i = 0; i < static_cast<int>(witnesses.size()); ++i)
    {
        const double toSame = distance(3 * i, 3 * i + 1), toOther = distance(3 * i, 3 * i + 2);
        const double vote = witnesses[i].weight * (toOther - toSame) / (toOther + toSame + kLikeColors);
        balance += vote;
        total += std::abs(vote);
    }
    return balance / total;
}

/// `gap` is the distance between measurements in the photo's pixels, and 1 for a full map with holes.
double contrastFor(double agreement, double gap)
{
    // A hole may be far wider than the photo is off, and so may a gap beyond this one. Colours then still
    // help.
    constexpr double kLeastContrast = 0.004, kLeastInHoles = 0.06, kWideGap = 8;
    const double doubt =
        std::clamp((kTrustedAgreement - agreement) / (kTrustedAgreement - kNoAgreement), 0.0, 1.0);
    return std::pow(gap == 1 ? kLeastInHoles : kLeastContrast,
                    doubt * std::min(std::pow(kWideGap / gap, 2), 1.0));
}

} // namespace

Registration registrationOf(const Colors& photo, const Measurements& depth, bool holdsPoints)
{
    const Size size = depth.values.size();
    const bool fullSize = size == photo.size();
    // Most cells then hold a measurement. Single pixels at a jump are often mixed in the photo.
    const int cell = std::max(cvRound(0.8 * depth.spacing), fullSize ? 2 : 1);
    const std::vector<Witness> witnesses = witnessesOf(depth, cell);
    Lattice lattice(size, photo.size(), 0.5);
    if (witnesses.empty())
        return {lattice, 1};
    double agreement = agreementOf(photo, witnesses, lattice);
    if (holdsPoints && !fullSize)
    {
        constexpr double kClearlyBetter = 0.03, kTelling = (kTrustedAgreement + kNoAgreement) / 2;
        const Lattice corners(size, photo.size(), 0);
        if (const double theirs = agreementOf(photo, witnesses, corners);
            theirs > std::max(agreement + kClearlyBetter, kTelling))
        {
            lattice = corners;
            agreement = theirs;
        }
    }
    return {lattice, contrastFor(agreement, depth.spacing * factorBetween(photo.size(), size))};
}

} // namespace cv::epgif::refine
