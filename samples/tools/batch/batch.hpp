#pragma once

#include "common/output.hpp"
#include "common/treatment.hpp"
#include "images/picture.hpp"

namespace sample {

/// The options that Batch reads.
OptionGroup batchOptions();

/// Whether the file is no image or camera raw file, and has either the content or the extension of a video.
bool isVideo(const std::string& name);

/// Is shown each image file after it is decoded and before it is filtered, with the filter that it will get.
using PictureObserver = std::function<void(const Picture&, const cv::Ptr<cv::epgif::Filter>&)>;

/// The images and videos on the command line, or in a folder named there, and where their results go.
class Batch
{
public:
    /// Throws if the outputs collide with each other or with an input. It writes nothing.
    explicit Batch(const Arguments& arguments);

    /// Applies the treatment to every file. Of several, one that fails is reported and the others are still
    /// done. Returns whether all succeeded.
    bool transform(const Treatment& treatment, const PictureObserver& observer = {}) const;

private:
    const Arguments& arguments_;
    std::vector<std::string> inputs_, outputs_;
    std::string folder_; ///< Empty if the output is a single file.
};

} // namespace sample
