#pragma once

#include <string>
#include <vector>

namespace vidlang {

/// Runs the subcommand that `words` name, reports whatever it throws, and gives the exit status.
int run_command_line(std::vector<std::string> words);

}  // namespace vidlang
