#pragma once

#include "common/output.hpp"

namespace sample {

/// Where the bytes of a video go: straight into a pipe if the container is never rewound, and otherwise into
/// a PendingFile.
class VideoDestination
{
public:
    explicit VideoDestination(const Output& output);

    /// What FFmpeg must open.
    const std::string& url() const { return url_; }

    /// Replaces the output. Throws unless the finished file starts with a frame of this size.
    void commit(cv::Size size) const;

private:
    std::optional<PendingFile> file_;
    std::optional<Descriptor> pipe_;
    std::string url_;
};

} // namespace sample
