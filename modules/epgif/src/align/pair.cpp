// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#include "align/pair.hpp"

#include "align/models.hpp"
#include "align/search.hpp"

#include <algorithm>

namespace cv::epgif::align {
namespace {

/// In pixels. A smaller view has too few patches to tell a motion from chance.
constexpr int kLeastViewSide = 24;

/// A level is compared at most so often, and no more once the motion changes by less than so many pixels.
constexpr int kRounds = 5;
constexpr double kSettled = 0.1;

/// Trials closer than this many pixels have met.
constexpr double kSameMotion = 1;

/// A trial is dropped if it has less than this share of the best one's grip.
constexpr double kRivalShare = 0.5;

/// Simple motions are tried first. A later trial must lead by so many square roots of their grip, which is
/// more than chance: a round lamp suits any turn.
constexpr double kClearLead = 1.5;

/// A motion is believed if so many patches agree with it, and they are this share of those with contrast, or
/// of all.
constexpr int kLeastAgreeing = 3;
constexpr double kLeastAgreement = 0.3;

/// The camera stood still if what did not move has this share of the support of what did, such as clouds. The
/// question arises for motions of more than so many pixels.
constexpr double kStillShare = 0.5;
constexpr double kLeastDrift = 0.5;

/// A motion on one level, with the last comparison that led to it.
struct Trial
{
    Motion motion;
    Comparison comparison;

    double share() const
    {
        return std::max(comparison.agreement, comparison.agreeing / (comparison.patches + 1.0));
    }
    bool isBelievable() const { return comparison.agreeing >= kLeastAgreeing && share() >= kLeastAgreement; }
};

Trial refined(const Level& level, const Motion& start)
{
    const Size size = level.first.size();
    Trial trial{start, {}};
    for (int round = 0; round < kRounds; ++round)
    {
        const Motion before = trial.motion;
        trial.comparison = comparePatches(level, before);
        trial.motion = fitMotion(trial.comparison.matches, before, size);
        if (gapBetween(before, trial.motion, size) < kSettled)
            break;
    }
    return trial;
}

/// Refines each motion, and returns those that are still in the running, in their order.
std::vector<Trial> contest(const Level& level, const std::vector<Motion>& motions)
{
    std::vector<Trial> trials;
    double most = 0;
    for (const Motion& motion : motions)
    {
        Trial trial = refined(level, motion);
        most = std::max(most, trial.comparison.grip);
        const auto twin = std::find_if(trials.begin(), trials.end(), [&](const Trial& other) {
            return gapBetween(trial.motion, other.motion, level.first.size()) < kSameMotion;
        });
        if (twin == trials.end())
            trials.push_back(std::move(trial));
        else if (trial.comparison.grip > twin->comparison.grip)
            *twin = std::move(trial);
    }
    const auto lags = [&](const Trial& trial) { return trial.comparison.grip < kRivalShare * most; };
    trials.erase(std::remove_if(trials.begin(), trials.end(), lags), trials.end());
    return trials;
}

const Trial& leaderOf(const std::vector<Trial>& trials)
{
    const Trial* leader = trials.data();
    for (const Trial& trial : trials)
        if (trial.comparison.grip > leader->comparison.grip + kClearLead * std::sqrt(leader->comparison.grip))
            leader = &trial;
    return *leader;
}

/// The link of a trial; or that of the part of the level that did not move at all, if it is large enough.
Link preferringStillness(const Level& level, const Trial& trial)
{
    const Motion still = Motion::eye();
    Link moving{trial.motion, trial.comparison.matches};
    if (gapBetween(moving.motion, still, level.first.size()) < kLeastDrift)
        return moving;
    // Wherever patches of noise are compared, some match by chance, so it must be believable on its own.
    const Trial unmoved{still, comparePatches(level, still)};
    std::vector<Match> matches = unmoved.comparison.matches;
    const double rival = kStillShare * supportFor(moving.matches, moving.motion, still);
    if (!unmoved.isBelievable() || supportFor(matches, still, moving.motion) <= rival)
        return moving;
    const auto moves = [&](const Match& match) { return match.missOf(moving.motion) < match.missOf(still); };
    matches.erase(std::remove_if(matches.begin(), matches.end(), moves), matches.end());
    return {still, matches};
}

} // namespace

std::optional<Link> linkViews(const View& first, const View& second)
{
    if (std::min(first.codes().cols, first.codes().rows) < kLeastViewSide)
        return std::nullopt;
    std::vector<Level> levels = levelsOf(first, second, Motion::eye());
    std::vector<Motion> motions = likelyMotions(levels.back());
    motions.insert(motions.begin(), Motion::eye());

    // The finest level that agrees has the last word: those below it may show only noise.
    const int coarsest = static_cast<int>(levels.size()) - 1;
    std::optional<Trial> believed;
    int believedAt = 0;
    for (int i = coarsest; i >= 0; --i)
    {
        const std::vector<Trial> trials = contest(levels[i], motions);
        const Trial& leader = leaderOf(trials);
        // The search chose what agrees on the coarsest level, so that tells only where the views overlap.
        if (i == coarsest && i > 0)
            levels = levelsOf(first, second, seenThrough(zoomBy(1 << i), leader.motion));
        else if (leader.isBelievable())
        {
            believed = leader;
            believedAt = i;
        }
        motions.clear();
        for (const Trial& trial : trials)
            motions.push_back(seenThrough(zoomBy(2), trial.motion));
    }
    if (!believed)
        return std::nullopt;

    Link link = preferringStillness(levels[believedAt], *believed);
    const Motion toView = zoomBy(1 << believedAt);
    link.motion = seenThrough(toView, link.motion);
    for (Match& match : link.matches)
        match = match.through(toView, toView);
    return link;
}

} // namespace cv::epgif::align
