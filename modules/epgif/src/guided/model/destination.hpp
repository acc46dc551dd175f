// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "image/inputs.hpp"
#include "image/output.hpp"

namespace cv::epgif {

/// Where the engines write: filtered pixels, or the averaged coefficients a and b, which can then be
/// enlarged. Coefficients are in working units, and NaN where no data is in reach.
class Destination
{
public:
    /// For pixels. `output` must outlive this.
    explicit Destination(Output& output) : output_(&output), images_{output.direct()} {}

    /// For the coefficients of these inputs.
    explicit Destination(const Inputs& inputs)
    {
        for (int i = 0; i <= inputs.guidesOf(0).size(); ++i)
            images_.emplace_back(inputs.size(), CV_32FC(inputs.source.channels()));
    }

    bool takesCoefficients() const { return output_ == nullptr; }

    /// One image of pixels; or, for coefficients, CV_32F images shaped like the source: one for each slope
    /// and then one for b.
    const std::vector<Mat>& images() const { return images_; }

    /// Whether images() is the caller's own buffer. An engine that could fail halfway must then call stage()
    /// first, which switches to a temporary image.
    bool isDirect() const { return output_ && !output_->isStaged(); }
    void stage()
    {
        if (isDirect())
            images_ = {output_->staged()};
    }

private:
    Output* output_ = nullptr;
    std::vector<Mat> images_;
};

} // namespace cv::epgif
