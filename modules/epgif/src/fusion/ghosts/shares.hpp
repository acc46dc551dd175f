// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "fusion/ghosts/thumbnail.hpp"
#include "fusion/weights.hpp"

namespace cv::epgif::fusion {

/// A frame's share of the stack's weight where any frame was painted. The survey's total is wrong there: it
/// counts the ghost, and enlarged paint has too little contrast to get its due. Among the thumbnails, paint
/// and frames compete on equal terms.
class PaintedShare
{
public:
    /// One for each thumbnail, of which one at least has paint. `weightLevel` is WeightRule::level.
    static std::vector<PaintedShare> of(const PyramidOps& pyramid, const std::vector<Thumbnail*>& thumbnails,
                                        const std::vector<Weigher>& weighers, int weightLevel);

    /// Where there is paint, replaces rows of the shares that came from the survey, on WeightRule::level.
    /// Does nothing if default-constructed.
    void overlay(const PyramidOps& pyramid, const Strip& shares) const;

private:
    Mat1f share_, opacity_;
    int steps_ = 0; ///< How many levels they lie above WeightRule::level.
};

} // namespace cv::epgif::fusion
