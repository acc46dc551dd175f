// TGA. ImageMagick reads it, through libvips. We write it ourselves, since some versions of ImageMagick
// declare the wrong order of rows.

#include "common/pixels.hpp"
#include "images/codecs/codecs.hpp"

namespace sample {
namespace {

/// The header's image types, and the flag for their compression.
constexpr char kColor = 2, kGrayType = 3, kRunLength = 8;

} // namespace

Picture loadTga(const Source& source)
{
    constexpr size_t kTypeAt = 2, kBitsAt = 16;
    if (const std::string header = readBytes(source.name, kBitsAt + 1);
        header.size() > kBitsAt && (header[kTypeAt] & ~kRunLength) == kGrayType && header[kBitsAt] == 16)
        SAMPLE_FAIL("is a grey TGA with alpha, which ImageMagick decodes as noise; save it as PNG");
    Picture picture = loadWithVips(source);
    constexpr int kBottomLeft = 4;
    picture.tgaIsBottomUp = picture.pages[0].orientation == kBottomLeft;
    return picture;
}

void saveTga(const Picture& picture, const Target& target)
{
    constexpr char kTopDown = 0x20;
    cv::Mat pixels = picture.pages[0].pixels;
    if (std::max(pixels.rows, pixels.cols) > UINT16_MAX)
        SAMPLE_FAIL("a TGA has at most 65535 pixels a side");
    if (pixels.channels() == 2)
        pixels = grayToBgr(pixels);
    const auto word = [](int value) {
        return std::string{static_cast<char>(value), static_cast<char>(value >> 8)};
    };
    std::string file(12, '\0');
    file[2] = pixels.channels() == 1 ? kGrayType : kColor;
    file += word(pixels.cols) + word(pixels.rows) + static_cast<char>(8 * pixels.channels()) +
            static_cast<char>((pixels.channels() == 4 ? 8 : 0) | (picture.tgaIsBottomUp ? 0 : kTopDown));
    for (int y = 0; y < pixels.rows; ++y)
        file.append(pixels.ptr<char>(picture.tgaIsBottomUp ? pixels.rows - 1 - y : y),
                    pixels.cols * pixels.elemSize());
    target.file.write(file);
}

} // namespace sample
