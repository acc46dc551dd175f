#pragma once

#include "common/arguments.hpp"

namespace sample {

/// The whole of a program's main(): parses the options in `groups`, answers --help and --version, or runs
/// `body`. Returns the exit code, which is 1 if `body` throws or returns false.
int runProgram(int argc, char** argv, const std::string& about, std::vector<OptionGroup> groups,
               const std::function<bool(const Arguments&)>& body);

} // namespace sample
