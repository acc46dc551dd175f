#pragma once

#include "common/arguments.hpp"
#include "common/files.hpp"
#include "common/text.hpp"

#include <optional>

namespace sample {

/// For lossy formats, both of images and of video. Nothing of the loss is to be seen at it.
constexpr int kDefaultQuality = 95;

/// Where a result goes, and how it is encoded.
struct Output
{
    /// Standard output gets a PNG.
    Output(const std::string& path)
        : name(path), extension(isStandardOutput(path) ? ".png" : extensionOf(path))
    {
    }

    /// Follows outputOptions(). Standard output has the format of `fallbackExtension` unless they name one.
    Output(const std::string& path, const Arguments& arguments, const std::string& fallbackExtension)
        : Output(path)
    {
        if (const std::string format = lowerCase(arguments.text("format")); !format.empty())
            extension = (format[0] == '.' ? "" : ".") + format;
        else if (isStandardOutput(path))
            extension = fallbackExtension;
        if (arguments.given("quality"))
            quality = arguments.integer("quality", 1, 100);
    }

    std::string name;
    std::string extension; ///< That of the format, in lower case and with its dot.
    std::optional<int> quality;
};

inline OptionGroup outputOptions(const std::string& help, const std::string& fallback = "")
{
    return {"Output",
            {{"o output", "FILE", help, fallback},
             {"format", "EXTENSION", "write this format, such as png, whatever the name of the output"},
             {"quality", "1-100", "of a lossy format; 100 is lossless where the format can be",
              std::to_string(kDefaultQuality)}}};
}

} // namespace sample
