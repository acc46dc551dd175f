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
    float loss;  ///< How much fine detail it has lost: 0 for none, and 1 for a JPEG of quality 75 or less.
};

ChromaState chromaStateOf(PhotoPyramid& photo);

} // namespace cv::epgif::refine
