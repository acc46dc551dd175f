#pragma once

#include "support/programs.hpp"

namespace support {

/// Tests whose inputs are made, and whose outputs are judged, by ImageMagick, ExifTool and GDAL.
class Stills : public Programs
{
protected:
    /// s.png is a photo, and a.png the same with alpha. Profiles are in icc/.
    void SetUp() override
    {
        cv::Mat clear;
        cv::merge(std::vector{put("s.png", photo("coffee.png", CV_8UC3, {96, 64})),
                              cv::Mat(noise({96, 64}, CV_8U, 1) | 64)},
                  clear);
        put("a.png", clear);
        std::filesystem::create_directory_symlink("/usr/share/color/icc/colord", folder / "icc");
    }

    /// What a colour-managed viewer shows of a file or of one of its pages, on white.
    cv::Mat look(const std::string& file)
    {
        shell("convert -quiet '" + file +
              "' -auto-orient -profile icc/sRGB.icc -colorspace sRGB -background white -alpha remove -depth "
              "8 -strip PNG24:look.png");
        return get("look.png");
    }

    /// The PSNR between two looks.
    double likeness(const std::string& first, const std::string& second)
    {
        const cv::Mat a = look(first), b = look(second);
        return !a.empty() && a.size() == b.size() ? cv::PSNR(a, b) : 0;
    }

    /// The values of tags, such as "-Artist -ISO", with a line for each.
    std::string tags(const std::string& file, const std::string& names)
    {
        return shell("exiftool -s3 " + names + " " + file);
    }
};

/// Finer than one level in 255 throughout.
constexpr double kSameLook = 48;

} // namespace support
