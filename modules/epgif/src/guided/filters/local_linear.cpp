// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

// Defaults for a user's subclass of LocalLinearFilter that does not override the statistics mode.

#include "core/errors.hpp"

#include "opencv2/epgif/filter.hpp"

namespace cv::epgif {

void LocalLinearFilter::setStatisticsMode(int mode)
{
    if (mode != STATISTICS_MEASURED)
        EPGIF_REFUSE("statisticsMode is %d; this filter takes only STATISTICS_MEASURED (0)", mode);
}

int LocalLinearFilter::getStatisticsMode() const
{
    return STATISTICS_MEASURED;
}

} // namespace cv::epgif
