#pragma once

#include "common/temporary_path.hpp"

#include <cstdint>
#include <fstream>
#include <functional>
#include <string>
#include <vector>

namespace sample {

/// The extension of a path in lower case, with its dot.
std::string extensionOf(const std::string& path);

/// The absolute path of a regular file with the bytes of the input `name`. Standard input, named "-", and
/// other pipes are copied to a temporary one at the first call. Throws with the reason if it cannot be read.
std::string localFile(const std::string& name);

/// Opens localFile(name) for reading bytes.
std::ifstream openInput(const std::string& name);

/// The bytes of an input, up to `most`.
std::string readBytes(const std::string& name, size_t most = SIZE_MAX);

/// Replaces each folder among `names` with those of its files whose extension is `wanted`, sorted by name.
/// Skips hidden files and subfolders. Throws if a folder has no such file.
std::vector<std::string> withFoldersListed(const std::vector<std::string>& names,
                                           const std::function<bool(const std::string&)>& wanted);

bool isStandardOutput(const std::string& name);

/// An output that is written to a temporary file beside its destination, and renamed by commit(). So a
/// failure leaves an existing file intact. The constructor throws if the destination cannot be written.
///
/// The destination "-" is standard output. Whatever the program prints then goes to standard error.
class PendingFile
{
public:
    explicit PendingFile(const std::string& name);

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
