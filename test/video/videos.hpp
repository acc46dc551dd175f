#pragma once

#include "support/programs.hpp"

namespace support {

/// Starts of commands. kPattern makes one second of a test pattern, and kPatternAndTone adds sound. Append
/// the options and the name of the output.
inline const std::string kFfmpeg = "ffmpeg -v error -y ",
                         kPattern = kFfmpeg + "-f lavfi -i testsrc2=s=320x180:r=30:d=1 ",
                         kPatternAndTone = kPattern + "-f lavfi -i sine=d=1 ";

/// A PSNR of YCbCr, in dB, above which no loss can be seen in the test pattern.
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
    double psnrBetween(const std::string& first, const std::string& second)
    {
        const std::string line =
            shell("ffmpeg -i " + first + " -i " + second +
                  " -an -lavfi '[0:v:0]settb=1/30,setpts=N[a];[1:v:0]settb=1/30,setpts=N[b];[a][b]psnr' -f "
                  "null - 2>&1 | grep -o 'average:.*'");
        return line.empty() ? 0 : std::stod(line.substr(line.find(':') + 1));
    }

    /// A frame as upright BGR, with its chroma enlarged by nearest neighbour as in the programs.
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
