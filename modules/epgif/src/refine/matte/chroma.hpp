// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "refine/photo.hpp"

namespace cv::epgif::refine {

/// How far a matte can rely on a photo's chroma.
struct ChromaState
{
    bool absent; ///< Whether the photo is grey, in however many channels.
    float loss;  ///< Of its fine detail: 0 for none, and 1 for a JPEG of quality 75 or less.
};

ChromaState chromaStateOf(Pyramid& photo);

} // namespace cv::epgif::refine
