#pragma once

#include "common/arguments.hpp"
#include "images/picture.hpp"

#include <opencv2/epgif.hpp>

namespace sample {

/// The options that Composer reads.
OptionGroup composerOptions();

/// Makes the result that the options ask for from a photo and its mask. One object serves one photo or video.
class Composer
{
public:
    enum class Result
    {
        CutOut,
        Matte,
        Blurred,
        Replaced
    };

    /// Checks the options, and reads the background.
    explicit Composer(const Arguments& arguments);

    Result result() const { return result_; }
    /// The file of the new background, or empty.
    const std::string& backgroundFile() const { return backgroundFile_; }
    bool hasColoredBackground() const { return background_.pixels.channels() > 1; }

    /// A copy for one photo or video, whose colours are described by `page`. Its pixels are not used.
    Composer startedFor(const Page& page, bool video) const;

    /// At the photo's depth: the matte, or the photo's colour channels, with alpha last in a cut-out.
    cv::Mat compose(const cv::Mat& photo, const cv::Mat& mask);

    /// Gives a note if every matte so far was clear, or every one opaque.
    void noteIfTrivial(const std::string& maskName) const;

private:
    Result result_ = Result::CutOut;
    int kind_;
    double reach_, sigma_;
    std::string backgroundFile_;
    Page background_;
    cv::Ptr<cv::epgif::MatteRefiner> refiner_;
    bool sawForeground_ = false, sawBackground_ = false;
};

} // namespace sample
