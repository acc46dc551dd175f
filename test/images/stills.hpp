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
    cv::Mat rendered(const std::string& file)
    {
        shell("convert -quiet '" + file +
              "' -auto-orient -profile icc/sRGB.icc -colorspace sRGB -background white -alpha remove -depth "
              "8 -strip PNG24:rendered.png");
        return get("rendered.png");
    }

    /// The PSNR between two rendered files, in dB; 0 if their sizes differ.
    double psnrBetween(const std::string& first, const std::string& second)
    {
        return psnrBetween(rendered(first), second);
    }

    double psnrBetween(const cv::Mat& first, const std::string& second)
    {
        const cv::Mat other = rendered(second);
        return !first.empty() && first.size() == other.size() ? cv::PSNR(first, other) : 0;
    }

    /// Runs Python code, in which NumPy is `np`, and tifffile is imported. Returns what it printed.
    std::string python(const std::string& code)
    {
        return shell("/usr/bin/python3 - <<'END'\nimport numpy as np, tifffile\n" + code + "\nEND");
    }

    /// The values of tags, such as "-Artist -ISO", with a line for each.
    std::string tags(const std::string& file, const std::string& names)
    {
        return shell("exiftool -s3 " + names + " " + file);
    }
};

/// In dB. An error of one level in 255 at every pixel gives 48.1.
constexpr double kSameLookPsnr = 48;

} // namespace support
