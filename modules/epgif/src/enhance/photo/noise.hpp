// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "enhance/photo/constants.hpp"
#include "pyramid/strip.hpp"

#include <array>

namespace cv::epgif::photo {

/// The energy that noise has in one band, at evenly spaced brightnesses.
struct BandNoise
{
    /// Interpolates at a luma from 0 to 1.
    float at(float luma) const
    {
        const float place = bounded(luma, 0, 1) * (kBrightnesses - 1);
        const int below = std::min(static_cast<int>(place), kBrightnesses - 2);
        return energies[below] +
               (place - static_cast<float>(below)) * (energies[below + 1] - energies[below]);
    }

    std::array<float, kBrightnesses> energies{};
};

/// The first `bands` bands of white noise with this deviation.
std::vector<BandNoise> whiteNoise(float deviation, size_t bands);

/// Measures the noise, JPEG's artefacts included, of each band whose energy is given. `luma` is the photo's
/// Gaussian pyramid, with its holes filled.
std::vector<BandNoise> measuredNoise(const std::vector<Layer>& luma, const std::vector<Mat1f>& energies);

} // namespace cv::epgif::photo
