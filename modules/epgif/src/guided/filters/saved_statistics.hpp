// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include "guided/model/statistics.hpp"

#include <opencv2/core.hpp>

// Statistics as files hold them: a flat list with the same few numbers for each group. doc/getting-started.md
// defines them.
namespace cv::epgif {

using Numbers = std::vector<double>;

/// How many numbers each group has.
int savedWidth(const Recipe& recipe);

Numbers toSaved(const Statistics& statistics, const Recipe& recipe);
Statistics fromSaved(const Numbers& numbers, const Recipe& recipe);

/// The finite numbers under `key`; none if it is absent.
Numbers readNumbers(const FileNode& parent, const char* key);

/// As readNumbers(), and throws unless toSaved() could have given them.
Numbers readSaved(const FileNode& parent, const char* key, const Recipe& recipe);

} // namespace cv::epgif
