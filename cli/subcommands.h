#pragma once

#include <string_view>
#include <vector>

#include "cli/options/subcommand.h"

namespace vidlang {

/// In the order of `--help`. The first is the default.
const std::vector<Subcommand>& all_subcommands();
/// Null if there is none of that name.
const Subcommand* find_subcommand(std::string_view name);

// Each is declared in the file of its name.
Subcommand run_command();
Subcommand check_command();
Subcommand info_command();
Subcommand dump_command();
Subcommand crosscheck_command();
Subcommand fmt_command();
Subcommand lsp_command();
Subcommand preview_command();
Subcommand cache_command();
Subcommand farm_command();
Subcommand help_command();

}  // namespace vidlang
