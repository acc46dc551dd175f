#include "common/files.hpp"

#include "common/errors.hpp"
#include "common/text.hpp"

#include <cstring>
#include <filesystem>
#include <set>

#include <fcntl.h>
#include <unistd.h>

namespace sample {

namespace fs = std::filesystem;

std::string followLinks(const std::string& name)
{
    constexpr int kMostLinks = 40;
    std::error_code unresolved;
    fs::path path = name;
    for (int i = 0; i < kMostLinks && fs::is_symlink(path, unresolved); ++i)
        path = path.parent_path() / fs::read_symlink(path);
    return fs::absolute(path);
}

Descriptor::~Descriptor()
{
    if (descriptor_ >= 0)
        close(descriptor_);
}

bool writeAll(int to, std::string_view bytes)
{
    for (ssize_t size = 0; !bytes.empty(); bytes.remove_prefix(size))
        if ((size = write(to, bytes.data(), bytes.size())) < 0)
            return false;
    return true;
}

bool copyAll(int from, int to)
{
    std::vector<char> buffer(1 << 16);
    for (ssize_t size; (size = read(from, buffer.data(), buffer.size())) != 0;)
        if (size < 0 || !writeAll(to, {buffer.data(), static_cast<size_t>(size)}))
            return false;
    return true;
}

void failToRead(const std::string& name)
{
    SAMPLE_FAIL("%s: cannot be read: %s", name.c_str(), std::strerror(errno));
}

std::string extensionOf(const std::string& path)
{
    return lowerCase(fs::path(path).extension().string());
}

std::string localFile(const std::string& name)
{
    if (InputPipe* pipe = InputPipe::named(name))
        return pipe->copy();
    if (access(name.c_str(), R_OK) != 0)
        failToRead(name);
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
    if (InputPipe* pipe = InputPipe::named(name); pipe && !pipe->isCopied() && most != SIZE_MAX)
        return pipe->start(most);
    std::string bytes(std::min<uintmax_t>(fs::file_size(localFile(name)), most), '\0');
    if (!openInput(name).read(bytes.data(), static_cast<std::streamsize>(bytes.size())))
        failToRead(name);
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

PendingFile::PendingFile(const std::string& name)
    : name_(name), destination_(isOutputPipe(name) ? "" : followLinks(name)),
      temporary_(temporaryName(extensionOf(name), fs::path(destination_).parent_path()))
{
    std::error_code unresolved;
    const bool exists = fs::exists(destination_, unresolved);
    if (exists && !fs::is_regular_file(destination_))
        fail("it is a folder or a device");
    if (exists && access(destination_.c_str(), W_OK) != 0)
        fail();
    if (isStandardOutput(name))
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
        if (const Descriptor pipe(openOutputPipe(name_)); pipe < 0 || !copyAll(file, pipe))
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
