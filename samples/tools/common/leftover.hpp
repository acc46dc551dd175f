#pragma once

#include <string>

namespace sample {

/// A file, or a folder if it is empty, that is removed with this object, and also when a signal such as
/// Ctrl-C ends the program. It need not exist yet.
class Leftover
{
public:
    explicit Leftover(std::string path);
    Leftover(const Leftover&) = delete;
    ~Leftover();

    const std::string& path() const { return path_; }

private:
    const std::string path_;
};

/// An unused hidden name in `folder`, or in the system's folder for temporary files.
std::string temporaryName(const std::string& suffix, const std::string& folder = "");

} // namespace sample
