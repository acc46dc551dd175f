#include "geo/windows.hpp"

#include "common/raw.hpp"

#include <cstdlib>

namespace sample {

double windowBytes()
{
    const char* const name = "EPGIF_WINDOW_BYTES";
    const char* given = std::getenv(name);
    return given ? static_cast<double>(parseCount(given, name)) : 32 << 20;
}

bool needsWindows(cv::Size size, size_t pixelBytes)
{
    return cv::Size2d(size).area() * static_cast<double>(pixelBytes) > 2 * windowBytes();
}

std::vector<cv::Rect> windowsOver(cv::Size size, const WindowRule& rule)
{
    const auto side = [&](double wanted, int block, int unit, int whole) {
        if (block % unit == 0) // Whole blocks are decoded the fewest times.
            unit = block;
        const double least = std::max(block, rule.margin);
        const double units = std::max(std::floor(wanted / unit), std::ceil(least / unit));
        return static_cast<int>(std::min<double>(units * unit, whole));
    };
    const double pixels = windowBytes() / static_cast<double>(rule.pixelBytes);
    const int width = side(std::max(std::sqrt(pixels), pixels / size.height), rule.block.width,
                           rule.unit.width, size.width);
    const int height = side(pixels / width, rule.block.height, rule.unit.height, size.height);
    std::vector<cv::Rect> windows;
    for (int y = 0; y < size.height; y += height)
        for (int x = 0; x < size.width; x += width)
            windows.push_back(cv::Rect(x, y, width, height) & cv::Rect({}, size));
    return windows;
}

} // namespace sample
