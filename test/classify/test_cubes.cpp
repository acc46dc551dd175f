// The readers of epgif-classify.

#include "classify/cubes/cube.hpp"
#include "support/programs.hpp"

#include <matio.h>

namespace {

using namespace cv;
using namespace support;

class Cubes : public testing::Test
{
protected:
    /// The 16-bit values in the order of `axes`, such as "byx", from the slowest to the fastest.
    std::string laidOut(const std::string& axes, bool bigEndian) const
    {
        std::map<char, int> at, size{{'y', cube.rows}, {'x', cube.cols}, {'b', cube.channels()}};
        std::string bytes;
        for (int& i = at[axes[0]] = 0; i < size[axes[0]]; ++i)
            for (int& j = at[axes[1]] = 0; j < size[axes[1]]; ++j)
                for (int& k = at[axes[2]] = 0; k < size[axes[2]]; ++k)
                {
                    const ushort value = cube.ptr<ushort>(at['y'], at['x'])[at['b']];
                    bytes += {static_cast<char>(value >> (bigEndian ? 8 : 0)),
                              static_cast<char>(value >> (bigEndian ? 0 : 8))};
                }
        return bytes;
    }

    static std::string enviHeader(const std::string& interleave, bool bigEndian)
    {
        return "ENVI\ndescription = {\n lines = 99\n}\n; bands = 1\nsamples = 4\nlines   = 3\nBands = "
               "5\nheader offset = 2\ndata type = 12\ninterleave = " +
               interleave + "\nbyte order = " + (bigEndian ? "1" : "0") + "\n";
    }

    static std::string npy(const std::string& dictionary)
    {
        return std::string("\x93NUMPY\1\0", 8) + static_cast<char>(dictionary.size()) + '\0' + dictionary;
    }

    void expectCube(const std::string& path, const std::string& variable = "") const
    {
        const sample::Cube read = sample::openCube(path, {3, variable});
        EXPECT_EQ(read.bands, cube.channels()) << path;
        for (const Rect area : {Rect({}, cube.size()), Rect(1, 1, 2, 2)})
            EXPECT_EQ(maxDifference(read.read(area), cube(area).clone().reshape(1, area.area())), 0) << path;
    }

    static void expectRefused(const std::string& path, const std::string& cause)
    {
        try
        {
            sample::openCube(path);
            ADD_FAILURE() << path << " was read";
        }
        catch (const std::runtime_error& error)
        {
            EXPECT_EQ(std::string(error.what()).find(path), 0u);
            EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
        }
    }

    std::string truncated(const std::string& name, size_t by) const
    {
        const std::string bytes = readFile(folder / name);
        return folder.write("cut-" + name, bytes.substr(0, bytes.size() - by));
    }

    const Mat cube = noise({4, 3}, CV_16UC(5), 1);
    TempFolder folder;
};

TEST_F(Cubes, EnviInEveryLayout)
{
    for (const auto& [interleave, axes] : {std::pair("bsq", "byx"), {"BIL", "ybx"}, {"bip", "yxb"}})
        for (const bool bigEndian : {false, true})
        {
            const std::string header = enviHeader(interleave, bigEndian);
            const std::string data = folder.write("scene.img", "--" + laidOut(axes, bigEndian));
            expectCube(folder.write("scene.hdr",
                                    bigEndian ? "\xEF\xBB\xBF" + replaced(header, "\n", "\r\n") : header));
            expectCube(data);
        }
    const std::string edits[][3] = {{"samples = 4", "samples = 5", "truncated"},
                                    {"samples = 4", "samples = 4,5", "samples is '4,5'"},
                                    {"samples = 4", "samples = 99999999999", "too large"},
                                    {"type = 12", "type = 6", "data type is 6"},
                                    {"byte order = 0", "", "no 'byte order'"},
                                    {"; bands = 1", "data ignore value = 0,5", "value is '0,5'"},
                                    {"bsq", "qsb", "interleave is 'qsb'"}};
    for (const auto& edit : edits)
        expectRefused(folder.write("scene.hdr", replaced(enviHeader("bsq", false), edit[0], edit[1])),
                      edit[2]);
}

TEST_F(Cubes, NumPyInBothOrders)
{
    expectCube(folder.write("c.npy", npy("{'descr': '<u2', 'fortran_order': False, 'shape': (3, 4, 5), }\n") +
                                         laidOut("yxb", false)));
    expectCube(folder.write("f.NPY", npy("{'shape': (3L, 4L, 5L), 'descr': '>u2', 'fortran_order': True}\n") +
                                         laidOut("bxy", true)));
    expectRefused(truncated("c.npy", 1), "119 of 120 bytes");
    expectRefused(
        folder.write("big.npy", npy("{'descr': '<f4', 'fortran_order': False, 'shape': (90000, 90000, 9)}")),
        "too large");
    expectRefused(folder.write("odd.npy", npy("{'descr': '<c8', 'fortran_order': False, 'shape': (3, 4)}")),
                  "type c8");
}

TEST_F(Cubes, MatlabOfEitherVersion)
{
    std::string data = laidOut("bxy", false);
    size_t shape[] = {3, 4, 5};
    const auto write = [&](const std::string& name, mat_ft version, matio_compression compression,
                           const std::vector<const char*>& variables) {
        mat_t* file = Mat_CreateVer((folder / name).c_str(), nullptr, version);
        for (const char* variable : variables)
        {
            matvar_t* array = Mat_VarCreate(variable, MAT_C_UINT16, MAT_T_UINT16, 3, shape, data.data(), 0);
            Mat_VarWrite(file, array, compression);
            Mat_VarFree(array);
        }
        Mat_Close(file);
        return folder / name;
    };
    expectCube(write("plain.mat", MAT_FT_MAT5, MAT_COMPRESSION_NONE, {"cube"}));
    expectCube(write("packed.mat", MAT_FT_MAT5, MAT_COMPRESSION_ZLIB, {"cube"}));
    expectCube(write("hdf.mat", MAT_FT_MAT73, MAT_COMPRESSION_NONE, {"cube"}));
    expectCube(write("two.mat", MAT_FT_MAT5, MAT_COMPRESSION_NONE, {"day", "night"}), "night");
    expectRefused(folder / "two.mat", "day, night");
    for (const char* name : {"plain.mat", "packed.mat"})
        expectRefused(truncated(name, 30), "truncated");
}

TEST_F(Cubes, TiffPages)
{
    std::vector<Mat> pages;
    split(cube, pages);
    imwrite(folder / "cube.tif", pages);
    expectCube(folder / "cube.tif");
    expectRefused(truncated("cube.tif", 150), "truncated");
    expectRefused(folder / "none.tif", "No such file");
}

} // namespace
