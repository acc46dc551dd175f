#include "common/images.hpp"

#include "common/errors.hpp"
#include "common/files.hpp"
#include "common/tiff.hpp"

#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include <iostream>
#include <set>

namespace sample {
namespace {

using Extensions = std::set<std::string>;

int depthFor(const std::string& extension, int depth)
{
    if (Extensions{".tif", ".tiff"}.count(extension))
        return depth;
    if (Extensions{".exr", ".pfm", ".hdr", ".pic"}.count(extension))
        return CV_32F;
    return depth != CV_8U && Extensions{".png", ".pgm", ".ppm", ".pnm", ".jp2"}.count(extension) ? CV_16U
                                                                                                 : CV_8U;
}

/// The image as the format can hold it. Says so if that loses more than precision.
cv::Mat storable(const std::string& path, const cv::Mat& image)
{
    const std::string extension = extensionOf(path);
    cv::Mat kept = image;
    if (image.channels() == 4 && !holdsAlpha(path))
    {
        std::cerr << path << ": note: this format has no alpha\n";
        kept = colorOf(image);
    }
    if (extension == ".ppm" && kept.channels() == 1)
        cv::cvtColor(kept, kept, cv::COLOR_GRAY2BGR);
    const int depth = depthFor(extension, image.depth());
    const double white = whiteLevel(image.depth());
    if (depth != image.depth() && depth != CV_32F &&
        !cv::checkRange(rescaled(kept, CV_32F), true, nullptr, -0.05, 1.05))
        std::cerr << path << ": note: values outside [0, " << white
                  << "] are clipped; TIFF would keep them\n";
    return rescaled(kept, depth);
}

} // namespace

bool reachesEndOfJpeg(std::istream& file)
{
    constexpr int kMarker = 0xFF, kEnd = 0xD9;
    while (file.ignore(std::numeric_limits<std::streamsize>::max(), kMarker))
    {
        const int code = file.peek();
        if (code == kEnd)
            return true;
        const bool hasLength = code >= 0xC0 && code != kMarker && (code < 0xD0 || code > 0xD8);
        if (!hasLength)
            continue;
        const int high = file.ignore(1).get(), low = file.get();
        file.ignore(std::max(high * 256 + low - 2, 0));
    }
    return false;
}

cv::Mat readImage(const std::string& path)
{
    std::ifstream file = openInput(path);
    const bool jpeg = file.get() == 0xFF && file.get() == 0xD8;
    if (jpeg && !reachesEndOfJpeg(file))
        SAMPLE_FAIL("%s: the JPEG is truncated", path.c_str());
    const QuietLibraries quiet;
    if (!cv::haveImageReader(path))
        SAMPLE_FAIL("%s: is not an image in a known format", path.c_str());
    cv::Mat image = readUnusualTiff(path);
    if (!image.empty())
        return image;
    try
    {
        // IMREAD_UNCHANGED keeps alpha, which JPEG lacks, but ignores the EXIF orientation.
        image = cv::imread(path, jpeg ? cv::IMREAD_ANYCOLOR | cv::IMREAD_ANYDEPTH : cv::IMREAD_UNCHANGED);
    }
    catch (const cv::Exception& error)
    {
        SAMPLE_FAIL("%s: the image is too large or damaged: %s", path.c_str(), error.err.c_str());
    }
    if (image.empty())
        SAMPLE_FAIL("%s: the image is truncated or damaged", path.c_str());
    return image;
}

void checkImageOutput(const std::string& path)
{
    const PendingFile trial(path);
    if (!cv::haveImageWriter(trial.path()) || extensionOf(path).empty())
        SAMPLE_FAIL("%s: '%s' is not an image format; try .png, .jpg or .tif", path.c_str(),
                    extensionOf(path).c_str());
}

bool holdsAlpha(const std::string& path)
{
    return Extensions{".png", ".tif", ".tiff", ".webp", ".exr", ".bmp"}.count(extensionOf(path)) > 0;
}

int depthForValues(const std::string& path, int depth)
{
    const std::string extension = extensionOf(path);
    const int stored = depthFor(extension, depth);
    const bool lossy =
        Extensions{".jpg", ".jpeg", ".jpe", ".jp2", ".hdr", ".pic", ".pbm"}.count(extension) > 0;
    if (lossy || (stored != depth && stored != CV_32F))
        SAMPLE_FAIL("%s: this format cannot keep the values of a %s map; try .tif%s", path.c_str(),
                    cv::depthToString(depth), depth == CV_8U || depth == CV_16U ? " or .png" : "");
    return stored;
}

void writeImage(const std::string& path, const cv::Mat& image)
{
    checkImageOutput(path);
    const std::string extension = extensionOf(path);
    const cv::Mat kept = storable(path, image);
    // Left to itself, OpenCV stores colour floats in TIFF with a lossy encoding.
    const bool tiff = extension.rfind(".tif", 0) == 0, floatTiff = tiff && kept.depth() >= CV_32F;
    std::vector<uchar> bytes;
    try
    {
        const QuietLibraries quiet;
        CV_Assert(
            cv::imencode(extension, kept, bytes,
                         floatTiff ? std::vector<int>{cv::IMWRITE_TIFF_COMPRESSION, 1} : std::vector<int>()));
    }
    catch (const cv::Exception&)
    {
        SAMPLE_FAIL("%s: a %dx%d %s image could not be encoded in this format", path.c_str(), kept.cols,
                    kept.rows, cv::typeToString(kept.type()).c_str());
    }
    PendingFile file(path);
    file.write({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
    if (const QuietLibraries quiet; tiff && kept.channels() == 4 && !markTiffAlpha(file.path()))
        SAMPLE_FAIL("%s: cannot be written: its alpha could not be marked", path.c_str());
    file.commit();
}

double whiteLevel(int depth)
{
    const double levels[] = {255, 127, 65535, 32767, INT_MAX};
    return depth <= CV_32S ? levels[depth] : 1;
}

cv::Mat rescaled(const cv::Mat& image, int depth)
{
    if (depth == image.depth())
        return image;
    cv::Mat result;
    image.convertTo(result, depth, whiteLevel(depth) / whiteLevel(image.depth()));
    return result;
}

cv::Mat colorOf(const cv::Mat& image)
{
    if (image.channels() != 2 && image.channels() != 4)
        return image;
    std::vector<cv::Mat> planes;
    cv::split(image, planes);
    cv::Mat color;
    cv::merge(planes.data(), planes.size() - 1, color);
    return color;
}

cv::Mat alphaOf(const cv::Mat& image)
{
    cv::Mat alpha;
    if (image.channels() == 2 || image.channels() == 4)
        cv::extractChannel(image, alpha, image.channels() - 1);
    return alpha;
}

cv::Mat hiddenPixels(const cv::Mat& image)
{
    const cv::Mat alpha = alphaOf(image);
    if (alpha.empty())
        return {};
    const cv::Mat hidden = ~(alpha > 0);
    const size_t count = cv::countNonZero(hidden);
    return count > 0 && count < hidden.total() ? hidden : cv::Mat();
}

cv::Mat visibleColorOf(const cv::Mat& image)
{
    const cv::Mat hidden = hiddenPixels(image);
    return hidden.empty() ? colorOf(image) : colorOf(image).setTo(0, hidden);
}

cv::Mat withAlphaOf(const cv::Mat& color, const cv::Mat& original)
{
    if (color.channels() == original.channels())
        return color;
    cv::Mat joined;
    cv::merge(std::vector<cv::Mat>{color, alphaOf(original)}, joined);
    return joined;
}

cv::Mat displayable(const cv::Mat& image)
{
    cv::Mat bytes = rescaled(visibleColorOf(image), CV_8U).clone();
    if (bytes.channels() == 1)
        cv::cvtColor(bytes, bytes, cv::COLOR_GRAY2BGR);
    return bytes;
}

} // namespace sample
