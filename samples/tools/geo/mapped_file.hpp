#pragma once

#include <string>

namespace sample {

/// A file that is mapped into memory, where GDAL can read it under a plain name. Changes to the bytes do not
/// reach the file.
class MappedFile
{
public:
    explicit MappedFile(const std::string& path);
    MappedFile(const MappedFile&) = delete;
    ~MappedFile();

    char* data() const { return data_; }
    std::string_view bytes() const { return {data_, size_}; }
    const std::string& gdalName() const { return gdalName_; }

private:
    size_t size_;
    char* data_;
    std::string gdalName_;
};

} // namespace sample
