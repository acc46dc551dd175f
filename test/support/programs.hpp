#pragma once

#include "support/files.hpp"
#include "support/filters.hpp"

#include <opencv2/imgcodecs.hpp>

#include <cstdlib>

namespace support {

/// Options with which epgif-smooth changes nothing.
inline const std::string kKeep = "smooth --filter=gif --radius=0 ";

template <class... Parts>
std::string concat(const Parts&... parts)
{
    std::string text;
    ((text += parts), ...);
    return text;
}

inline testing::AssertionResult contains(const std::string& text, const std::string& part)
{
    return text.find(part) != std::string::npos
               ? testing::AssertionSuccess()
               : testing::AssertionFailure() << "'" << part << "' is not in: " << text;
}

/// Runs the programs in a folder of their own, which is also their home and holds their temporary files.
class Programs : public testing::Test
{
protected:
    /// Shell code, in which the programs go by their names. Sets `out` and `err`, and returns the exit code.
    int execute(const std::string& code)
    {
        const std::string script =
            streams_.write("script", "cd '" + folder / "." +
                                         "' || exit\nexport HOME=$PWD TMPDIR=$PWD PATH='" EPGIF_PROGRAM_DIR
                                         "':$PATH\nset -o pipefail\n" +
                                         code);
        const int status = std::system(
            ("bash '" + script + "' </dev/null >'" + streams_ / "out" + "' 2>'" + streams_ / "err" + "'")
                .c_str());
        out = readFile(streams_ / "out");
        err = readFile(streams_ / "err");
        return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    }

    /// The same for code that must succeed. Returns what it printed, without the last newline.
    std::string shell(const std::string& code)
    {
        EXPECT_EQ(execute("set -e\n" + code), 0) << code << '\n' << err;
        return out.substr(0, out.find_last_not_of('\n') + 1);
    }

    /// `command` starts with the program's name, less "epgif-". `setup` is shell code to run before it.
    int run(const std::string& command, const std::string& setup = "true")
    {
        return execute(setup + "; epgif-" + command);
    }

    testing::AssertionResult succeeds(const std::string& command)
    {
        return run(command) == 0 ? testing::AssertionSuccess() : testing::AssertionFailure() << err;
    }

    /// Exit code 1, and one line that holds all of `words`.
    testing::AssertionResult fails(const std::string& command, const std::vector<std::string>& words,
                                   const std::string& setup = "true")
    {
        bool right = run(command, setup) == 1 && std::count(err.begin(), err.end(), '\n') == 1;
        for (const std::string& word : words)
            right = right && err.find(word) != std::string::npos;
        return right ? testing::AssertionSuccess() : testing::AssertionFailure() << "it printed: " << err;
    }

    cv::Mat put(const std::string& name, const cv::Mat& image, const std::vector<int>& parameters = {}) const
    {
        CV_Assert(cv::imwrite(folder / name, image, parameters));
        return image;
    }

    cv::Mat get(const std::string& name) const { return cv::imread(folder / name, cv::IMREAD_UNCHANGED); }

    TempFolder folder;
    std::string out, err;

private:
    TempFolder streams_;
};

} // namespace support
