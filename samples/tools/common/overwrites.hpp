#pragma once

#include "common/arguments.hpp"

namespace sample {

/// Throws if the command would write one file twice, or write over a file that it reads. Call it before any
/// work. Files are compared by identity, so links and other spellings of a path are caught.
///
/// `inputs` and `results` are the program's own files; those that options name are added here. A result may
/// replace one of `replaceable`: the inputs whose place it can take, as in filtering a file in place. And
/// --save-params may update the file of --params.
void refuseOverwrites(const Arguments& arguments, const std::vector<std::string>& inputs,
                      const std::vector<std::string>& results,
                      const std::vector<std::string>& replaceable = {});

} // namespace sample
