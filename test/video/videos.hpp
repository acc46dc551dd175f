#pragma once

#include "support/programs.hpp"

namespace support {

/// The start of a command that makes a video of one second, with the options that follow it.
inline const std::string kFfmpeg = "ffmpeg -v error -y ",
                         kPicture = kFfmpeg + "-f lavfi -i testsrc2=s=320x180:r=30:d=1 ",
                         kPictureAndSound = kPicture + "-f lavfi -i sine=d=1 ";

/// In decibels of YCbCr. No loss can be seen in the test pattern from here up.
constexpr double kVisuallyLossless = 44;

/// Tests whose inputs are made, and whose outputs are judged, by ffmpeg and ffprobe.
class Videos : public Programs
{
protected:
    /// `entries` are as for ffprobe's -show_entries. There is a line for each stream or frame.
    std::string probe(const std::string& file, const std::string& entries, const std::string& streams = "v:0")
    {
        return shell("ffprobe -v error -of csv=p=0 " + (streams.empty() ? "" : "-select_streams " + streams) +
                     " -show_entries " + entries + " " + file + " | sed -E '/^,*$/d; s/,+$//'");
    }

    /// The PSNR between the frames that a player shows, upright.
    double likeness(const std::string& first, const std::string& second)
    {
        const std::string line =
            shell("ffmpeg -i " + first + " -i " + second +
                  " -an -lavfi '[0:v:0]settb=1/30,setpts=N[a];[1:v:0]settb=1/30,setpts=N[b];[a][b]psnr' -f "
                  "null - 2>&1 | grep -o 'average:.*'");
        return line.empty() ? 0 : std::stod(line.substr(line.find(':') + 1));
    }

    /// As a player shows it, with chroma repeated rather than blurred.
    cv::Mat frameOf(const std::string& file, int index = 0)
    {
        shell(kFfmpeg + "-i " + file +
              cv::format(" -vf 'select=eq(n\\,%d)' -frames 1 -sws_flags "
                         "neighbor+accurate_rnd+full_chroma_int -pix_fmt rgb24 frame.png",
                         index));
        return get("frame.png");
    }
};

} // namespace support
