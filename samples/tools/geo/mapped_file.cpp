#include "geo/mapped_file.hpp"

#include "common/files.hpp"

#include <cpl_vsi.h>

#include <filesystem>

#include <fcntl.h>
#include <sys/mman.h>

namespace sample {

MappedFile::MappedFile(const std::string& path) : size_(std::filesystem::file_size(path))
{
    const Descriptor file(open(path.c_str(), O_RDONLY));
    data_ = static_cast<char*>(
        mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_NORESERVE, file, 0));
    if (data_ == MAP_FAILED)
        failToRead(path);
    static int count = 0; // GDAL remembers an archive by its name, so none is used twice.
    gdalName_ = "/vsimem/mapped-" + std::to_string(++count);
    VSIFCloseL(VSIFileFromMemBuffer(gdalName_.c_str(), reinterpret_cast<GByte*>(data_), size_, FALSE));
}

MappedFile::~MappedFile()
{
    VSIUnlink(gdalName_.c_str());
    munmap(data_, size_);
}

} // namespace sample
