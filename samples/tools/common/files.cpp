#include "common/files.hpp"

#include "common/errors.hpp"
#include "common/text.hpp"

#include <cstring>
#include <filesystem>
#include <map>
#include <set>
#include <utility>

#include <fcntl.h>
#include <unistd.h>

namespace sample {
namespace {

namespace fs = std::filesystem;

class Descriptor
{
public:
    explicit Descriptor(int descriptor) : descriptor_(descriptor) {}
    Descriptor(const Descriptor&) = delete;
    ~Descriptor()
    {
        if (descriptor_ >= 0)
            close(descriptor_);
    }

    operator int() const { return descriptor_; }

private:
    int descriptor_;
};

/// Returns whether it reached the end of `from`. If not, errno says why.
bool copyAll(int from, int to)
{
    std::vector<char> buffer(1 << 16);
    for (ssize_t size; (size = read(from, buffer.data(), buffer.size())) != 0;)
        for (ssize_t done = 0, step; done != size; done += step)
            if (size < 0 || (step = write(to, buffer.data() + done, size - done)) < 0)
                return false;
    return true;
}

/// A pipe can be read only once, so the same copy serves every call until the program ends.
std::string copyOfPipe(const std::string& name)
{
    static std::map<std::string, TemporaryPath> copies;
    const auto [copy, isNew] = copies.try_emplace(name, temporaryName(extensionOf(name)));
    if (isNew)
    {
        const Descriptor from(name == "-" ? dup(STDIN_FILENO) : open(name.c_str(), O_RDONLY));
        const Descriptor to(open(copy->second.path().c_str(), O_WRONLY | O_CREAT | O_EXCL, 0600));
        if (from < 0 || to < 0 || !copyAll(from, to))
        {
            const std::string cause = std::strerror(errno);
            copies.erase(copy);
            SAMPLE_FAIL("%s: cannot be copied to a temporary file: %s", name.c_str(), cause.c_str());
        }
    }
    return copy->second.path();
}

/// Sends whatever the program prints to standard error from now on, so that it cannot corrupt a file that is
/// written to standard output. Returns a descriptor of the real standard output.
int divertStandardOutput()
{
    static const int original = [] {
        const int kept = dup(STDOUT_FILENO);
        dup2(STDERR_FILENO, STDOUT_FILENO);
        return kept;
    }();
    return original;
}

/// Resolves symbolic links. Unlike fs::canonical, it accepts a link whose target does not exist yet.
fs::path followLinks(fs::path path)
{
    constexpr int kMostLinks = 40;
    std::error_code unresolved;
    for (int i = 0; i < kMostLinks && fs::is_symlink(path, unresolved); ++i)
        path = path.parent_path() / fs::read_symlink(path);
    return fs::absolute(path);
}

} // namespace

std::string extensionOf(const std::string& path)
{
    return lowerCase(fs::path(path).extension().string());
}

std::string localFile(const std::string& name)
{
    std::error_code error;
    if (name == "-" || fs::is_fifo(name, error) || fs::is_socket(name, error))
        return copyOfPipe(name);
    if (access(name.c_str(), R_OK) != 0)
        SAMPLE_FAIL("%s: cannot be read: %s", name.c_str(), std::strerror(errno));
    if (!fs::is_regular_file(name))
        SAMPLE_FAIL("%s: is a folder or a device, not a file", name.c_str());
    return fs::absolute(name).string();
}

std::ifstream openInput(const std::string& name)
{
    return std::ifstream(localFile(name), std::ios::binary);
}

std::string readBytes(const std::string& name, size_t most)
{
    std::string bytes(std::min<uintmax_t>(fs::file_size(localFile(name)), most), '\0');
    if (!openInput(name).read(bytes.data(), static_cast<std::streamsize>(bytes.size())))
        SAMPLE_FAIL("%s: cannot be read: %s", name.c_str(), std::strerror(errno));
    return bytes;
}

std::vector<std::string> withFoldersListed(const std::vector<std::string>& names,
                                           const std::function<bool(const std::string&)>& wanted)
{
    std::vector<std::string> files;
    for (const std::string& name : names)
    {
        if (std::error_code absent; name == "-" || !fs::is_directory(name, absent))
        {
            files.push_back(name);
            continue;
        }
        std::set<std::string> found, skipped;
        for (const fs::directory_entry& entry : fs::directory_iterator(name))
            if (const std::string file = entry.path().filename(); file[0] != '.')
                entry.is_regular_file() && wanted(extensionOf(file)) ? found.insert(entry.path())
                                                                     : skipped.insert(file);
        if (found.empty())
            SAMPLE_FAIL("%s: this folder holds no file of a kind that can be read", name.c_str());
        if (!skipped.empty())
            note(name, cv::format("%zu folders or other files in it are skipped, such as %s", skipped.size(),
                                  skipped.begin()->c_str()));
        files.insert(files.end(), found.begin(), found.end());
    }
    return files;
}

bool isStandardOutput(const std::string& name)
{
    return name == "-" || name == "/dev/stdout";
}

PendingFile::PendingFile(const std::string& name)
    : name_(name), destination_(isStandardOutput(name) ? "" : followLinks(name)),
      temporary_(temporaryName(extensionOf(name), fs::path(destination_).parent_path()))
{
    std::error_code unresolved;
    const bool exists = fs::exists(destination_, unresolved);
    if (exists && !fs::is_regular_file(destination_))
        fail("it is a folder or a device");
    if (exists && access(destination_.c_str(), W_OK) != 0)
        fail();
    if (destination_.empty())
        divertStandardOutput();
    // A file that will replace another stays private until commit() gives it the old file's permissions.
    const mode_t mode = exists || destination_.empty() ? 0600 : 0666;
    if (Descriptor(open(path().c_str(), O_WRONLY | O_CREAT | O_EXCL, mode)) < 0)
        fail();
}

void PendingFile::fail(const std::string& cause) const
{
    SAMPLE_FAIL("%s: cannot be written: %s", name_.c_str(),
                cause.empty() ? std::strerror(errno) : cause.c_str());
}

void PendingFile::write(std::string_view bytes) const
{
    std::ofstream file(path(), std::ios::binary);
    file.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    file.close();
    if (!file)
        fail();
}

void PendingFile::commit() const
{
    const Descriptor file(open(path().c_str(), O_RDONLY));
    if (destination_.empty())
    {
        static bool used = false;
        if (std::exchange(used, true))
            fail("standard output can take only one file");
        if (!copyAll(file, divertStandardOutput()))
            fail();
        return;
    }
    // A network file system or a quota may report a failed write only at fsync.
    if (fsync(file) != 0 && errno != EINVAL)
        fail();
    if (fs::exists(destination_))
        fs::permissions(path(), fs::status(destination_).permissions());
    if (std::rename(path().c_str(), destination_.c_str()) != 0)
        fail();
}

void writeFile(const std::string& name, std::string_view bytes)
{
    const PendingFile file(name);
    file.write(bytes);
    file.commit();
}

} // namespace sample
