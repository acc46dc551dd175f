#pragma once

#include "common/arguments.hpp"
#include "common/files.hpp"
#include "common/text.hpp"

#include <optional>

namespace sample {

/// The default of --quality for lossy image and video formats, at which the loss should not be visible.
constexpr int kDefaultQuality = 95;

/// Where a result goes, and how it is encoded.
struct Output
{
    /// The format follows the extension. Standard output gets a PNG.
    Output(const std::string& path)
        : name(path), extension(isStandardOutput(path) ? ".png" : extensionOf(path))
    {
    }

    /// Applies --format and --quality. Without --format, standard output gets the format of
    /// `fallbackExtension`.
    Output(const std::string& path, const Arguments& arguments, const std::string& fallbackExtension)
        : Output(path)
    {
        if (const std::string format = lowerCase(arguments.text("format")); !format.empty())
            extension = (format[0] == '.' ? "" : ".") + format;
        else if (isStandardOutput(path) || (extension.empty() && isOutputPipe(path)))
            extension = fallbackExtension;
        if (arguments.given("quality"))
            quality = arguments.integer("quality", 1, 100);
    }

    std::string name;
    std::string extension; ///< Names the format, as in ".png": lower case, with its dot.
    std::optional<int> quality;
};

/// -o, --format and --quality. `help` and `fallback` are the description and the default of -o.
inline OptionGroup outputOptions(const std::string& help, const std::string& fallback = "")
{
    return {"Output",
            {{"o output", "FILE", help, fallback, true},
             {"format", "EXTENSION", "write this format, such as png, whatever the name of the output"},
             {"quality", "1-100", "for lossy formats; 100 is lossless where the format can be",
              std::to_string(kDefaultQuality)}}};
}

} // namespace sample
