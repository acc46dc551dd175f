#pragma once

#include <string>

namespace sample {

/// The path of a file or an empty folder that is removed when this object is destroyed, or when a signal such
/// as Ctrl-C ends the program. The file need not exist yet.
class TemporaryPath
{
public:
    explicit TemporaryPath(std::string path);
    TemporaryPath(const TemporaryPath&) = delete;
    ~TemporaryPath();

    const std::string& path() const { return path_; }

private:
    const std::string path_;
};

/// An unused hidden name in `folder`, or in the system's folder for temporary files.
std::string temporaryName(const std::string& suffix, const std::string& folder = "");

} // namespace sample
