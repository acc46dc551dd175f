// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/pair.hpp"

#include "align/constants.hpp"
#include "align/models.hpp"
#include "align/search.hpp"

#include <algorithm>

namespace cv::epgif::align {
namespace {

/// A candidate motion on one level, with the last comparison that led to it.
struct Candidate
{
    Motion motion;
    Comparison comparison;

    double agreeingFraction() const
    {
        return std::max(comparison.agreement, comparison.agreeing / (comparison.patches + 1.0));
    }
    bool isReliable() const
    {
        return comparison.agreeing >= kLeastAgreeingPatches && agreeingFraction() >= kLeastAgreement;
    }
};

/// Matches patches and fits a motion to them, in turn, until the motion settles.
Candidate refined(const Level& level, const Motion& start)
{
    const Size size = level.first.size();
    Candidate candidate{start, {}};
    for (int round = 0; round < kMostRefinements; ++round)
    {
        const Motion before = candidate.motion;
        candidate.comparison = comparePatches(level, before);
        candidate.motion = fitMotion(candidate.comparison.matches, before, size);
        if (cornerDistance(before, candidate.motion, size) < kConvergedDistance)
            break;
    }
    return candidate;
}

/// Refines each motion, merges duplicates and drops those far behind the best. The rest keep their order.
std::vector<Candidate> refineAndPrune(const Level& level, const std::vector<Motion>& motions)
{
    std::vector<Candidate> candidates;
    double bestScore = 0;
    for (const Motion& motion : motions)
    {
        Candidate candidate = refined(level, motion);
        bestScore = std::max(bestScore, candidate.comparison.score);
        const auto duplicate =
            std::find_if(candidates.begin(), candidates.end(), [&](const Candidate& other) {
                return cornerDistance(candidate.motion, other.motion, level.first.size()) <
                       kSameMotionDistance;
            });
        if (duplicate == candidates.end())
            candidates.push_back(std::move(candidate));
        else if (candidate.comparison.score > duplicate->comparison.score)
            *duplicate = std::move(candidate);
    }
    const auto lags = [&](const Candidate& candidate) {
        return candidate.comparison.score < kLeastCandidateScore * bestScore;
    };
    candidates.erase(std::remove_if(candidates.begin(), candidates.end(), lags), candidates.end());
    return candidates;
}

/// The candidate with the highest score, except that a later one needs a clear lead over an earlier one.
const Candidate& bestOf(const std::vector<Candidate>& candidates)
{
    const Candidate* best = candidates.data();
    for (const Candidate& candidate : candidates)
        if (candidate.comparison.score >
            best->comparison.score + kClearLead * std::sqrt(best->comparison.score))
            best = &candidate;
    return *best;
}

/// The candidate's motion; or the identity, if enough of the level did not move at all. The candidate then
/// follows something in the scene, such as clouds, rather than the camera.
PairMotion preferringStillness(const Level& level, const Candidate& candidate)
{
    const Motion still = Motion::eye();
    PairMotion moving{candidate.motion, candidate.comparison.matches};
    if (cornerDistance(moving.motion, still, level.first.size()) < kLeastStillCheckDistance)
        return moving;
    // Some patches of noise always match by chance, so the identity must also be reliable on its own.
    const Candidate unmoved{still, comparePatches(level, still)};
    std::vector<Match> matches = unmoved.comparison.matches;
    const double rival = kStillSupport * supportFor(moving.matches, moving.motion, still);
    if (!unmoved.isReliable() || supportFor(matches, still, moving.motion) <= rival)
        return moving;
    const auto moves = [&](const Match& match) {
        return match.squaredError(moving.motion) < match.squaredError(still);
    };
    matches.erase(std::remove_if(matches.begin(), matches.end(), moves), matches.end());
    return {still, matches};
}

} // namespace

std::optional<PairMotion> alignPair(const LumaProxy& first, const LumaProxy& second)
{
    if (std::min(first.codes().cols, first.codes().rows) < kLeastProxySide)
        return std::nullopt;
    std::vector<Level> levels = levelsOf(first, second, Motion::eye());
    std::vector<Motion> motions = likelyMotions(levels.back());
    motions.insert(motions.begin(), Motion::eye());

    // From coarse to fine. The finest level with a reliable motion decides: finer ones may show only noise.
    const int coarsest = static_cast<int>(levels.size()) - 1;
    std::optional<Candidate> accepted;
    int acceptedLevel = 0;
    for (int i = coarsest; i >= 0; --i)
    {
        const std::vector<Candidate> candidates = refineAndPrune(levels[i], motions);
        const Candidate& best = bestOf(candidates);
        // The search picked whatever agrees on the coarsest level, so agreement there proves nothing. It does
        // show where the proxies overlap, with which their tones are matched again.
        if (i == coarsest && i > 0)
            levels = levelsOf(first, second, inCoordinates(zoomBy(1 << i), best.motion));
        else if (best.isReliable())
        {
            accepted = best;
            acceptedLevel = i;
        }
        motions.clear();
        for (const Candidate& candidate : candidates)
            motions.push_back(inCoordinates(zoomBy(2), candidate.motion));
    }
    if (!accepted)
        return std::nullopt;

    PairMotion pair = preferringStillness(levels[acceptedLevel], *accepted);
    const Motion toProxy = zoomBy(1 << acceptedLevel);
    pair.motion = inCoordinates(toProxy, pair.motion);
    for (Match& match : pair.matches)
        match = match.inCoordinates(toProxy, toProxy);
    return pair;
}

} // namespace cv::epgif::align
