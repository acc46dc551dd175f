#pragma once

#include "common/temporary_path.hpp"

#include <optional>
#include <string>

namespace sample {

/// An input that can be read only once: standard input, named "-", or another pipe. Its first bytes are kept,
/// so that its format can be found before it is either streamed or copied to a file.
class InputPipe
{
public:
    /// The one object for this name, or null if the name is not that of a pipe.
    static InputPipe* named(const std::string& name);

    explicit InputPipe(std::string name);
    InputPipe(const InputPipe&) = delete;
    ~InputPipe();

    /// The first `count` bytes, or fewer if the pipe ends. Call it before read().
    std::string start(size_t count);

    /// Reads on from the first byte, as read(2) does: returns 0 at the end, and -1 with errno on failure.
    ptrdiff_t read(void* buffer, size_t size);

    /// A temporary file with all the bytes, which is made at the first call. Not to be mixed with read().
    const std::string& copy();
    bool isCopied() const { return copy_.has_value(); }

private:
    std::string name_, start_;
    int descriptor_;
    size_t replayed_ = 0; ///< How much of `start_` read() has returned.
    std::optional<TemporaryPath> copy_;
};

bool isStandardOutput(const std::string& name);

/// Whether an output is standard output or another pipe, which cannot be replaced or read back.
bool isOutputPipe(const std::string& name);

/// Sends whatever the program prints to standard error from now on, so that it cannot corrupt a file that is
/// written to standard output. Returns a descriptor of the real standard output.
int divertStandardOutput();

/// Opens an output pipe for writing, and returns a descriptor for the caller to close; -1 with errno on
/// failure.
int openOutputPipe(const std::string& name);

} // namespace sample
