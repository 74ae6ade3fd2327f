#include "cli/subcommands.h"

#include <algorithm>

namespace vidlang {

const std::vector<Subcommand>& all_subcommands() {
    static const std::vector<Subcommand> table{
        run_command(), check_command(),   info_command(),  dump_command(), crosscheck_command(), fmt_command(),
        lsp_command(), preview_command(), cache_command(), farm_command(), help_command(),
    };
    return table;
}

const Subcommand* find_subcommand(std::string_view name) {
    const std::vector<Subcommand>& table = all_subcommands();
    const auto found = std::find_if(table.begin(), table.end(), [&](const auto& entry) { return entry.name == name; });
    return found == table.end() ? nullptr : &*found;
}

}  // namespace vidlang
