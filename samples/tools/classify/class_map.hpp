#pragma once

#include "classify/scene.hpp"
#include "common/output.hpp"
#include "images/side_files.hpp"

namespace sample {

/// A distinct colour for each class of a map as a MapSink gets it, and black for 0.
cv::Mat3b colourMap(const cv::Mat1b& map);

/// Collects a map window by window in a temporary file, and writes it out.
class ClassMap
{
public:
    /// The temporary file lies beside `output`.
    ClassMap(const Scene& scene, const Output& output);

    /// Throws unless writeNumbers() can write this file, so that a program can fail before it does any work.
    static void checkOutput(const Output& output, int largestClass);

    /// Takes a window as a MapSink gets it.
    void put(cv::Rect window, const cv::Mat1b& map);

    /// Call it once, after the last put().
    void finish();

    /// One band of the user's class numbers, with a colour table, their names, nodata 0, and the scene's
    /// location.
    void writeNumbers(const Output& output) const;

    /// An RGB picture in any image format.
    void writeColours(const Output& output) const;

private:
    void describeClasses() const;

    const Scene& scene_;
    PendingRaster file_; ///< Never committed.
    Dataset dataset_;
};

} // namespace sample
