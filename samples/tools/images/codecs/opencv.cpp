#include "images/codecs/codecs.hpp"

#include <opencv2/imgcodecs.hpp>

#include <cstring>

namespace sample {

Picture loadPfm(const Source& source)
{
    // The header's last number has the byte order as its sign. OpenCV would divide by its size, in which
    // programs such as Middlebury's only note a scale for display. So OpenCV reads a copy that has 1 there.
    std::string file = readBytes(source.name), word;
    std::istringstream header(file.substr(0, 256));
    header >> word >> word >> word >> word;
    std::optional<TemporaryPath> copy;
    if (const double scale = std::atof(word.c_str()); header.good() && std::abs(scale) != 1)
        writeFile(copy.emplace(temporaryName(".pfm")).path(),
                  file.replace(static_cast<size_t>(header.tellg()) - word.size(), word.size(),
                               scale < 0 ? "-1" : "1"));
    cv::Mat pixels;
    try
    {
        pixels = cv::imread(copy ? copy->path() : source.path, cv::IMREAD_UNCHANGED);
    }
    catch (const cv::Exception& error)
    {
        SAMPLE_FAIL("the image is too large or empty: it fails %s", error.err.c_str());
    }
    if (pixels.empty())
        SAMPLE_FAIL("is truncated, or a kind of %s that OpenCV does not decode", source.format.name);
    Page page(pixels);
    page.transfer = Transfer::Encoded;
    return Picture(page);
}

void saveWithOpenCv(const Picture& picture, const Target& target)
{
    // cv::imwrite picks the format by the extension, so it gets a file of its own. It does not notice a
    // failed write, so that file is read back.
    const TemporaryPath named(target.file.path() + target.format.extension());
    errno = 0;
    const bool written = cv::imwrite(named.path(), picture.pages[0].pixels);
    const int cause = errno;
    if (!written || cv::imread(named.path(), cv::IMREAD_UNCHANGED).size() != picture.pages[0].pixels.size())
        target.file.fail(cause ? std::strerror(cause) : "it is cut short");
    target.file.write(readBytes(named.path()));
}

} // namespace sample
