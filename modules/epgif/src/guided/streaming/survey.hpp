#pragma once

#include "guided/streaming/plan.hpp"

namespace cv::epgif::streaming {

/// What plain running sums cannot take. These combine as bits.
enum Finding
{
    kGuideHoles = 1,  ///< NaN or infinity in the guide, or a mask that applies to it.
    kSourceHoles = 2, ///< NaN or infinity in a source that is another image.
    kMaskedOut = 4,
    kHugeValues = 8 ///< Valid ones beyond RowUnits::limit.
};

/// Where the inputs hold such pixels. It is known before anything is written, so no engine has to give up
/// halfway. Integers within the limits are not read at all.
class Survey
{
public:
    static constexpr int kCellWidth = 32, kCellHeight = 8;

    explicit Survey(const Plan& plan);

    /// The findings of every cell that `area` touches. It may reach beyond the image.
    int findingsIn(const Rect& area) const;

private:
    void surveyValues(const Signal& signal, const RowUnits& units, const Kernels& kernels, Finding holes);
    void surveyMask(const Mat& mask, int findings);

    Size size_;
    Mat1b cells_;
};

} // namespace cv::epgif::streaming
