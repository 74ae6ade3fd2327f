#pragma once

#include <string>
#include <vector>

#include "cli/options/subcommand.h"

namespace vidlang {

/// "vidlang run [OPTIONS] SCRIPT".
std::string usage_line(const Subcommand& subcommand);
/// "-e, --eval CODE" or "--progress auto|json|none".
std::string option_synopsis(const Option& option);
/// Its help, with the variable that stands in for it.
std::string option_explanation(const Option& option);

/// What `vidlang SUBCOMMAND --help` prints.
std::string subcommand_help(const Subcommand& subcommand);
/// What `vidlang --help` prints. The first subcommand is the default.
std::string program_help(const std::vector<Subcommand>& subcommands);

}  // namespace vidlang
