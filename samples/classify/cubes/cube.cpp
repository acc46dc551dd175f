// Finds out which reader a file needs.

#include "classify/cubes/cube.hpp"

#include "classify/cubes/raw.hpp"
#include "common/errors.hpp"
#include "common/files.hpp"
#include "common/images.hpp"

#include <opencv2/imgcodecs.hpp>

#include <filesystem>

namespace sample {
namespace {

namespace fs = std::filesystem;

constexpr size_t kLongestEnviHeader = 1 << 20;

/// The first file that is `path`, with or without its extension, plus one of `suffixes` in either letter
/// case.
std::string companionOf(const std::string& path, const std::vector<std::string>& suffixes)
{
    for (const std::string& stem : {path, fs::path(path).replace_extension().string()})
        for (const std::string& suffix : suffixes)
            for (const std::string& candidate : {stem + suffix, stem + cv::toUpperCase(suffix)})
                if (candidate != path && fs::is_regular_file(candidate))
                    return candidate;
    return "";
}

cv::Mat readEnvi(const std::string& headerPath, const std::string& dataPath)
{
    std::string header(kLongestEnviHeader, '\0');
    header.resize(openInput(headerPath).read(header.data(), kLongestEnviHeader).gcount());
    const RawLayout layout = parseEnviHeader(header);
    if (dataPath.empty())
        SAMPLE_FAIL("there is no data file beside the header; give its path instead");
    std::ifstream data = openInput(dataPath);
    return readRaw(data, layout);
}

/// The channels of some images of one size and channel count, as bands.
cv::Mat cubeOfPages(const std::vector<cv::Mat>& pages)
{
    const int rows = pages[0].rows, cols = pages[0].cols, channels = pages[0].channels();
    cv::Mat spectra(rows * cols, static_cast<int>(pages.size()) * channels, CV_32F);
    int band = 0;
    for (const cv::Mat& page : pages)
    {
        page.reshape(1, spectra.rows).convertTo(spectra.colRange(band, band + channels), CV_32F);
        band += channels;
    }
    return spectra.reshape(1, {rows, cols, spectra.cols});
}

cv::Mat readTiffPages(const std::string& path, std::istream& file)
{
    const QuietLibraries quiet;
    const size_t count = countTiffPages(file);
    std::vector<cv::Mat> pages;
    if (!cv::imreadmulti(path, pages, 0, 1, cv::IMREAD_UNCHANGED))
        SAMPLE_FAIL("the TIFF is damaged, or has more than 4 bands on a page");
    RawLayout layout;
    layout.extent = {static_cast<uint64_t>(pages[0].rows), static_cast<uint64_t>(pages[0].cols),
                     count * pages[0].channels()};
    layout.checkedSize();
    pages.clear();
    cv::imreadmulti(path, pages, cv::IMREAD_UNCHANGED);
    if (pages.size() != count)
        SAMPLE_FAIL("the TIFF is truncated or damaged: %zu of %zu pages could be read", pages.size(), count);
    for (size_t i = 0; i < count; ++i)
        if (pages[i].size() != pages[0].size() || pages[i].channels() != pages[0].channels())
            SAMPLE_FAIL("page %zu differs in size or channels from page 1", i + 1);
    return cubeOfPages(pages);
}

cv::Mat readByExtension(const std::string& path, int rank, const std::string& variable)
{
    const std::string extension = extensionOf(path);
    std::ifstream file = openInput(path);
    if (extension == ".mat")
        return readMatlab(path, rank, variable);
    if (extension == ".npy")
        return readRaw(file, parseNpyHeader(file));
    if (extension == ".tif" || extension == ".tiff")
        return readTiffPages(path, file);
    if (extension == ".hdr")
        return readEnvi(path,
                        companionOf(path, {"", ".img", ".dat", ".raw", ".bsq", ".bil", ".bip", ".bin"}));
    if (const std::string header = companionOf(path, {".hdr"}); !header.empty() && !cv::haveImageReader(path))
        return readEnvi(header, path);
    return cubeOfPages({readImage(path)});
}

} // namespace

cv::Mat readCube(const std::string& path, int rank, const std::string& variable)
{
    std::string cause;
    try
    {
        return readByExtension(path, rank, variable);
    }
    catch (const cv::Exception& error)
    {
        cause = error.err;
    }
    catch (const std::runtime_error& error)
    {
        cause = error.what();
    }
    throw std::runtime_error(cause.rfind(path, 0) == 0 ? cause : path + ": " + cause);
}

} // namespace sample
