#include "images/codecs/codecs.hpp"

#include <opencv2/imgcodecs.hpp>

#include <cstring>

namespace sample {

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
