#pragma once

#include "common/output.hpp"
#include "common/treatment.hpp"
#include "images/picture.hpp"

namespace sample {

Option codecOption();
/// The options that Batch::transform() reads.
OptionGroup batchOptions();

/// Whether the file is no image or camera raw file, and has either the content or the extension of a video.
bool isVideo(const std::string& name);

/// The names, with each folder replaced by its images and videos.
std::vector<std::string> picturesAmong(const std::vector<std::string>& names);

/// Is shown each image file after it is opened and before it is filtered, with the filter that it will get.
using PictureObserver = std::function<void(const Picture&, const cv::Ptr<cv::epgif::Filter>&)>;

/// The images and videos on the command line, or in a folder named there, and where their results go.
class Batch
{
public:
    /// Throws if the outputs collide with each other or with an input. It writes nothing.
    explicit Batch(const Arguments& arguments);

    /// The extension of an input's result in a folder, unless --format gives one.
    using Renaming = std::function<std::string(const std::string& input)>;
    /// For the inputs `given`, where the program also reads `others`. `extensionFor` may be null.
    Batch(const Arguments& arguments, const std::vector<std::string>& given, std::vector<std::string> others,
          const Renaming& extensionFor);

    /// Does the work for every file. Of several, one that fails is reported and the others are still done.
    /// Returns whether all succeeded.
    bool forEach(const std::function<void(const std::string& input, const std::string& output)>& work) const;

    /// forEach() with a treatment. `guide`, from openGuide(), takes the place of Treatment::guide.
    bool transform(const Treatment& treatment, const PictureObserver& observer = {},
                   const Page& guide = {}) const;

private:
    const Arguments& arguments_;
    std::vector<std::string> inputs_, outputs_;
    std::string folder_; ///< Empty if the output is a single file.
};

} // namespace sample
