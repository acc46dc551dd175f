#pragma once

#include "classify/cubes/cube.hpp"

namespace sample {

/// A cube whose values are all finite:
/// 1. A band is dropped unless it is finite at most of the pixels that have any data.
/// 2. A pixel that lacks most of the remaining bands is *absent*.
/// 3. Each gap, and each value of an absent pixel, takes its band's mean.
class Spectra
{
public:
    /// Reads the cube through. Notes, errors and progress name the file `name`.
    Spectra(Cube cube, std::string name);

    /// The spectra of an area.
    struct Part
    {
        cv::Mat1f values; ///< A row for each pixel.
        cv::Mat1b absent; ///< A mask of the area's size.
    };

    Part read(cv::Rect area) const;

    /// Divides an area into windows that are small enough for read().
    std::vector<cv::Rect> windowsIn(cv::Rect area) const;

    /// The spectra of some pixels, a row for each.
    cv::Mat1f at(const std::vector<cv::Point>& pixels) const;

    /// Reads the cube through for the sums of products of the bands, each less its mean.
    cv::Mat1d scatter() const;

    /// Shows `use` all of the cube, part by part, on another thread. `doing` is for the progress.
    void forEachPart(const std::string& doing, const std::function<void(const Part&)>& use) const;

    const Cube& cube() const { return cube_; }
    const std::string& name() const { return name_; }
    const cv::Mat1f& means() const { return means_; }
    bool anyAbsent() const { return anyAbsent_; }

private:
    struct Tally;
    Tally tally() const;
    /// The kept bands of an area, with their gaps.
    Part readWithGaps(cv::Rect area) const;

    Cube cube_;
    std::string name_;
    std::vector<cv::Rect> windows_;
    std::vector<int> kept_; ///< The indices of the bands that are not dropped.
    cv::Mat1f means_;       ///< One row.
    bool anyAbsent_ = false;
};

} // namespace sample
