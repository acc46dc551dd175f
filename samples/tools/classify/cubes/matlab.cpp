// MATLAB files, through libmatio. Files of version 7.3 are HDF5 and go through GDAL instead, because libmatio
// misreads the class names that programs other than MATLAB write.

#include "classify/cubes/readers.hpp"
#include "common/errors.hpp"
#include "common/files.hpp"
#include "common/raw.hpp"
#include "common/text.hpp"

#include <cpl_string.h>
#include <matio.h>

namespace sample {
namespace {

using MatFile = std::unique_ptr<mat_t, decltype(&Mat_Close)>;
using MatVariable = std::unique_ptr<matvar_t, decltype(&Mat_VarFree)>;

/// Throws if a level 5 MAT-file is truncated, which libmatio would pad with zeros. After a header of 128
/// bytes, the file is a chain of elements that each start with an 8-byte tag of type and size.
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

/// The RawLayout::kind of the variable, or 0 unless it holds real numbers.
char kindOf(const matvar_t& variable)
{
    const matio_classes type = variable.class_type;
    if (variable.isComplex || type < MAT_C_DOUBLE || type > MAT_C_UINT64)
        return 0;
    return type <= MAT_C_SINGLE ? 'f' : ((type - MAT_C_INT8) % 2 ? 'u' : 'i');
}

/// MATLAB's first index runs fastest.
RawLayout layoutOf(const NamedArray& array, char kind, size_t bytes)
{
    const std::vector<uint64_t>& shape = array.shape;
    return {{shape[0], shape[1], shape.size() == 3 ? shape[2] : 1},
            {Bands, Columns, Rows},
            kind,
            static_cast<int>(bytes)};
}

cv::Mat readWithMatio(const std::string& path, const CubeRequest& request)
{
    const MatFile file(Mat_Open(path.c_str(), MAT_ACC_RDONLY), Mat_Close);
    if (!file)
        SAMPLE_FAIL("this is not a MATLAB file, or it is truncated");
    if (Mat_GetVersion(file.get()) == MAT_FT_MAT5)
        requireWholeLevel5(path);
    std::vector<MatVariable> variables;
    std::vector<NamedArray> arrays;
    for (MatVariable next(nullptr, Mat_VarFree); next.reset(Mat_VarReadNextInfo(file.get())), next;)
        if (next->name && kindOf(*next))
        {
            arrays.push_back({next->name, {next->dims, next->dims + next->rank}});
            variables.push_back(std::move(next));
        }
    const size_t chosen = chooseArray(arrays, request);
    matvar_t& array = *variables[chosen];
    const RawLayout layout = layoutOf(arrays[chosen], kindOf(array), Mat_SizeOfClass(array.class_type));
    const uint64_t size = layout.checkedSize();
    if (Mat_VarReadDataAll(file.get(), &array) != 0 || !array.data || array.nbytes != size)
        SAMPLE_FAIL("the array '%s' is truncated or damaged", array.name);
    return decodeRaw(array.data, layout, request.depth);
}

using HdfArray = std::unique_ptr<GDALMDArrayHS, decltype(&GDALMDArrayRelease)>;
using HdfType = std::unique_ptr<GDALExtendedDataTypeHS, decltype(&GDALExtendedDataTypeRelease)>;

bool holdsRealNumbers(const HdfArray& array)
{
    const HdfType type(GDALMDArrayGetDataType(array.get()), GDALExtendedDataTypeRelease);
    const std::unique_ptr<GDALAttributeHS, decltype(&GDALAttributeRelease)> kind(
        GDALMDArrayGetAttribute(array.get(), "MATLAB_class"), GDALAttributeRelease);
    const char* name = kind ? GDALAttributeReadAsString(kind.get()) : nullptr;
    return GDALExtendedDataTypeGetClass(type.get()) == GEDTC_NUMERIC &&
           !GDALDataTypeIsComplex(GDALExtendedDataTypeGetNumericDataType(type.get())) &&
           !(name && startsWith(name, "char"));
}

/// In MATLAB's order, which is the reverse of HDF5's.
std::vector<uint64_t> shapeOf(const HdfArray& array)
{
    size_t rank = 0;
    GDALDimensionH* dimensions = GDALMDArrayGetDimensions(array.get(), &rank);
    std::vector<uint64_t> shape(rank);
    std::transform(dimensions, dimensions + rank, shape.rbegin(), GDALDimensionGetSize);
    GDALReleaseDimensions(dimensions, rank);
    return shape;
}

cv::Mat readAsHdf5(const std::string& path, const CubeRequest& request)
{
    startGdal();
    if (!GDALGetDriverByName("HDF5"))
        SAMPLE_FAIL("is of version 7.3, and this system's GDAL lacks HDF5; save it with -v7");
    const Dataset file =
        owned(GDALOpenEx(("HDF5:" + path).c_str(), GDAL_OF_MULTIDIM_RASTER, nullptr, nullptr, nullptr));
    if (!file)
        SAMPLE_FAIL("the file is truncated or damaged: HDF5 cannot open it");
    const std::unique_ptr<GDALGroupHS, decltype(&GDALGroupRelease)> root(GDALDatasetGetRootGroup(file.get()),
                                                                         GDALGroupRelease);
    const CPLStringList names(GDALGroupGetMDArrayNames(root.get(), nullptr));
    std::vector<HdfArray> variables;
    std::vector<NamedArray> arrays;
    for (int i = 0; i < names.size(); ++i)
        if (HdfArray next(GDALGroupOpenMDArray(root.get(), names[i], nullptr), GDALMDArrayRelease);
            next && holdsRealNumbers(next))
        {
            arrays.push_back({names[i], shapeOf(next)});
            variables.push_back(std::move(next));
        }
    const size_t chosen = chooseArray(arrays, request);
    const RawLayout layout = layoutOf(arrays[chosen], 'f', CV_ELEM_SIZE(request.depth));
    std::vector<char> values(layout.checkedSize());
    const HdfType type(GDALExtendedDataTypeCreate(request.depth == CV_32F ? GDT_Float32 : GDT_Float64),
                       GDALExtendedDataTypeRelease);
    const GUInt64 start[3] = {};
    const std::vector<size_t> counts(arrays[chosen].shape.rbegin(), arrays[chosen].shape.rend());
    if (!GDALMDArrayRead(variables[chosen].get(), start, counts.data(), nullptr, nullptr, type.get(),
                         values.data(), nullptr, 0))
        SAMPLE_FAIL("the array '%s' is truncated or damaged", arrays[chosen].name.c_str());
    return decodeRaw(values.data(), layout, request.depth);
}

} // namespace

cv::Mat readMatlab(const std::string& path, const CubeRequest& request)
{
    constexpr size_t kHeaderSize = 512;
    const bool isHdf5 = readBytes(path, kHeaderSize + 4).rfind("\x89HDF") == kHeaderSize;
    return isHdf5 ? readAsHdf5(path, request) : readWithMatio(path, request);
}

} // namespace sample
