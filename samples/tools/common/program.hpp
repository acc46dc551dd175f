#pragma once

#include "common/arguments.hpp"

namespace sample {

/// The whole of a program's main(): help, version, errors and the exit code. `body` returns whether all went
/// well.
int runProgram(int argc, char** argv, const std::string& about, std::vector<OptionGroup> groups,
               const std::function<bool(const Arguments&)>& body);

} // namespace sample
