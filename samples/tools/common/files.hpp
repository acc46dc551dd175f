#pragma once

#include "common/leftover.hpp"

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

/// Puts in the place of each folder its files whose extension is `wanted`, by name. Throws if it has none.
std::vector<std::string> withFoldersListed(const std::vector<std::string>& names,
                                           const std::function<bool(const std::string&)>& wanted);

bool isStandardOutput(const std::string& name);

/// A file that is written beside its destination and then moved over it, so that a failure leaves an existing
/// one whole. Creating it tells at once whether the destination can be written. The destination "-" is
/// standard output, and what the program prints goes to standard error from then on.
class PendingFile
{
public:
    explicit PendingFile(const std::string& name);

    /// Where to write. It is absolute, and has the destination's extension.
    const std::string& path() const { return temporary_.path(); }

    void write(std::string_view bytes) const;
    void commit() const;

    /// Throws that the destination cannot be written, for that cause or else for that of errno.
    [[noreturn]] void fail(const std::string& cause = "") const;

private:
    std::string name_, destination_;
    Leftover temporary_;
};

void writeFile(const std::string& name, std::string_view bytes);

} // namespace sample
