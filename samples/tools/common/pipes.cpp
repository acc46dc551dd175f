#include "common/pipes.hpp"

#include "common/errors.hpp"
#include "common/files.hpp"

#include <cstring>
#include <filesystem>
#include <map>
#include <utility>

#include <fcntl.h>
#include <unistd.h>

namespace sample {

InputPipe* InputPipe::named(const std::string& name)
{
    static std::map<std::string, InputPipe> pipes;
    std::error_code absent;
    const bool isPipe =
        name == "-" || std::filesystem::is_fifo(name, absent) || std::filesystem::is_socket(name, absent);
    return isPipe ? &pipes.try_emplace(name, name).first->second : nullptr;
}

InputPipe::InputPipe(std::string name)
    : name_(std::move(name)),
      descriptor_(name_ == "-" || name_ == "/dev/stdin" ? dup(STDIN_FILENO) : open(name_.c_str(), O_RDONLY))
{
    if (descriptor_ < 0)
        failToRead(name_);
}

InputPipe::~InputPipe()
{
    close(descriptor_);
}

std::string InputPipe::start(size_t count)
{
    std::string more(count - std::min(count, start_.size()), '\0');
    for (ssize_t size = 1; start_.size() < count && size > 0; start_.append(more, 0, size))
        if ((size = ::read(descriptor_, more.data(), count - start_.size())) < 0)
            failToRead(name_);
    return start_.substr(0, count);
}

ptrdiff_t InputPipe::read(void* buffer, size_t size)
{
    const size_t kept = start_.copy(static_cast<char*>(buffer), size, replayed_);
    replayed_ += kept;
    return kept > 0 ? static_cast<ptrdiff_t>(kept) : ::read(descriptor_, buffer, size);
}

const std::string& InputPipe::copy()
{
    if (copy_)
        return copy_->path();
    const std::string& path = copy_.emplace(temporaryName("")).path();
    const Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL, 0600));
    if (file < 0 || !writeAll(file, start_) || !copyAll(descriptor_, file))
    {
        const std::string cause = std::strerror(errno);
        copy_.reset();
        SAMPLE_FAIL("%s: cannot be copied to a temporary file: %s", name_.c_str(), cause.c_str());
    }
    return path;
}

bool isStandardOutput(const std::string& name)
{
    return name == "-" || name == "/dev/stdout";
}

bool isOutputPipe(const std::string& name)
{
    std::error_code absent;
    return isStandardOutput(name) || std::filesystem::is_fifo(name, absent);
}

int divertStandardOutput()
{
    static const int original = [] {
        const int kept = dup(STDOUT_FILENO);
        dup2(STDERR_FILENO, STDOUT_FILENO);
        return kept;
    }();
    return original;
}

int openOutputPipe(const std::string& name)
{
    return isStandardOutput(name) ? dup(divertStandardOutput()) : open(name.c_str(), O_WRONLY);
}

} // namespace sample
