#pragma once

#include "common/pipes.hpp"

#include <cstdint>
#include <fstream>
#include <functional>
#include <string>
#include <vector>

namespace sample {

/// A file descriptor that closes itself. It may be -1.
class Descriptor
{
public:
    explicit Descriptor(int descriptor) : descriptor_(descriptor) {}
    Descriptor(const Descriptor&) = delete;
    ~Descriptor();

    operator int() const { return descriptor_; }

private:
    int descriptor_;
};

/// These two return whether they wrote everything. If not, errno says why.
bool writeAll(int to, std::string_view bytes);
bool copyAll(int from, int to);

/// Throws "NAME: cannot be read", with the text of errno.
[[noreturn]] void failToRead(const std::string& name);

/// The absolute path behind symbolic links. Unlike fs::canonical, it accepts a target that does not exist
/// yet.
std::string followLinks(const std::string& name);

/// The extension of a path in lower case, with its dot.
std::string extensionOf(const std::string& path);

/// The absolute path of a regular file with the bytes of the input `name`. Standard input, named "-", and
/// other pipes are copied to a temporary one at the first call. Throws with the reason if it cannot be read.
std::string localFile(const std::string& name);

/// Opens localFile(name) for reading bytes.
std::ifstream openInput(const std::string& name);

/// The bytes of an input, up to `most`. With that limit, a pipe is not copied and can still be streamed.
std::string readBytes(const std::string& name, size_t most = SIZE_MAX);

/// Replaces each folder among `names` with those of its files whose extension is `wanted`, sorted by name.
/// Skips hidden files and subfolders. Throws if a folder has no such file.
std::vector<std::string> withFoldersListed(const std::vector<std::string>& names,
                                           const std::function<bool(const std::string&)>& wanted);

/// An output that is written to a temporary file beside its destination, and renamed by commit(). So a
/// failure leaves an existing file intact. The constructor throws if the destination cannot be written.
///
/// A pipe gets a copy of the temporary file. For "-", whatever the program prints goes to standard error.
class PendingFile
{
public:
    explicit PendingFile(const std::string& name);

    const std::string& name() const { return name_; }

    /// Where to write. It is absolute, and has the destination's extension.
    const std::string& path() const { return temporary_.path(); }

    void write(std::string_view bytes) const;
    void commit() const;

    /// Throws "NAME: cannot be written", with `cause`, or with the text of errno if `cause` is empty.
    [[noreturn]] void fail(const std::string& cause = "") const;

private:
    std::string name_, destination_;
    TemporaryPath temporary_;
};

void writeFile(const std::string& name, std::string_view bytes);

} // namespace sample
