// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

#include <opencv2/core.hpp>

namespace cv::epgif {

/// The bytes of a parameter or model file, unpacked if it is gzipped. Throws if it cannot be read, or is too
/// large to be one.
String readSmallFile(const String& filename);

/// Text without what an editor may have added: a byte-order mark, UTF-16, carriage returns, leading blank
/// lines.
String plainText(String bytes);

/// Returns `parse(bytes of the file)`, and puts the file's name before any error.
template <class Parse>
auto parseFile(const String& filename, const Parse& parse)
{
    try
    {
        return parse(readSmallFile(filename));
    }
    catch (const Exception& error)
    {
        CV_Error(error.code, filename + ": " + error.err);
    }
}

} // namespace cv::epgif
