// MATLAB files of any version, through libmatio.

#include "classify/cubes/raw.hpp"
#include "common/errors.hpp"
#include "common/files.hpp"

#include <matio.h>

#include <memory>

namespace sample {
namespace {

using MatFile = std::unique_ptr<mat_t, decltype(&Mat_Close)>;
using MatVariable = std::unique_ptr<matvar_t, decltype(&Mat_VarFree)>;

/// libmatio pads a truncated level 5 file with zeros, so we walk its chain of (type, size) tags first.
void requireWholeLevel5(const std::string& path)
{
    std::ifstream file = openInput(path);
    const std::streamoff size = file.seekg(0, std::ios::end).tellg();
    const bool bigEndian = file.seekg(126).get() == 'M';
    std::streamoff end = 128;
    for (unsigned char tag[8]; file.seekg(end).read(reinterpret_cast<char*>(tag), sizeof tag);)
    {
        std::streamoff length = 0;
        for (int i = 0; i < 4; ++i)
            length = length << 8 | tag[bigEndian ? 4 + i : 7 - i];
        end += 8 + length;
    }
    if (end > size)
        SAMPLE_FAIL("the file is truncated: it has %s of %s bytes", std::to_string(size).c_str(),
                    std::to_string(end).c_str());
}

/// 0 unless the variable holds real numbers.
char kindOf(const matvar_t& variable)
{
    const matio_classes type = variable.class_type;
    if (variable.isComplex || type < MAT_C_DOUBLE || type > MAT_C_UINT64)
        return 0;
    return type <= MAT_C_SINGLE ? 'f' : ((type - MAT_C_INT8) % 2 ? 'u' : 'i');
}

MatVariable findVariable(mat_t* file, int rank, const std::string& name)
{
    std::vector<MatVariable> matches;
    std::string names;
    for (MatVariable next(nullptr, Mat_VarFree); next.reset(Mat_VarReadNextInfo(file)), next;)
    {
        if (!next->name || !kindOf(*next) || next->rank < 2 || next->rank > 3)
            continue;
        names += (names.empty() ? "" : ", ") + std::string(next->name);
        if (name.empty() ? next->rank == rank && next->dims[0] > 1 && next->dims[1] > 1 : name == next->name)
            matches.push_back(std::move(next));
    }
    if (matches.size() != 1 && !name.empty())
        SAMPLE_FAIL("there is no array '%s'; the file has: %s", name.c_str(), names.c_str());
    if (matches.size() != 1)
        SAMPLE_FAIL("there are %zu arrays of %d dimensions; name one of: %s", matches.size(), rank,
                    names.c_str());
    return std::move(matches[0]);
}

} // namespace

cv::Mat readMatlab(const std::string& path, int rank, const std::string& variable)
{
    const QuietLibraries quiet;
    const MatFile file(Mat_Open(path.c_str(), MAT_ACC_RDONLY), Mat_Close);
    if (!file)
        SAMPLE_FAIL("this is not a MATLAB file, or it is truncated");
    if (Mat_GetVersion(file.get()) == MAT_FT_MAT5)
        requireWholeLevel5(path);
    const MatVariable array = findVariable(file.get(), rank, variable);

    RawLayout layout;
    layout.extent = {array->dims[0], array->dims[1], array->rank == 3 ? array->dims[2] : 1};
    layout.order = {Bands, Columns, Rows};
    layout.kind = kindOf(*array);
    layout.bytes = static_cast<int>(Mat_SizeOfClass(array->class_type));
    const uint64_t size = layout.checkedSize();
    if (Mat_VarReadDataAll(file.get(), array.get()) != 0 || !array->data || array->nbytes != size)
        SAMPLE_FAIL("the array '%s' is truncated or damaged", array->name);
    return decodeRaw(array->data, layout);
}

} // namespace sample
